/* A guess at what selectors give on other constructors, with constants for the solver to fill in.
 *
 * Each selector that has an unguarded occurrence gets a table with a few rows; away from those it
 * gives one value, or its own argument.
 */
#ifndef COPSE_EXACT_CHOICE_H
#define COPSE_EXACT_CHOICE_H

#include "preprocess/conversion.h"

/* The formula with the guess spelt out, so that all of its selectors on variables are guarded.
 * Pushes a step for each selector that needed a guess. */
term *guess_selectors(store *store, arena *arena, term *formula, uint32_t rows,
                      conversion_stack *guesses);

#endif
