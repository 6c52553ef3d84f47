/* The pairs of states, one from each of two sets, that may have an instance in common. */
#ifndef COPSE_REACH_MEET_H
#define COPSE_REACH_MEET_H

#include "reach/state.h"

typedef struct {
    uint32_t places[2];
} state_meeting;

typedef VECTOR(state_meeting) meeting_vector;

/* Replaces the meetings by at most `most` of them; none only if there is none. The states are of
 * the same constants. */
void meetings_find(tree_space *space, symbolic_state *const *const sets[2], const uint32_t sizes[2],
                   uint32_t most, meeting_vector *meetings);

#endif
