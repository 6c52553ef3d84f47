/* Ways to decide a closed formula that simplify accepts. The model is built in the arena. */
#ifndef COPSE_EXACT_TURNS_H
#define COPSE_EXACT_TURNS_H

#include "ground/outcome.h"
#include "preprocess/settings.h"

/* Operators and recursive functions are unspecified. */
outcome solve_by_simplify(store *store, arena *arena, term *formula);

/* Recursive functions are unspecified. */
outcome solve_in_turns(store *store, const settings *settings, arena *arena, term *formula);

/* For a formula without constants or functions, whose truth a model's evaluator asks for. */
verdict solve_sentence(store *store, arena *arena, term *sentence);

#endif
