#include "exact/numbers.h"

#include "exact/comparisons.h"
#include "exact/constraints.h"
#include "exact/mbp.h"
#include "ground/ground.h"
#include "model/evaluate.h"
#include "term/walk.h"

/* Shortening a result may take this long, and so many times as long as finding it did. More makes
 * the next quantifier out cheaper and `get-qe` more readable, and is wasted on a result that is
 * only solved. */
enum { SHORTENING_TICKS = 1 << 18, SHORTENING_SHARE = 2 };

typedef VECTOR(term_vector) cube_vector;

typedef struct {
    store *store;
    arena *arena;
    term_vector constants;
    map dependent; /* the ids of the terms that have one of them */
    cube_vector cubes;
} elimination;

static const settings SEARCH_ALONE = {.engine = ENGINE_SEARCH};

static term *conjunction(store *store, term_vector cube)
{
    return term_and(store, cube.at, cube.size);
}

static term *disjunction(const elimination *task)
{
    term_vector cases = {0};
    VECTOR_EACH (cube, task->cubes)
        VECTOR_PUSH(task->arena, cases, conjunction(task->store, *cube));
    return term_or(task->store, cases.at, cases.size);
}

static bool refutes(ground *solver, term_vector cube)
{
    return ground_refute(solver, cube.at, cube.size, GROUND_NO_LIMIT) == VERDICT_UNSAT;
}

/* Drops each literal without which the cube still stays inside what `outside` denies. */
static void widen(const elimination *task, ground *outside, term_vector *cube)
{
    for (uint32_t dropped = cube->size; dropped-- > 0;) {
        term_vector rest = {0};
        for (uint32_t i = 0; i < cube->size; i++)
            if (i != dropped)
                VECTOR_PUSH(task->arena, rest, cube->at[i]);
        if (refutes(outside, rest))
            *cube = rest;
    }
}

/* The cubes are equivalent to what they were after each step, so a stop loses nothing. */
static void shorten(void *data)
{
    elimination *task = data;
    store *store = task->store;
    arena *scratch = arena_open(store->budget);
    ground *outside = ground_new(scratch, store, &SEARCH_ALONE);
    ground_assert(outside, term_not(store, disjunction(task)));
    ground *uncovered = ground_new(scratch, store, &SEARCH_ALONE);
    for (uint32_t i = 0; i < task->cubes.size;) {
        term_vector *cube = &task->cubes.at[i];
        if (i > 0 && refutes(uncovered, *cube)) {
            *cube = VECTOR_POP(task->cubes);
            continue;
        }
        widen(task, outside, cube);
        ground_assert(uncovered, term_not(store, conjunction(store, *cube)));
        i++;
    }
    arena_close(scratch);
}

static bool enumerate_projections(elimination *task, term *formula)
{
    store *store = task->store;
    arena *scratch = arena_open(store->budget);
    ground *solver = ground_new(scratch, store, &SEARCH_ALONE);
    ground_assert(solver, formula);
    verdict found = VERDICT_SAT;
    while (found == VERDICT_SAT) {
        arena *round = arena_open(store->budget);
        outcome next = ground_check(solver, NULL, 0, GROUND_NO_LIMIT, round);
        found = next.verdict;
        term_vector cube = {0};
        if (found == VERDICT_SAT && model_satisfies(next.model, &formula, 1) &&
            project_numbers(next.model, task->arena, formula, task->constants,
                            PROJECT_KEEPING_FORMULAS, &cube)) {
            VECTOR_PUSH(task->arena, task->cubes, cube);
            ground_assert(solver, term_not(store, conjunction(store, cube)));
            statistics_add(&store->budget->statistics, "projections", 1);
        } else if (found == VERDICT_SAT) {
            found = VERDICT_UNKNOWN;
        }
        arena_close(round);
    }
    arena_close(scratch);
    return found == VERDICT_UNSAT;
}

static term *by_projections(elimination *task, term *formula)
{
    budget *budget = task->store->budget;
    uint64_t start = budget->ticks;
    task->cubes = (cube_vector){0};
    if (!enumerate_projections(task, formula))
        return NULL;
    if (task->cubes.size > 1 || (task->cubes.size == 1 && task->cubes.at[0].size > 0))
        budget_attempt(budget, SHORTENING_TICKS + SHORTENING_SHARE * (budget->ticks - start),
                       shorten, task);
    return comparisons_balance(task->store, disjunction(task));
}

/* Conjuncts without the constants stay as they are. */
static term *eliminate_from_conjuncts(elimination *task, term *formula)
{
    term_vector conjuncts = {0};
    term_conjuncts(task->store, task->arena, formula, &conjuncts);
    term_vector inside = {0};
    term_vector outside = {0};
    VECTOR_EACH (conjunct, conjuncts) {
        const term *atom = (*conjunct)->kind == TERM_NOT ? (*conjunct)->args[0] : *conjunct;
        term_vector *side = map_has(&task->dependent, atom->id) ? &inside : &outside;
        VECTOR_PUSH(task->arena, *side, *conjunct);
    }
    term *projected = inside.size > 0 ? by_projections(task, conjunction(task->store, inside))
                                      : task->store->true_term;
    if (!projected)
        return NULL;
    VECTOR_PUSH(task->arena, outside, projected);
    return conjunction(task->store, outside);
}

term *eliminate_numbers(store *store, term *formula, term_vector constants)
{
    elimination task = {.store = store, .arena = arena_open(store->budget), .constants = constants};
    task.dependent = terms_above(task.arena, formula, constants);
    term *result = eliminate_from_conjuncts(&task, formula);
    arena_close(task.arena);
    return result;
}
