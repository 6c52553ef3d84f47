/* The one counterexample-guided loop: solve a weakening of the problem, look for what its model
 * gets wrong, add that as lemmas, and solve again.
 *
 * Its clients differ in what they leave out: operators that no theory takes, or quantifiers.
 */
#ifndef COPSE_GROUND_REFINEMENT_H
#define COPSE_GROUND_REFINEMENT_H

#include "ground/outcome.h"

typedef enum {
    CANDIDATE_HOLDS,     /* the outcome is the answer */
    CANDIDATE_REFINED,   /* the next one will be different */
    CANDIDATE_UNDECIDED, /* no way was found to confirm it or to rule it out */
} candidate_status;

typedef struct {
    void *client;
    /* Solves the weakening within about so many ticks, and builds its model in the arena. */
    outcome (*propose)(void *client, uint64_t ticks, arena *arena);
    /* Gets an outcome that has a model. It may replace the model, and give a reason. */
    candidate_status (*refine)(void *client, outcome *candidate);
} refinement;

/* `round` is emptied before each proposal. An unknown comes with the last candidate as its model,
 * if the last proposal had one. The first proposal is made however few the ticks are. */
outcome refinement_run(refinement loop, arena *round, uint64_t ticks);

#endif
