#include "util/scheduler.h"

#include <assert.h>

typedef struct {
    const strategy *player;
    void *task;
    uint64_t ticks;
    turn_result result;
} turn;

static void play(void *data)
{
    turn *now = data;
    now->result = now->player->run(now->task, now->ticks);
}

/* The plan's count if none is left. */
static uint32_t next_strategy(schedule plan, const schedule_progress *progress, void *task)
{
    uint32_t next = plan.count;
    for (uint32_t i = 0; i < plan.count; i++) {
        const strategy *each = &plan.strategies[i];
        if (!progress->retired[i] &&
            (next == plan.count || progress->spent[i] < progress->spent[next]) &&
            (!each->applies || each->applies(task)))
            next = i;
    }
    return next;
}

turn_result scheduler_resume(budget *budget, schedule plan, schedule_progress *progress, void *task,
                             uint64_t ticks)
{
    assert(plan.count <= SCHEDULER_MOST_STRATEGIES);
    uint64_t end = budget_tick_in(budget, ticks);
    for (uint32_t next; (next = next_strategy(plan, progress, task)) < plan.count;) {
        uint64_t start = budget->ticks;
        if (start >= end)
            return TURN_UNFINISHED;
        const strategy *player = &plan.strategies[next];
        uint64_t length =
            player->share * (plan.first_turn + progress->spent[next] / 100 * plan.growth);
        turn now = {player, task, length < end - start ? length : end - start, TURN_UNFINISHED};
        if (player->is_cut_off)
            budget_attempt(budget, now.ticks, play, &now);
        else
            play(&now);
        if (now.result == TURN_ANSWERED)
            return TURN_ANSWERED;
        progress->retired[next] = now.result == TURN_RETIRED;
        progress->spent[next] += 1 + (budget->ticks - start) / player->share;
        budget_tick(budget, 1);
    }
    return TURN_RETIRED;
}

turn_result scheduler_run(budget *budget, schedule plan, void *task, uint64_t ticks)
{
    schedule_progress progress = {0};
    return scheduler_resume(budget, plan, &progress, task, ticks);
}
