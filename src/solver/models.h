/* The model of the last check, for the solver's own files. */
#ifndef COPSE_SOLVER_MODELS_H
#define COPSE_SOLVER_MODELS_H

#include "solver/solver.h"

/* Makes it the last check's, under the semantics of that check. */
void solver_adopt_model(solver *solver, model *model);

/* solver_value under no limit, once there is a model. */
value *solver_evaluate(solver *solver, term *closed);

/* After sat: whether an assertion, an assumption or a definition is known to be false in the model.
 */
bool solver_model_falsifies(solver *solver);

#endif
