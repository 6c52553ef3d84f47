/* Problems with quantifiers or recursive definitions: a layer above the engines. */
#ifndef COPSE_SOLVER_QUANTIFIED_H
#define COPSE_SOLVER_QUANTIFIED_H

#include "ground/ground.h"
#include "preprocess/problem.h"

/* With sat, uninterpreted sorts may be left with the bounds that the model needs. The caller
 * lifts them when it drops the model, and after a stop. */
outcome quantified_check(const quantified_problem *problem);

/* A model's `decide`; its data is unused. */
value *quantified_decide(model *model, term *formula, void *data);

#endif
