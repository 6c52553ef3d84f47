/* The limits on a piece of work, and the way out when one is reached.
 *
 * Work runs under budget_run. When time, memory or stack is used up, or the user interrupts, the
 * budget jumps back there and frees every arena that was opened on the way. So no allocation
 * returns NULL and no caller tests for failure. In return, memory lives in arenas, loops call
 * budget_tick, recursive functions call budget_descend, and whatever outlives a run is either
 * consistent at each of those calls or is thrown away after a stop.
 */
#ifndef COPSE_UTIL_BUDGET_H
#define COPSE_UTIL_BUDGET_H

#include "util/stack.h"
#include "util/statistics.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    STOP_NONE,
    STOP_TIMEOUT,
    STOP_MEMORY,
    STOP_INTERRUPT,
    STOP_DEPTH,    /* the largest stack was too small */
    STOP_TURN,     /* never seen outside budget_attempt */
    STOP_REJECTED, /* bad input; whoever stops has stored the message */
} stop_reason;

typedef void budget_work(void *data);

typedef struct budget {
    uint64_t ticks;        /* a deterministic measure of work, each roughly 10 ns */
    uint64_t next_poll;    /* the tick at which the clock is read again */
    uint64_t turn_end;     /* the tick at which the nearest attempt ends */
    uint64_t last_tick;    /* the tick at which time is up, whatever the clock says */
    uint64_t deadline;     /* in the monotonic clock's nanoseconds; 0 for none */
    uint64_t longest_call; /* in milliseconds, see budget_has_time_for; 0 for any length */
    size_t memory_limit;   /* in bytes; 0 for none */
    size_t memory, peak;   /* bytes held now, and at most */
    uintptr_t stack_floor; /* frames below this address are too deep */
    stack_bounds stack;
    atomic_bool interrupted;
    struct budget_frame *frame;
    struct budget_resource *resources; /* newest first */
    uint64_t resource_count;
    statistics statistics;
} budget;

/* Something to release if a stop passes the place where it was acquired. */
typedef struct budget_resource {
    struct budget_resource *older, *newer;
    uint64_t serial;
    void (*release)(struct budget_resource *);
} budget_resource;

void budget_init(budget *budget);

/* Limits from now on; 0 lifts one. */
void budget_set_limits(budget *budget, uint64_t milliseconds, size_t bytes);
/* A time limit in ticks, which ends the same work at the same place on every machine. */
void budget_limit_ticks(budget *budget, uint64_t ticks);

/* Runs `work` and says why it stopped, if it did. `undo`, which may be NULL and must not stop,
 * is called after each stop. Work that runs out of stack is undone and run again on a larger
 * stack, in another thread while this one waits. Runs may nest. */
stop_reason budget_run(budget *budget, budget_work *work, budget_work *undo, void *data);

/* Gives `work` a turn of so many ticks; false if that was not enough. Other stops pass on. */
bool budget_attempt(budget *budget, uint64_t ticks, budget_work *work, void *data);

_Noreturn void budget_stop(budget *budget, stop_reason reason);

/* What budget_poll would stop for, for callbacks from code that must not be jumped over. */
stop_reason budget_exhausted(budget *budget);
void budget_poll(budget *budget);

/* Whether a call of so many ticks that cannot be interrupted may start: it would end about by the
 * deadline or, while there is none, take no longer than `longest_call`. */
bool budget_has_time_for(const budget *budget, uint64_t ticks);

/* Accounts for memory; budget_charge stops instead of passing the limit. */
void budget_charge(budget *budget, size_t bytes);
void budget_refund(budget *budget, size_t bytes);

void budget_hold(budget *budget, budget_resource *resource);
void budget_let_go(budget *budget, budget_resource *resource);

static inline void budget_tick(budget *budget, uint64_t ticks)
{
    budget->ticks += ticks;
    if (budget->ticks >= budget->next_poll)
        budget_poll(budget);
}

/* The tick that lies so many ahead, or the last one. */
static inline uint64_t budget_tick_in(const budget *budget, uint64_t ticks)
{
    return ticks < UINT64_MAX - budget->ticks ? budget->ticks + ticks : UINT64_MAX;
}

/* Bounds a recursion: one call in each cycle of functions is enough. Counts as work too. */
static inline void budget_descend(budget *budget)
{
    if ((uintptr_t)__builtin_frame_address(0) < budget->stack_floor)
        budget_stop(budget, STOP_DEPTH);
    budget_tick(budget, 2);
}

#endif
