/* Solves, checks and refines: first with stacked lists of growing height, then without. */
#include "unroll/unroll.h"

#include "unroll/refine.h"

/* Stacks that overflow are doubled up to this factor, and then lists are written like other trees.
 * Doubling it allows one more try, with a circuit of twice the size. */
enum { HIGHEST_STACKING = 4 };

/* A sort that runs out of codes gets so many more bits, up to the limit. A larger step encodes
 * fewer times, with wider codes. */
enum { SPARE_BITS_STEP = 3, MOST_SPARE_BITS = 30 };

/* It gives up beyond these sizes, each about 2 GB in CaDiCaL. Doubling them doubles that. */
enum { LARGEST_CIRCUIT = 8000000, MOST_ENCODING_TICKS = 200000000 };

/* An encoding cannot pause, so it may take this many turns' worth. Halving it throws more half-made
 * encodings away; doubling it keeps the other engines waiting longer. */
enum { ENCODING_OVERDRAFT = 4 };

/* It gives up after so many refinements, since on infinite trees they need not end. Doubling them
 * finds few more answers, and doubles the wait for unknown. */
enum { SPARE_REFINEMENTS = 200, REFINEMENTS_PER_TERM = 4 };

/* Circuits with conserved lists are large and mostly take few conflicts, and our core loads them in
 * half the time of CaDiCaL, which takes over after so many ticks. Doubling this wastes as much more
 * on the hard ones; halving it makes more of the others pay for two encodings. */
enum { OWN_CORE_TICKS = 60000000 };

struct unroll {
    store *store;
    unroll_problem problem;
    encoding_plan plan;
    arena encoding_arena, decoded_arena;
    encoding *encoding; /* NULL until the plan has been carried out */
    uint64_t encoding_ticks;
    uint64_t refinements;
    uint64_t ticks_to_handover; /* from our core to CaDiCaL; 0 if there is none to come */
    bool assumes_low_stacks;
    bool gave_up;
    verdict verdict;
    model *model;
};

static void release(void *data)
{
    unroll *engine = data;
    arena_free(&engine->decoded_arena);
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
    if (problem.groups.size > 0 && !own_core) {
        engine->plan.own_core = true;
        engine->ticks_to_handover = OWN_CORE_TICKS;
    }
    arena_init(&engine->encoding_arena, store->budget);
    arena_init(&engine->decoded_arena, store->budget);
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
    arena_free(&engine->decoded_arena);
    bool overflows = circuit_value(encoding->circuit, some_overflow(encoding));
    decoded_model *found = decode_model(&engine->decoded_arena, encoding);
    if (decoded_confirm(found, engine->problem.formula)) {
        engine->verdict = VERDICT_SAT;
        engine->model = found->model;
    } else if (overflows && !engine->assumes_low_stacks) {
        engine->assumes_low_stacks = true;
    } else if (may_refine(engine) && decoded_refute(found)) {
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

static void solve_until_handover(unroll *engine, uint64_t tick_limit)
{
    const budget *budget = engine->store->budget;
    uint64_t handover = budget_tick_in(budget, engine->ticks_to_handover);
    solve_encoding(engine, handover < tick_limit ? handover : tick_limit);
    engine->ticks_to_handover = budget->ticks < handover ? handover - budget->ticks : 0;
    if (engine->ticks_to_handover == 0 && engine->verdict == VERDICT_UNKNOWN) {
        engine->plan.own_core = false;
        drop_encoding(engine);
    }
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
        else if (engine->ticks_to_handover > 0)
            solve_until_handover(engine, limit);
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
