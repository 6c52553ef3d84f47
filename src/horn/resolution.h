/* The search for a derivation from the queries downwards: SLD resolution with constraints.
 *
 * A goal that only one rule fits is resolved first and for free, so a program runs forwards or
 * backwards as far as its data is known. Iterative deepening bounds the real choices.
 */
#ifndef COPSE_HORN_RESOLUTION_H
#define COPSE_HORN_RESOLUTION_H

#include "horn/derivation.h"
#include "horn/rules.h"
#include "util/scheduler.h"

typedef struct resolution resolution;

/* Which of the goals that leave a choice is taken. Any is complete, and none is always fast. */
typedef enum { PREFER_NEWEST, PREFER_OLDEST } goal_order;

resolution *resolution_new(const horn_system *system, const rule_list *rules, arena *arena,
                           goal_order order);

/* Goes on where it was. An answer is a derivation, which is made in the given arena. */
turn_result resolution_run(resolution *search, uint64_t ticks, arena *lasting, derivation **found);

#endif
