#include "sat/backend.h"

#include "config.h"
#include "sat/cadical.h"
#include "util/vector.h"

struct backend {
    arena *arena;
    uint32_t variables; /* the constant included */
    VECTOR(bool) model;
    bool assumption_failed;
    sat *core; /* NULL when CaDiCaL runs */

    cadical *cadical;
    VECTOR(int) batch; /* clauses that it has not seen yet */
    size_t charged;
    size_t wanted; /* its estimated memory, which may be more than has been charged */
    uint64_t conflicts, conflicts_root, last_conflict;
};

/* Each call of our core starts from no assignment, so it needs time to complete some. Halving this
 * wastes more short turns; doubling it lets a call overrun its turn further. */
enum { FEWEST_TICKS_PER_VARIABLE = 500 };

#ifdef HAVE_CADICAL

enum {
    /* Literals that are passed on together. More saves calls, and holds more memory unaccounted. */
    BATCH_SIZE = 1 << 14,

    /* Estimates of CaDiCaL's memory. If they are too low it passes --memory; if too high, a check
     * gives up with room to spare. */
    BYTES_AT_START = 1 << 16,
    BYTES_PER_VARIABLE = 280,
    BYTES_PER_CLAUSE = 120,
    BYTES_PER_LITERAL = 12,
    KEPT_AT_FIRST = 64, /* up to the square of this, all learnt clauses count as kept */

    /* Estimates of its work. Doubling them halves its share of the time beside other engines. */
    TICKS_PER_LITERAL = 6,
    TICKS_PER_CONFLICT = 1500, /* and one for every few variables */
    VARIABLES_PER_TICK = 4,

    /* In a call. With fewer, short turns get nowhere; with more, they overrun further. */
    FEWEST_CONFLICTS = 50,
};

static size_t clause_bytes(size_t size)
{
    return BYTES_PER_CLAUSE + BYTES_PER_LITERAL * size;
}

/* The clauses that CaDiCaL keeps grow about as the square root of its conflicts. */
static void count_conflict(void *data, int size)
{
    backend *backend = data;
    if (++backend->conflicts > backend->conflicts_root * backend->conflicts_root)
        backend->conflicts_root++;
    backend->wanted += clause_bytes((size_t)size) * KEPT_AT_FIRST / backend->conflicts_root;
}

static bool should_pause(void *data)
{
    const backend *backend = data;
    budget *budget = backend->arena->budget;
    size_t memory = budget->memory + backend->wanted - backend->charged;
    return backend->conflicts >= backend->last_conflict || budget_exhausted(budget) != STOP_NONE ||
           (budget->memory_limit != 0 && memory > budget->memory_limit);
}

static void charge_cadical(backend *backend)
{
    budget_charge(backend->arena->budget, backend->wanted - backend->charged);
    backend->charged = backend->wanted;
}

static void release_cadical(void *data)
{
    backend *backend = data;
    cadical_delete(backend->cadical);
    budget_refund(backend->arena->budget, backend->charged);
}

static void start_cadical(backend *backend)
{
    arena_on_free(backend->arena, release_cadical, backend);
    backend->wanted = BYTES_AT_START;
    backend->conflicts_root = KEPT_AT_FIRST;
    backend->cadical = cadical_new((cadical_observer){count_conflict, should_pause, backend});
    if (!backend->cadical)
        budget_stop(backend->arena->budget, STOP_MEMORY);
}

static void send_batch(backend *backend)
{
    charge_cadical(backend);
    if (!cadical_reserve(backend->cadical, (int)backend->variables - 1) ||
        !cadical_add(backend->cadical, backend->batch.at, backend->batch.size))
        budget_stop(backend->arena->budget, STOP_MEMORY);
    backend->batch.size = 0;
}

static int dimacs(sat_literal literal)
{
    return literal & 1 ? -(int)sat_variable(literal) : (int)sat_variable(literal);
}

static void add_to_cadical(backend *backend, const sat_literal *literals, uint32_t count)
{
    budget_tick(backend->arena->budget, TICKS_PER_LITERAL * (uint64_t)count);
    for (uint32_t i = 0; i < count; i++)
        if (literals[i] == SAT_TRUE)
            return;
    for (uint32_t i = 0; i < count; i++)
        if (literals[i] != SAT_FALSE)
            VECTOR_PUSH(backend->arena, backend->batch, dimacs(literals[i]));
    VECTOR_PUSH(backend->arena, backend->batch, 0);
    backend->wanted += clause_bytes(count);
    if (backend->batch.size >= BATCH_SIZE)
        send_batch(backend);
}

static verdict solve_by_cadical(backend *backend, sat_literal assumption, uint64_t tick_limit)
{
    budget *budget = backend->arena->budget;
    send_batch(backend);
    uint64_t end = tick_limit < budget->turn_end ? tick_limit : budget->turn_end;
    end = end < budget->last_tick ? end : budget->last_tick;
    uint64_t ticks = end > budget->ticks ? end - budget->ticks : 0;
    uint64_t price = TICKS_PER_CONFLICT + backend->variables / VARIABLES_PER_TICK;
    uint64_t before = backend->conflicts;
    backend->last_conflict = before + ticks / price + FEWEST_CONFLICTS;

    cadical_result result = cadical_solve(backend->cadical, dimacs(assumption), backend->model.at,
                                          backend->variables, &backend->assumption_failed);
    if (result == CADICAL_NO_MEMORY)
        budget_stop(budget, STOP_MEMORY);
    statistics_add(&budget->statistics, "cadical.conflicts", backend->conflicts - before);
    budget->ticks += (backend->conflicts - before) * price + 16 * (uint64_t)backend->variables;
    if (result != CADICAL_PAUSED)
        return result == CADICAL_SAT ? VERDICT_SAT : VERDICT_UNSAT;
    charge_cadical(backend);
    budget_poll(budget);
    return VERDICT_UNKNOWN;
}

#endif

backend *backend_new(arena *arena, bool own_core)
{
    backend *made = ARENA_NEW(arena, backend);
    made->arena = arena;
    made->variables = 1;
#ifdef HAVE_CADICAL
    if (!own_core) {
        start_cadical(made);
        return made;
    }
#endif
    (void)own_core;
    made->core = sat_new(arena);
    return made;
}

sat_literal backend_new_variable(backend *backend)
{
    if (backend->core)
        sat_new_variable(backend->core);
#ifdef HAVE_CADICAL
    backend->wanted += BYTES_PER_VARIABLE;
#endif
    return 2 * backend->variables++;
}

void backend_add_clause(backend *backend, const sat_literal *literals, uint32_t count)
{
#ifdef HAVE_CADICAL
    if (backend->cadical)
        add_to_cadical(backend, literals, count);
#endif
    if (backend->core)
        sat_add_clause(backend->core, literals, count);
}

verdict backend_solve(backend *backend, sat_literal assumption, uint64_t tick_limit)
{
    VECTOR_EXTEND(backend->arena, backend->model, backend->variables);
    backend->model.at[sat_variable(SAT_TRUE)] = true;
    backend->assumption_failed = assumption == SAT_FALSE;
    if (backend->assumption_failed)
        return VERDICT_UNSAT;
#ifdef HAVE_CADICAL
    if (backend->cadical)
        return solve_by_cadical(backend, assumption, tick_limit);
#endif
    uint32_t count = assumption != SAT_TRUE;
    uint64_t least =
        backend->arena->budget->ticks + FEWEST_TICKS_PER_VARIABLE * (uint64_t)backend->variables;
    verdict result =
        sat_solve(backend->core, &assumption, count, tick_limit > least ? tick_limit : least);
    if (result == VERDICT_SAT)
        for (uint32_t variable = 1; variable < backend->variables; variable++)
            backend->model.at[variable] = sat_value(backend->core, 2 * variable) > 0;
    if (result == VERDICT_UNSAT && count > 0)
        backend->assumption_failed = sat_failed(backend->core, assumption);
    return result;
}

bool backend_value(const backend *backend, sat_literal literal)
{
    uint32_t variable = sat_variable(literal);
    return (variable < backend->model.size && backend->model.at[variable]) != (literal & 1);
}

bool backend_assumption_failed(const backend *backend)
{
    return backend->assumption_failed;
}
