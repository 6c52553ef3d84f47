/* All of the paper's reductions in a row: selectors out, fin guards in.
 *
 * What the theory of trees cannot express stays as it is: operators, functions on quantified
 * variables, and selectors on them that no guard protects.
 */
#ifndef COPSE_TREES_TRANSLATE_H
#define COPSE_TREES_TRANSLATE_H

#include "term/term.h"

/* The formula is closed, under the standard semantics and without recursive functions. The result
 * is satisfiable exactly when it is. */
term *translate_to_trees(store *store, term *formula);

#endif
