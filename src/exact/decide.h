/* The exact ways to deal with quantifiers, which rest on the simplify engine.
 *
 * Formulas are closed and under the standard semantics: defaults are spelt out. A selector on a
 * quantified variable is exact where its constructor is fixed, or where the other constructors
 * have few values. Elsewhere sat with some choice of its results is sat, unsat for a weakening is
 * unsat, and the rest is unknown.
 *
 * With operators or recursive functions, sat means that the evaluator has confirmed the model.
 * Whether recursive definitions are consistent is the caller's concern.
 */
#ifndef COPSE_EXACT_DECIDE_H
#define COPSE_EXACT_DECIDE_H

#include "ground/outcome.h"
#include "preprocess/settings.h"

/* Whether the quantifiers speak of trees alone: no function or operator is applied to a quantified
 * variable, and no such variable has a sort that reaches an uninterpreted one. */
bool decide_only_trees(store *store, term *formula);

/* The reason to give for a formula that could not be dealt with exactly: a string constant. */
const char *decide_obstacle(store *store, term *formula);

/* An equivalent formula without quantifiers, whatever the sizes of uninterpreted sorts; NULL where
 * that cannot be had. Applications without quantified variables come back unchanged. */
term *decide_eliminate(store *store, term *formula);

/* The whole of the forced simplify engine. The model, in the arena, has decide_truth set. */
outcome decide_by_simplify(store *store, arena *arena, term *const *formulas, uint32_t count);

/* Skolemises, eliminates what stays quantified and gives the rest to the ground engines;
 * refinement gets turns during a long elimination, and simplify one after it. The answer is
 * unknown at once unless the skolemised formulas pass decide_only_trees. */
outcome decide_exactly(store *store, const settings *settings, arena *arena, term *const *formulas,
                       uint32_t count);

typedef enum { IMPLICATION_UNKNOWN, IMPLICATION_HOLDS, IMPLICATION_FAILS } implication;

implication decide_implication(store *store, term *premise, term *conclusion);

/* A model's `decide`: puts in the model's values, tables and definitions, and asks simplify.
 * Uninterpreted sorts have the sizes that their facts say. NULL if the truth depends on an operator
 * or a recursive function of a quantified variable. The data is unused. */
value *decide_truth(model *model, term *formula, void *data);

/* The same for an existential. If it is true, `witnesses` gets a value for each of its variables.
 */
value *decide_witnesses(model *model, term *existential, value **witnesses);

#endif
