#include "exact/portfolio.h"

#include "exact/cegqi.h"
#include "exact/eliminate.h"
#include "exact/truth.h"
#include "ground/ground.h"
#include "preprocess/abstraction.h"
#include "trees/selectors.h"
#include "trees/simplify.h"
#include "util/scheduler.h"

/* Most eliminations end in their first turn. Halving it helps the few that never end, and makes
 * the others pay for rivals that lose. */
enum { FIRST_TURN = 500000, TURN_GROWTH = 100 };

/* An elimination of more ticks leaves long lists of cases, which simplify has an index for. */
enum { LONG_ELIMINATION = 200000 };

outcome solve_by_simplify(store *store, arena *arena, term *formula)
{
    conversion_stack replaced = {0};
    formula = eliminate_selectors(store, arena, formula, &replaced);
    model *found = model_new(arena, store);
    verdict answer = simplify_check(store, &formula, 1, found);
    if (answer != VERDICT_SAT)
        return (outcome){answer, "simplify", answer == VERDICT_UNSAT ? NULL : "incomplete",
                         .model = NULL};
    conversion_undo(&replaced, found);
    return (outcome){VERDICT_SAT, "simplify", NULL, .model = found};
}

typedef struct {
    store *store;
    const settings *settings;
    arena *arena;
    term *formula;
    rewriter eliminator;
    term *eliminated;
    outcome found;
} elimination;

static outcome solve_ground(const elimination *task, term *formula)
{
    arena *scratch = arena_open(task->store->budget);
    ground *solver = ground_new(scratch, task->store, task->settings);
    ground_assert(solver, formula);
    outcome found = ground_check(solver, NULL, 0, GROUND_NO_LIMIT, task->arena);
    arena_close(scratch);
    return found;
}

/* It goes on where its last turn ended. */
static turn_result eliminate(void *data, uint64_t ticks)
{
    (void)ticks;
    elimination *task = data;
    term *result = term_rewrite(&task->eliminator, task->formula);
    /* A failure ends the schedule too, since the other ways need not end. */
    task->eliminated = result->flags & TERM_HAS_QUANTIFIER ? NULL : result;
    return TURN_ANSWERED;
}

static bool has_ground_part(void *task)
{
    return ((elimination *)task)->formula->flags & TERM_HAS_CONSTANT;
}

/* The ground part may be unsatisfiable by itself, or fix the constants so that the quantifiers
 * hold; a quantifier is far cheaper to decide for given values than to eliminate. */
static turn_result try_ground_part(void *data, uint64_t ticks)
{
    (void)ticks;
    elimination *task = data;
    abstraction atoms = {.store = task->store, .arena = task->eliminator.arena};
    outcome found = solve_ground(task, abstract_quantifiers(&atoms, task->formula));
    if (!found.verdict ||
        (found.verdict == VERDICT_SAT && !truth_holds(found.model, task->formula)))
        return TURN_RETIRED;
    task->found = found;
    return TURN_ANSWERED;
}

static turn_result try_cegqi(void *data, uint64_t ticks)
{
    (void)ticks;
    elimination *task = data;
    task->found = solve_by_cegqi(task->store, task->settings, task->arena, task->formula);
    return task->found.verdict ? TURN_ANSWERED : TURN_RETIRED;
}

static const strategy WAYS[] = {
    {NULL, 8, eliminate, .is_cut_off = true},
    {has_ground_part, 1, try_ground_part, .is_cut_off = true},
    {NULL, 1, try_cegqi, .is_cut_off = true},
};

static void try_simplify(void *data)
{
    elimination *task = data;
    task->found = solve_by_simplify(task->store, task->arena, task->eliminated);
}

/* After a long elimination simplify gets as many ticks again, unless there are operators. */
static void solve_eliminated(elimination *task, uint64_t ticks)
{
    if (ticks > LONG_ELIMINATION && !(task->formula->flags & TERM_HAS_OPERATOR))
        budget_attempt(task->store->budget, ticks, try_simplify, task);
    if (task->found.verdict == VERDICT_UNKNOWN)
        task->found = solve_ground(task, task->eliminated);
}

outcome solve_by_elimination(store *store, const settings *settings, arena *arena, term *formula)
{
    budget *budget = store->budget;
    struct arena *scratch = arena_open(budget);
    elimination task = {store,
                        settings,
                        arena,
                        formula,
                        quantifier_eliminator(store, scratch),
                        .found = {.engine = "simplify", .reason = "incomplete"}};
    uint64_t start = budget->ticks;
    scheduler_run(budget, (schedule){STRATEGIES(WAYS), FIRST_TURN, TURN_GROWTH}, &task,
                  SCHEDULER_NO_LIMIT);
    if (task.eliminated)
        solve_eliminated(&task, budget->ticks - start);
    arena_close(scratch);
    return task.found;
}
