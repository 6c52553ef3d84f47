/* A function application while it is being elaborated.
 *
 * Arguments are elaborated on demand. One such as a bare `nil`, which does not tell its own sort,
 * stays NULL until the function or another argument supplies a hint.
 */
#ifndef COPSE_SMTLIB_ELABORATE_CALL_H
#define COPSE_SMTLIB_ELABORATE_CALL_H

#include "smtlib/elaborate/context.h"

typedef struct {
    const node *name; /* a symbol, or an indexed identifier */
    node *written;    /* the arguments */
    term **arguments;
    uint32_t count;
    sort *hint; /* the sort that the place of the application suggests, or NULL */
} call;

/* Makes the application of a built-in function. As elaborate_with_hint, it may give NULL. */
typedef term *call_handler(context *context, call *call);

/* NULL only if there is no hint and the argument needs one. */
term *call_try_argument(context *context, call *call, uint32_t index, sort *hint);

/* An argument that must tell its own sort. */
term *call_any_argument(context *context, call *call, uint32_t index);

/* An argument of this sort, after the conversion from Int to Real if that is needed. */
term *call_argument(context *context, call *call, uint32_t index, sort *wanted);

/* The sort that the arguments from `first` on should share, or NULL if none of them tells. */
sort *call_common_sort(context *context, call *call, uint32_t first, sort *hint);

/* `wanted` describes what would be right, as in "a tuple". */
_Noreturn void call_reject_argument(context *context, const call *call, uint32_t index,
                                    const char *wanted);

void call_expect_count(context *context, const call *call, uint32_t count);
void call_expect_at_least(context *context, const call *call, uint32_t count);

#endif
