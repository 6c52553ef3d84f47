/* The reach engine: breadth-first search over symbolic states, from both ends of a chain.
 *
 * Clause learning refutes each path to a state anew; here equal states are one. The states at a cut
 * cover all that the stages on one side of it allow, so it is final if the two sides do not meet.
 * If they do, the way there is only a trace, which another engine has to complete to a model.
 */
#ifndef COPSE_REACH_REACH_H
#define COPSE_REACH_REACH_H

#include "reach/system.h"

typedef struct reach reach;

typedef enum {
    REACH_UNFINISHED,
    REACH_REFUTED,
    REACH_TRACE,
    REACH_GAVE_UP, /* it has too many states, or no more traces */
} reach_result;

/* Lives in the system's arena. */
reach *reach_new(transition_system *system);

/* Works for about so many ticks. After a trace, the next call takes that one as false. */
reach_result reach_run(reach *engine, uint64_t ticks);

/* Whether its layers grow slowly enough for it to finish. A run ends early when this changes. */
bool reach_is_promising(const reach *engine);

/* After REACH_TRACE: equations that say what is known of the live constants at each cut. */
term_vector reach_trace(reach *engine);

#endif
