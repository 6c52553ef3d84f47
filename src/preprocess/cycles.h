/* Closed letrec as constants with equations, for the engines that take no binders. */
#ifndef COPSE_PREPROCESS_CYCLES_H
#define COPSE_PREPROCESS_CYCLES_H

#include "term/term.h"

/* The formula has no quantifier. Each variable of a letrec becomes a new constant, whose equation
 * is appended to `equations`. These have exactly one solution, so they may hold for good. */
term *name_cycles(store *store, arena *arena, term *formula, term_vector *equations);

#endif
