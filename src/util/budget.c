#include "util/budget.h"

#include <setjmp.h>
#include <stdlib.h>
#include <time.h>

enum {
    /* Ticks between looks at the clock. Doubling it halves their cost, and a limit is seen later.
     */
    POLL_INTERVAL = 1 << 14,
    /* Work that runs out of stack starts again. Larger steps repeat less of it, and reserve more
     * address space. */
    FIRST_THREAD_STACK = 16 << 20,
    STACK_GROWTH = 8,
    /* When address space is short, a thread with less than this is not worth starting. */
    LEAST_THREAD_STACK = 128 << 10,
};

typedef struct budget_frame {
    jmp_buf landing;
    struct budget_frame *outer;
    uint64_t first_resource;
    size_t stack_size;
    volatile stop_reason reason;
} budget_frame;

typedef struct {
    budget *budget;
    budget_work *work;
    void *data;
    size_t stack_size;
    stop_reason reason;
} job;

void budget_init(budget *budget)
{
    *budget = (struct budget){
        .next_poll = POLL_INTERVAL, .turn_end = UINT64_MAX, .last_tick = UINT64_MAX};
    atomic_init(&budget->interrupted, false);
}

static uint64_t nanoseconds_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

void budget_set_limits(budget *budget, uint64_t milliseconds, size_t bytes)
{
    bool reachable = milliseconds != 0 && milliseconds < UINT64_MAX / 4000000;
    budget->deadline = reachable ? nanoseconds_now() + milliseconds * 1000000 : 0;
    budget->memory_limit = bytes;
}

void budget_limit_ticks(budget *budget, uint64_t ticks)
{
    budget->last_tick = ticks ? budget_tick_in(budget, ticks) : UINT64_MAX;
}

bool budget_has_time_for(const budget *budget, uint64_t ticks)
{
    /* A deadline may be missed by this much. Less would give up on more calls that just fit. */
    enum { GRACE_MILLISECONDS = 50, TICKS_PER_MILLISECOND = 100000 };
    uint64_t milliseconds = ticks / TICKS_PER_MILLISECOND;
    if (milliseconds <= GRACE_MILLISECONDS)
        return true;
    milliseconds -= GRACE_MILLISECONDS;
    if (budget_tick_in(budget, milliseconds * TICKS_PER_MILLISECOND) > budget->last_tick)
        return false;
    if (budget->deadline)
        return nanoseconds_now() / 1000000 + milliseconds <= budget->deadline / 1000000;
    return budget->longest_call == 0 || milliseconds <= budget->longest_call;
}

static void plan_poll(budget *budget)
{
    uint64_t next = budget->ticks + POLL_INTERVAL;
    budget->next_poll = next < budget->turn_end ? next : budget->turn_end;
}

stop_reason budget_exhausted(budget *budget)
{
    if (atomic_load(&budget->interrupted))
        return STOP_INTERRUPT;
    if (budget->ticks >= budget->last_tick ||
        (budget->deadline && nanoseconds_now() >= budget->deadline))
        return STOP_TIMEOUT;
    return budget->ticks >= budget->turn_end ? STOP_TURN : STOP_NONE;
}

void budget_poll(budget *budget)
{
    plan_poll(budget);
    stop_reason reason = budget_exhausted(budget);
    if (reason != STOP_NONE)
        budget_stop(budget, reason);
}

void budget_stop(budget *budget, stop_reason reason)
{
    budget_frame *frame = budget->frame;
    if (!frame)
        abort(); /* a caller forgot budget_run */
    while (budget->resources && budget->resources->serial >= frame->first_resource) {
        budget_resource *resource = budget->resources;
        budget_let_go(budget, resource);
        resource->release(resource);
    }
    frame->reason = reason;
    longjmp(frame->landing, 1);
}

static stop_reason run_in_frame(const job *job)
{
    budget_frame frame;
    frame.outer = job->budget->frame;
    frame.first_resource = job->budget->resource_count;
    frame.stack_size = job->stack_size;
    frame.reason = STOP_NONE;
    job->budget->frame = &frame;
    if (setjmp(frame.landing) == 0)
        job->work(job->data);
    job->budget->frame = frame.outer;
    return frame.reason;
}

static void *run_on_this_stack(void *data)
{
    job *job = data;
    uintptr_t outer_floor = job->budget->stack_floor;
    job->budget->stack_floor = (uintptr_t)__builtin_frame_address(0) - job->stack_size;
    job->reason = run_in_frame(job);
    job->budget->stack_floor = outer_floor;
    return NULL;
}

/* Takes the largest stack, up to the next step, that the memory limit and the system allow. False
 * if there is none, so that the work has not run. */
static bool run_on_larger_stack(job *job)
{
    budget *budget = job->budget;
    size_t too_small = job->stack_size > LEAST_THREAD_STACK ? job->stack_size : LEAST_THREAD_STACK;
    size_t size = STACK_LARGEST;
    if (too_small < STACK_LARGEST / STACK_GROWTH)
        size = too_small < FIRST_THREAD_STACK ? FIRST_THREAD_STACK : too_small * STACK_GROWTH;
    for (; size > too_small; size /= 2) {
        if (budget->memory_limit && budget->memory + size > budget->memory_limit)
            continue;
        job->stack_size = size;
        if (stack_run_thread(size, run_on_this_stack, job))
            return true;
    }
    return false;
}

stop_reason budget_run(budget *budget, budget_work *work, budget_work *undo, void *data)
{
    size_t allowance = budget->frame ? budget->frame->stack_size : stack_allowance(&budget->stack);
    job job = {budget, work, data, allowance, STOP_NONE};
    if (budget->frame)
        job.reason = run_in_frame(&job);
    else if (allowance > 0)
        run_on_this_stack(&job);
    else if (!run_on_larger_stack(&job))
        return STOP_MEMORY;
    while (job.reason == STOP_DEPTH && job.stack_size < STACK_LARGEST) {
        if (undo)
            undo(data);
        if (!run_on_larger_stack(&job))
            return STOP_MEMORY;
    }
    if (job.reason != STOP_NONE && undo)
        undo(data);
    if (job.reason == STOP_TURN)
        budget_stop(budget, STOP_TURN);
    return job.reason;
}

bool budget_attempt(budget *budget, uint64_t ticks, budget_work *work, void *data)
{
    uint64_t outer_end = budget->turn_end;
    if (budget->ticks < outer_end && ticks < outer_end - budget->ticks)
        budget->turn_end = budget->ticks + ticks;
    /* Never later than planned, or a run of short attempts would not see the clock. */
    if (budget->turn_end < budget->next_poll)
        budget->next_poll = budget->turn_end;
    stop_reason reason = run_in_frame(&(job){budget, work, data, budget->frame->stack_size, 0});
    budget->turn_end = outer_end;
    if (reason != STOP_NONE && (reason != STOP_TURN || budget->ticks >= outer_end))
        budget_stop(budget, reason);
    return reason == STOP_NONE;
}

/* Filling a large block counts as work. Small ones do not, since their sizes vary with the build.
 * More ticks give a strategy that allocates much a smaller share of the time. */
enum { LARGE_BLOCK = 1 << 17, TICKS_PER_BLOCK = 512 };

void budget_charge(budget *budget, size_t bytes)
{
    size_t limit = budget->memory_limit ? budget->memory_limit : SIZE_MAX / 2;
    if (bytes > limit || budget->memory > limit - bytes)
        budget_stop(budget, STOP_MEMORY);
    budget->memory += bytes;
    budget->ticks += bytes / LARGE_BLOCK * TICKS_PER_BLOCK;
    if (budget->memory > budget->peak)
        budget->peak = budget->memory;
}

void budget_refund(budget *budget, size_t bytes)
{
    budget->memory -= bytes;
}

void budget_hold(budget *budget, budget_resource *resource)
{
    resource->serial = budget->resource_count++;
    resource->older = budget->resources;
    resource->newer = NULL;
    if (resource->older)
        resource->older->newer = resource;
    budget->resources = resource;
}

void budget_let_go(budget *budget, budget_resource *resource)
{
    if (resource->older)
        resource->older->newer = resource->newer;
    if (resource->newer)
        resource->newer->older = resource->older;
    else
        budget->resources = resource->older;
}
