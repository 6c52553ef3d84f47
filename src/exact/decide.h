/* The exact ways to deal with quantifiers: over trees, and over trees with linear arithmetic.
 *
 * Formulas are closed and under the standard semantics: defaults are spelt out. A selector on a
 * quantified variable is exact where its constructor is fixed, or where the other constructors
 * have few values. Elsewhere sat with some choice of its results is sat, unsat for a weakening is
 * unsat, and the rest is unknown.
 *
 * With recursive functions, sat means that the evaluator has confirmed the model. Whether their
 * definitions are consistent is the caller's concern.
 */
#ifndef COPSE_EXACT_DECIDE_H
#define COPSE_EXACT_DECIDE_H

#include "exact/truth.h"
#include "ground/outcome.h"
#include "preprocess/settings.h"

/* Whether the quantifiers speak of trees alone: no function or operator is applied to a quantified
 * variable, and no such variable has a sort that reaches an uninterpreted one. */
bool decide_only_trees(store *store, term *formula);
/* The same, but linear arithmetic may be applied to them. */
bool decide_only_trees_and_numbers(store *store, term *formula);

/* The reason to give for a formula that could not be dealt with exactly: a string constant. */
const char *decide_obstacle(store *store, term *formula);

/* An equivalent formula without quantifiers, whatever the sizes of uninterpreted sorts; NULL where
 * that cannot be had. Applications without quantified variables come back unchanged. */
term *decide_eliminate(store *store, term *formula);

/* For a skolemised formula; the model is built in the arena. The simplify engine works alone, and
 * knows no arithmetic. Under any other, the quantifiers are eliminated and the ground solver gets
 * the rest. */
outcome decide_exactly(store *store, const settings *settings, arena *arena, term *formula);

typedef enum { IMPLICATION_UNKNOWN, IMPLICATION_HOLDS, IMPLICATION_FAILS } implication;

implication decide_implication(store *store, term *premise, term *conclusion);

#endif
