/* From the syntax of a term to a well-sorted term.
 *
 * Sorts flow up from the leaves. A hint flows down, and only settles what would otherwise be open:
 * which overloaded name is meant, or the sort arguments of a constructor such as `nil`.
 */
#ifndef COPSE_SMTLIB_ELABORATE_TERMS_H
#define COPSE_SMTLIB_ELABORATE_TERMS_H

#include "smtlib/elaborate/context.h"

/* NULL only if there is no hint and the term needs one. The result may have any sort. */
term *elaborate_with_hint(context *context, node *written, sort *hint);

/* A term that must tell its own sort. */
term *elaborate_any(context *context, node *written);

/* A term of this sort. `role` says what needs it, as in "an assertion". */
term *elaborate_term(context *context, node *written, sort *wanted, const char *role);

/* The term itself if it has the sort, an Int as a Real, and otherwise NULL. */
term *convert_term(context *context, term *given, const sort *wanted);

/* The sort that terms of sort `common` and the next term should share. Either may be NULL. */
static inline sort *wider_sort(sort *common, const term *next)
{
    bool widens = next && (!common || (common->kind == SORT_INT && next->sort->kind == SORT_REAL));
    return widens ? next->sort : common;
}

/* Binds a new variable for each (symbol sort ...) of the list, as locals. */
term **bind_variables(context *context, const node *list);

#endif
