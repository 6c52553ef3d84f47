/* Unsat cores. The formulas that may be left out are given as assumptions to search, and then with
 * their quantifiers to the prover, and the core is read off the final conflict. Where neither can
 * refute them, ever smaller runs of them are left out on trial. Each trial gets a bounded effort,
 * so a core need not be minimal. */
#include "solver/check.h"
#include "solver/limits.h"

/* A trial gets the least effort and so many times what the check took, and all trials together so
 * many trials' worth. Doubling any of them gives smaller cores of hard problems, twice as slowly.
 */
enum { LEAST_EFFORT = 1 << 22, EFFORT_SHARE = 4, TRIALS_WORTH = 16 };

typedef struct {
    solver *solver;
    uint32_t count;
    bool *optional; /* as on entry */
    bool *wanted;   /* at any time, enough for a refutation */
    uint64_t effort;
    uint32_t skip_from, skip_to;
    bool refuted;
} core_search;

static term *formula_at(const solver *solver, uint32_t index)
{
    uint32_t assertions = solver->assertions.size;
    return index < assertions ? solver->assertions.at[index]
                              : solver->assumptions.at[index - assertions];
}

static void read_off_conflict(core_search *core, bool needs_prover)
{
    const solver *solver = core->solver;
    store *store = solver->store;
    arena *scratch = arena_open(store->budget);
    settings usual = {.default_values = solver->last_settings.default_values,
                      .engine = needs_prover ? ENGINE_AUTO : ENGINE_SEARCH};
    incremental_problem fixed = {store, &usual, .needs_prover = needs_prover};
    fixed.recursive = needs_prover ? solver->recursive : fixed.recursive;
    index_vector places = {0};
    for (uint32_t i = 0; i < core->count; i++) {
        if (!needs_prover && formula_at(solver, i)->flags & TERM_HAS_QUANTIFIER)
            continue;
        if (core->optional[i])
            VECTOR_PUSH(scratch, places, i);
        else
            VECTOR_PUSH(scratch, fixed.assertions, formula_at(solver, i));
    }
    incremental *engine = ARENA_NEW(scratch, incremental);
    arena_init_inside(&engine->memory, scratch);
    incremental_acquire(engine, fixed);
    term **assumptions = ARENA_ARRAY(scratch, term *, places.size);
    for (uint32_t i = 0; i < places.size; i++)
        assumptions[i] = incremental_prepare(engine, store, formula_at(solver, places.at[i]));
    verdict found =
        needs_prover
            ? prover_check(engine->prover, assumptions, places.size, core->effort)
            : ground_check(engine->ground, assumptions, places.size, core->effort, scratch).verdict;
    core->refuted = found == VERDICT_UNSAT;
    if (core->refuted)
        memset(core->wanted, 0, core->count * sizeof(bool));
    for (uint32_t i = 0; core->refuted && i < places.size; i++)
        core->wanted[places.at[i]] =
            needs_prover ? prover_failed(engine->prover, i) : ground_failed(engine->ground, i);
    arena_close(scratch);
}

static void try_without(void *data)
{
    core_search *core = data;
    arena *scratch = arena_open(core->solver->store->budget);
    term_vector rest = {0};
    for (uint32_t i = 0; i < core->count; i++)
        if (!core->optional[i] || (core->wanted[i] && (i < core->skip_from || i >= core->skip_to)))
            VECTOR_PUSH(scratch, rest, formula_at(core->solver, i));
    verdict found = solver_decide_apart(core->solver, &core->solver->last_settings, rest);
    for (uint32_t i = core->skip_from; found == VERDICT_UNSAT && i < core->skip_to; i++)
        core->wanted[i] = false;
    arena_close(scratch);
}

static void leave_out_on_trial(core_search *core)
{
    budget *budget = core->solver->store->budget;
    uint64_t tick_limit = budget_tick_in(budget, TRIALS_WORTH * core->effort);
    for (uint32_t run = core->count; run > 0; run = run > 1 ? (run + 1) / 2 : 0) {
        for (uint32_t from = 0; from < core->count && budget->ticks < tick_limit; from += run) {
            core->skip_from = from;
            core->skip_to = from + run < core->count ? from + run : core->count;
            if (memchr(core->wanted + from, true, core->skip_to - from))
                budget_attempt(budget, core->effort, try_without, core);
        }
    }
}

static void find_core(void *data)
{
    core_search *core = data;
    read_off_conflict(core, false);
    if (!core->refuted && core->solver->flags & (TERM_HAS_FUNCTION | TERM_HAS_RECURSION))
        read_off_conflict(core, true);
    if (!core->refuted)
        leave_out_on_trial(core);
}

void solver_core(solver *solver, bool *wanted)
{
    uint32_t count = solver->assertions.size + solver->assumptions.size;
    if (count == 0 || !memchr(wanted, true, count))
        return;
    arena *scratch = arena_open(solver->store->budget);
    core_search core = {.solver = solver,
                        .count = count,
                        .optional = arena_copy(scratch, wanted, count * sizeof(bool)),
                        .wanted = wanted,
                        .effort = LEAST_EFFORT + EFFORT_SHARE * solver->last_ticks};
    solver_run_limited(solver, find_core, NULL, &core);
    arena_close(scratch);
}
