/* From a decoded model to a model of the formula, or to what the encoding has to spell out next. */
#ifndef COPSE_UNROLL_REFINE_H
#define COPSE_UNROLL_REFINE_H

#include "unroll/decode.h"

/* Fills in the model's entries, and has the evaluator say whether it satisfies the formula. */
bool decoded_confirm(decoded_model *decoded, term *formula);

/* Tells the encoding what the model got wrong: its faults, functions with two results, repeats
 * in a large distinct, and broken atoms. False if there was nothing that it could be told. */
bool decoded_refute(decoded_model *decoded);

#endif
