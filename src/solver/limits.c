#include "solver/limits.h"

enum { MEGABYTE = 1 << 20 };

const char *solver_run_limited(solver *solver, budget_work *work, budget_work *undo, void *data)
{
    budget *budget = solver->store->budget;
    uint64_t megabytes = solver->settings.memory;
    budget_set_limits(budget, solver->settings.timeout,
                      megabytes < SIZE_MAX / MEGABYTE ? (size_t)megabytes * MEGABYTE : 0);
    uint64_t tick_limit = solver->settings.tick_limit;
    uint64_t start = budget->ticks;
    budget_limit_ticks(budget, tick_limit);
    stop_reason reason = budget_run(budget, work, undo, data);
    budget_set_limits(budget, 0, 0);
    budget_limit_ticks(budget, 0);
    switch (reason) {
    case STOP_NONE:
        return NULL;
    case STOP_TIMEOUT:
        return tick_limit && budget->ticks - start >= tick_limit ? "resourceout" : "timeout";
    case STOP_INTERRUPT:
        atomic_store(&budget->interrupted, false);
        return "interrupted";
    default:
        return "memout";
    }
}
