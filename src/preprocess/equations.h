/* Substitution of the equations `constant = term` that hold at the top level, also of those that
 * are written as an `ite` with an equation on the same constant in each branch.
 *
 * Formulas are closed and have no quantifier. The result is satisfiable exactly when the input is,
 * and one of its models becomes a model of the input once each eliminated constant has the value
 * of its definition. A definition mentions only constants that remain or come later in the list,
 * so the list is evaluated from its end. Several passes may append to one list.
 */
#ifndef COPSE_PREPROCESS_EQUATIONS_H
#define COPSE_PREPROCESS_EQUATIONS_H

#include "term/walk.h"

typedef struct {
    term *constant, *definition;
} elimination;

typedef VECTOR(elimination) elimination_vector;

/* Replaces the formulas by their conjuncts after substitution: none if all became true, and only
 * `false` if one became that. Equations on a cycle stay. Both vectors grow in the arena. */
void equations_substitute(store *store, arena *arena, term_vector *formulas,
                          elimination_vector *eliminated);

/* The same for the equations between two constants alone. */
void equations_merge_constants(store *store, arena *arena, term_vector *formulas,
                               elimination_vector *eliminated);

/* A rewriter that puts the definitions in place of the eliminated constants. */
rewriter eliminations_rewriter(store *store, arena *arena, const elimination_vector *eliminated);

#endif
