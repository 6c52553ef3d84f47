/* A guess at what selectors give on other constructors, with constants for the solver to fill in.
 *
 * Each selector that has an unguarded occurrence gets a table with a few rows; away from those it
 * gives one value, or its own argument. A model of the formula with the guess spelt out becomes a
 * model of the formula once it adopts the guess.
 */
#ifndef COPSE_EXACT_CHOICE_H
#define COPSE_EXACT_CHOICE_H

#include "model/model.h"

typedef struct {
    symbol *selector;
    definition elsewhere;
} guess;

typedef struct {
    term *formula; /* all of its selectors on variables are guarded */
    VECTOR(guess) guesses;
    term_vector unknowns;
} selector_choice;

selector_choice choice_make(store *store, arena *arena, term *formula, uint32_t rows);
void choice_adopt(const selector_choice *choice, model *model);

#endif
