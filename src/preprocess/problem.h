/* What the strategies of a check are given. */
#ifndef COPSE_PREPROCESS_PROBLEM_H
#define COPSE_PREPROCESS_PROBLEM_H

#include "preprocess/settings.h"
#include "term/term.h"

typedef struct {
    store *store;
    const settings *settings;
    arena *arena;         /* for the model */
    term_vector formulas; /* closed, and under the standard semantics: defaults are spelt out */
    symbol_vector recursive;
    /* For each recursive function, its definition with defaults spelt out in the same way. */
    const definition *definitions;
} quantified_problem;

#endif
