/* Every way to decide a preprocessed problem, in the tables that the scheduler runs. */
#ifndef COPSE_SOLVER_STRATEGIES_H
#define COPSE_SOLVER_STRATEGIES_H

#include "ground/outcome.h"
#include "preprocess/problem.h"

/* Only sat comes with a model. Without a time limit, the strategies that may never end get a few
 * seconds' worth of ticks. */
outcome strategies_decide(const quantified_problem *problem);

/* For a problem that they left open: the model that a short try came closest with, or NULL. */
model *strategies_find_candidate(const quantified_problem *problem);

#endif
