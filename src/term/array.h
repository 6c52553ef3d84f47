/* Array terms: applications of the operators OPERATOR_ARRAY_*, which term_apply makes too.
 *
 * The makers rewrite a read over a write where the indices are the same term or are plainly
 * different, and drop writes that change nothing.
 */
#ifndef COPSE_TERM_ARRAY_H
#define COPSE_TERM_ARRAY_H

#include "term/term.h"

term *term_array_select(store *store, term *array, term *index);
term *term_array_store(store *store, term *array, term *index, term *element);
/* The array of this sort that holds `element` everywhere. */
term *term_array_const(store *store, sort *sort, term *element);
/* An index at which the arrays differ, if there is one. No script can name it. */
term *term_array_diff(store *store, term *left, term *right);

/* `select` without rewriting, for lemmas about the read itself. */
term *term_array_select_verbatim(store *store, term *array, term *index);

/* What term_apply does for these operators. */
term *term_array_apply(store *store, symbol *operation, term *const *args);

static inline bool symbol_is_array_operator(const symbol *symbol)
{
    return symbol->kind == SYMBOL_OPERATOR && symbol->operation >= OPERATOR_ARRAY_SELECT;
}

#endif
