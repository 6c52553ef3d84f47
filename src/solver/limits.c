#include "solver/limits.h"

enum { MEGABYTE = 1 << 20 };

typedef struct {
    const solver *solver;
    budget_work *work, *undo;
    void *data;
    bool is_out_of_ticks;
} limited_job;

static void run_job(void *data)
{
    limited_job *job = data;
    budget *budget = job->solver->store->budget;
    uint64_t ticks = job->solver->settings.tick_limit;
    if (ticks == 0)
        job->work(job->data);
    else
        job->is_out_of_ticks = !budget_attempt(budget, ticks, job->work, job->data);
    if (job->is_out_of_ticks)
        budget_stop(budget, STOP_TIMEOUT);
}

static void undo_job(void *data)
{
    const limited_job *job = data;
    if (job->undo)
        job->undo(job->data);
}

const char *solver_run_limited(solver *solver, budget_work *work, budget_work *undo, void *data)
{
    budget *budget = solver->store->budget;
    uint64_t megabytes = solver->settings.memory;
    budget_set_limits(budget, solver->settings.timeout,
                      megabytes < SIZE_MAX / MEGABYTE ? (size_t)megabytes * MEGABYTE : 0);
    limited_job job = {solver, work, undo, data, false};
    stop_reason reason = budget_run(budget, run_job, undo_job, &job);
    budget_set_limits(budget, 0, 0);
    switch (reason) {
    case STOP_NONE:
        return NULL;
    case STOP_TIMEOUT:
        return job.is_out_of_ticks ? "resourceout" : "timeout";
    case STOP_INTERRUPT:
        atomic_store(&budget->interrupted, false);
        return "interrupted";
    default:
        return "memout";
    }
}
