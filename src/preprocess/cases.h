/* Definitions out of case distinctions.
 *
 * A step of a transition system is often written as cases that each say what all the new constants
 * are: an implication for each value of an enumeration, a disjunction, or a chain of `ite`. Each
 * constant that all cases give becomes `constant = (ite ...)`, which equations.h can substitute.
 * Only steps that give a constant of a recursive sort are worth it.
 *
 * The conjuncts have no binders. The result implies them, and is satisfiable if they are.
 */
#ifndef COPSE_PREPROCESS_CASES_H
#define COPSE_PREPROCESS_CASES_H

#include "term/term.h"

void cases_to_definitions(store *store, arena *arena, term_vector *conjuncts);

#endif
