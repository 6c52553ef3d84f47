/* Problems with quantifiers or recursive definitions: a layer above the engines. */
#ifndef COPSE_QUANTIFY_QUANTIFY_H
#define COPSE_QUANTIFY_QUANTIFY_H

#include "schedule/ground.h"

typedef struct {
    store *store;
    const settings *settings;
    arena *arena;         /* for the model */
    term_vector formulas; /* closed, and under the standard semantics: defaults are spelt out */
    symbol_vector recursive;
    /* For each recursive function, its definition with defaults spelt out in the same way. */
    const definition *definitions;
} quantified_problem;

/* With sat, uninterpreted sorts may be left with the bounds that the model needs. The caller
 * lifts them when it drops the model, and after a stop. */
outcome quantified_check(const quantified_problem *problem);

/* A model's `decide`; its data is unused. */
value *quantified_decide(model *model, term *formula, void *data);

#endif
