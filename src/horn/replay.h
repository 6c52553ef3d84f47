/* From a refutation of the numeric abstraction to a derivation, if the same clauses give one. */
#ifndef COPSE_HORN_REPLAY_H
#define COPSE_HORN_REPLAY_H

#include "horn/derivation.h"
#include "horn/frames.h"

/* The system is the normal form. NULL if the tree of clauses has no instance, or is too large. */
derivation *replay_refutation(const horn_system *system, const reach_fact *root, arena *lasting);

#endif
