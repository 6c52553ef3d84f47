/* Solves, checks and refines: first with stacked lists of growing height, then without. */
#include "unroll/unroll.h"

#include "unroll/refine.h"

enum {
    HIGHEST_STACKING = 4,
    SPARE_BITS_STEP = 3,
    MOST_SPARE_BITS = 30,
    LARGEST_CIRCUIT = 8000000,
    MOST_ENCODING_TICKS = 200000000,
    ENCODING_OVERDRAFT = 4, /* an encoding cannot pause, so it may take this many turns' worth */
    SPARE_REFINEMENTS = 200,
    REFINEMENTS_PER_TERM = 4,
};

struct unroll {
    store *store;
    unroll_problem problem;
    encoding_plan plan;
    arena encoding_arena, candidate_arena;
    encoding *encoding; /* NULL until the plan has been carried out */
    uint64_t encoding_ticks;
    uint64_t refinements;
    bool assumes_low_stacks;
    bool gave_up;
    verdict verdict;
    model *model;
};

static void release(void *data)
{
    unroll *engine = data;
    arena_free(&engine->candidate_arena);
    arena_free(&engine->encoding_arena);
}

unroll *unroll_new(arena *arena, store *store, unroll_problem problem, bool own_core)
{
    unroll *engine = ARENA_NEW(arena, unroll);
    engine->store = store;
    engine->problem = problem;
    if (problem.groups.size > 0)
        statistics_add(&store->budget->statistics, "unroll.conserved-groups", problem.groups.size);
    engine->plan = (encoding_plan){.stacking = 1, .spare_bits = 1, .own_core = own_core};
    arena_init(&engine->encoding_arena, store->budget);
    arena_init(&engine->candidate_arena, store->budget);
    arena_on_free(arena, release, engine);
    return engine;
}

static void drop_encoding(unroll *engine)
{
    release(engine);
    engine->encoding = NULL;
    engine->refinements = 0;
    engine->assumes_low_stacks = false;
}

static void stop_stacking(unroll *engine, bool stacked)
{
    engine->gave_up = !stacked;
    engine->plan.stacking = 0;
    drop_encoding(engine);
}

static void raise_stacks(unroll *engine)
{
    engine->plan.stacking =
        engine->plan.stacking < HIGHEST_STACKING ? 2 * engine->plan.stacking : 0;
    drop_encoding(engine);
}

static void widen_codes(unroll *engine)
{
    engine->plan.spare_bits += SPARE_BITS_STEP;
    engine->gave_up = engine->plan.spare_bits > MOST_SPARE_BITS;
    drop_encoding(engine);
}

static void carry_out_plan(void *data)
{
    unroll *engine = data;
    engine->encoding =
        encode(&engine->encoding_arena, engine->store, &engine->problem, engine->plan);
}

static void try_encoding(unroll *engine)
{
    budget *budget = engine->store->budget;
    if (budget_attempt(budget, engine->encoding_ticks, carry_out_plan, engine)) {
        statistics_add(&budget->statistics, "unroll.encodings", 1);
        statistics_add(&budget->statistics, "unroll.circuit-size",
                       circuit_size(engine->encoding->circuit));
    } else if (engine->encoding_ticks == MOST_ENCODING_TICKS) {
        stop_stacking(engine, engine->plan.stacking > 0);
    } else {
        drop_encoding(engine);
    }
}

static wire some_overflow(const encoding *encoding)
{
    return circuit_or(encoding->circuit, encoding->overflows.at, encoding->overflows.size);
}

static bool may_refine(const unroll *engine)
{
    const encoding *encoding = engine->encoding;
    return circuit_size(encoding->circuit) < LARGEST_CIRCUIT &&
           engine->refinements <
               SPARE_REFINEMENTS + REFINEMENTS_PER_TERM * (uint64_t)encoding->terms.size;
}

static void examine_model(unroll *engine)
{
    encoding *encoding = engine->encoding;
    arena_free(&engine->candidate_arena);
    bool overflows = circuit_value(encoding->circuit, some_overflow(encoding));
    candidate *found = candidate_read(&engine->candidate_arena, encoding);
    if (candidate_confirm(found, engine->problem.formula)) {
        engine->verdict = VERDICT_SAT;
        engine->model = found->model;
    } else if (overflows && !engine->assumes_low_stacks) {
        engine->assumes_low_stacks = true;
    } else if (may_refine(engine) && candidate_refute(found)) {
        engine->refinements++;
        statistics_add(&engine->store->budget->statistics, "unroll.refinements", 1);
    } else {
        stop_stacking(engine, encoding->stacks);
    }
}

static void solve_encoding(unroll *engine, uint64_t tick_limit)
{
    const encoding *encoding = engine->encoding;
    wire assumption = engine->assumes_low_stacks ? wire_not(some_overflow(encoding)) : WIRE_TRUE;
    verdict result = backend_solve(encoding->solver,
                                   circuit_assumption(encoding->circuit, assumption), tick_limit);
    circuit_new_model(encoding->circuit);
    if (result == VERDICT_SAT)
        examine_model(engine);
    else if (result == VERDICT_UNSAT && backend_assumption_failed(encoding->solver))
        raise_stacks(engine);
    else
        engine->verdict = result;
}

verdict unroll_solve(unroll *engine, uint64_t ticks, model **found)
{
    budget *budget = engine->store->budget;
    uint64_t limit = budget_tick_in(budget, ticks);
    uint64_t room = (MOST_ENCODING_TICKS - engine->encoding_ticks) / ENCODING_OVERDRAFT;
    engine->encoding_ticks =
        ticks < room ? engine->encoding_ticks + ENCODING_OVERDRAFT * ticks : MOST_ENCODING_TICKS;

    while (engine->verdict == VERDICT_UNKNOWN && !engine->gave_up && budget->ticks < limit) {
        if (!engine->encoding)
            try_encoding(engine);
        else if (engine->encoding->too_narrow)
            widen_codes(engine);
        else
            solve_encoding(engine, limit);
    }
    *found = engine->model;
    return engine->verdict;
}

bool unroll_gave_up(const unroll *engine)
{
    return engine->gave_up;
}
