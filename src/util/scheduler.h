/* The one scheduler: strategies for the same task take turns until one of them answers.
 *
 * The next turn goes to the strategy that has had the least of its share, and among equals to the
 * first in the table. Turns grow, so that the cost of switching or starting again stays a fraction
 * of the work. They are measured in ticks, so a run does not depend on the clock.
 */
#ifndef COPSE_UTIL_SCHEDULER_H
#define COPSE_UTIL_SCHEDULER_H

#include "util/budget.h"

#define SCHEDULER_NO_LIMIT UINT64_MAX

enum { SCHEDULER_MOST_STRATEGIES = 24 };

typedef enum {
    TURN_UNFINISHED, /* a longer turn may help */
    TURN_RETIRED,    /* the strategy has nothing left to try */
    TURN_ANSWERED,   /* it has stored its answer in the task */
} turn_result;

typedef struct {
    bool (*applies)(void *task); /* asked before each turn; NULL for always */
    uint64_t share;
    /* A turn may run over its ticks; the strategy then waits that much longer for its next. */
    turn_result (*run)(void *task, uint64_t ticks);
    bool is_cut_off; /* it does not watch its ticks, so the budget stops it when they are up */
} strategy;

typedef struct {
    const strategy *strategies;
    uint32_t count;
    uint64_t first_turn; /* in ticks, for each unit of a share */
    uint32_t growth;     /* from one turn of a strategy to its next, in percent */
} schedule;

/* The first two fields of a schedule. */
#define STRATEGIES(table) (table), (uint32_t)(sizeof(table) / sizeof *(table))

/* Unfinished once about so many ticks are spent, and retired once no strategy is left. */
turn_result scheduler_run(budget *budget, schedule plan, void *task, uint64_t ticks);

/* The same in instalments, for a strategy that has strategies of its own. It starts as zero. */
typedef struct {
    uint64_t spent[SCHEDULER_MOST_STRATEGIES]; /* ticks, divided by the share */
    bool retired[SCHEDULER_MOST_STRATEGIES];
} schedule_progress;

turn_result scheduler_resume(budget *budget, schedule plan, schedule_progress *progress, void *task,
                             uint64_t ticks);

#endif
