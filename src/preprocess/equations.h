/* Substitution of the equations `constant = term` that hold at the top level, also of those that
 * are written as an `ite` with an equation on the same constant in each branch.
 *
 * Formulas are closed and have no quantifier. The result is satisfiable exactly when the input is.
 * Each eliminated constant goes on the conversion stack, with its definition.
 */
#ifndef COPSE_PREPROCESS_EQUATIONS_H
#define COPSE_PREPROCESS_EQUATIONS_H

#include "preprocess/conversion.h"
#include "term/walk.h"

/* Replaces the formulas by their conjuncts after substitution: none if all became true, and only
 * `false` if one became that. Equations on a cycle stay. Both vectors grow in the arena. */
void equations_substitute(store *store, arena *arena, term_vector *formulas,
                          conversion_stack *eliminated);

/* The same for the equations between two constants alone. */
void equations_merge_constants(store *store, arena *arena, term_vector *formulas,
                               conversion_stack *eliminated);

/* A rewriter that puts the definitions in place of the eliminated constants. */
rewriter eliminations_rewriter(store *store, arena *arena, const conversion_stack *eliminated);

#endif
