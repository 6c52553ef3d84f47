/* The truth of quantified formulas in a model.
 *
 * The evaluator only tries the values of small sorts, and leaves other quantifiers as questions.
 * They are answered here, by putting in the model's values, tables and definitions and solving what
 * is left. So on quantifiers this is no independent check of the engines.
 */
#ifndef COPSE_EXACT_TRUTH_H
#define COPSE_EXACT_TRUTH_H

#include "model/model.h"

/* As model_evaluate. Uninterpreted sorts have the sizes that their facts say. */
value *truth_evaluate(model *model, term *closed);

/* Whether the formula is known to be true. */
bool truth_holds(model *model, term *formula);

/* The truth of a closed existential, or NULL if it cannot be told. If it is true, `witnesses` gets
 * a value for each of its variables. */
value *decide_witnesses(model *model, term *existential, value **witnesses);

#endif
