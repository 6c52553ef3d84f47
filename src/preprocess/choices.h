/* Numbers for choices among terms that are not values, so that counting sees them.
 *
 * Counting knows (x = a or x = b ...) only if a and b are values. Where they are other terms and x
 * has many rivals, a new integer says which one x is. Terms that differ have chosen different
 * options, whether or not the options differ, so their integers differ too.
 */
#ifndef COPSE_PREPROCESS_CHOICES_H
#define COPSE_PREPROCESS_CHOICES_H

#include "term/term.h"

/* The conjuncts have no binders. The result implies them, and is satisfiable if they are. */
void number_choices(store *store, arena *arena, term_vector *conjuncts);

#endif
