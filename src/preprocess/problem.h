/* What the strategies of a check are given: the problem, preprocessed once for all of them. */
#ifndef COPSE_PREPROCESS_PROBLEM_H
#define COPSE_PREPROCESS_PROBLEM_H

#include "preprocess/settings.h"
#include "term/term.h"
#include "util/map.h"

typedef struct {
    store *store;
    const settings *settings;
    arena *arena; /* for the model */
    /* Closed, and under the standard semantics: defaults are spelt out. No letrec has a quantified
     * variable in it, and outer existentials are skolemised. */
    term_vector formulas;
    symbol_vector recursive;
    /* For each recursive function, its definition with defaults spelt out in the same way. */
    const definition *definitions;
    map witnesses; /* the Skolem constants, by the id of their variable */
} quantified_problem;

/* A model of the result is one of the formulas and the definitions. It lives in the arena. */
quantified_problem problem_preprocess(store *store, const settings *settings, arena *arena,
                                      term_vector formulas, symbol_vector recursive);

#endif
