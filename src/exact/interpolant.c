#include "exact/interpolant.h"

#include "exact/bounds.h"
#include "exact/decide.h"
#include "exact/eliminate.h"
#include "preprocess/letrec.h"
#include "trees/selectors.h"
#include "util/scheduler.h"

/* Each turn starts its projection again. A longer first turn wastes less on that, and more on the
 * side that is hard to project. */
enum { FIRST_TURN = 2000000, TURN_GROWTH = 300 };

typedef struct {
    store *store;
    term *premise, *goal;
    map in_premise, in_goal; /* the ids of their constants and functions */
    term *best;
    uint32_t best_size;
    bool has_tried_goal;
} interpolation;

typedef struct {
    interpolation *task;
    bool from_goal;
    bool names_applications; /* so that congruence outlives the constants in their arguments */
} projection_way;

static map symbols_of(arena *arena, term *formula)
{
    map symbols = {0};
    term_vector nodes = term_subterms(arena, &formula, 1, 0);
    VECTOR_EACH (node, nodes)
        if ((*node)->kind == TERM_APPLY)
            map_add(arena, &symbols, (*node)->symbol->id);
    return symbols;
}

static bool is_local(const interpolation *task, const term *node)
{
    return node->kind == TERM_APPLY && node->symbol->kind == SYMBOL_FUNCTION &&
           !(map_has(&task->in_premise, node->symbol->id) &&
             map_has(&task->in_goal, node->symbol->id));
}

static bool is_shared(const interpolation *task, arena *arena, term *root)
{
    term_vector nodes = term_subterms(arena, &root, 1, 0);
    VECTOR_EACH (node, nodes)
        if (is_local(task, *node))
            return false;
    return true;
}

/* Gives a constant of its own to each ground application that has a local symbol in it. */
static term *name_local_applications(const interpolation *task, arena *arena, term *formula)
{
    conversion_stack replaced = {0};
    formula = eliminate_selectors(task->store, arena, formula, &replaced);
    rewriter restore = {.store = task->store, .arena = arena, .flags = TERM_HAS_CONSTANT};
    VECTOR_EACH (each, replaced) {
        term *application = term_rewrite(&restore, each->subject);
        if (is_shared(task, arena, application))
            map_put(arena, &restore.done, each->meaning->id, application);
    }
    return term_rewrite(&restore, formula);
}

/* A consequence of the formula, without quantifiers or local constants. */
static term *project(const projection_way *way, arena *arena, term *formula)
{
    store *store = way->task->store;
    formula = remove_open_letrec(store, formula);
    if (way->names_applications)
        formula = name_local_applications(way->task, arena, formula);
    term_vector constants = {0};
    term_vector variables = {0};
    term_vector nodes = term_subterms(arena, &formula, 1, TERM_HAS_CONSTANT);
    VECTOR_EACH (node, nodes) {
        if (term_is_constant(*node) && is_local(way->task, *node)) {
            VECTOR_PUSH(arena, constants, *node);
            VECTOR_PUSH(arena, variables,
                        term_variable(store, (*node)->symbol->name, (*node)->sort));
        }
    }
    term_vector conjuncts = {0};
    term_conjuncts(store, arena,
                   term_substitute(store, formula, constants.at, variables.at, constants.size),
                   &conjuncts);
    term_vector inside = {0};
    term_vector outside = {0};
    VECTOR_EACH (conjunct, conjuncts) {
        term_vector *side = (*conjunct)->flags & TERM_OPEN ? &inside : &outside;
        VECTOR_PUSH(arena, *side, *conjunct);
    }
    VECTOR_PUSH(
        arena, outside,
        term_exists(store, variables.at, variables.size, term_and(store, inside.at, inside.size)));
    formula = remove_open_letrec(store, term_and(store, outside.at, outside.size));
    rewriter eliminator = quantifier_eliminator(store, arena);
    return term_rewrite(&eliminator,
                        formula_bounds(store, formula, WITH_FIXED_SIZES | WITH_ARITHMETIC).may);
}

static turn_result try_way(const projection_way *way)
{
    interpolation *task = way->task;
    store *store = task->store;
    arena *scratch = arena_open(store->budget);
    term *found = way->from_goal
                      ? term_not(store, project(way, scratch, term_not(store, task->goal)))
                      : project(way, scratch, task->premise);
    uint32_t size = term_subterms(scratch, &found, 1, 0).size;
    if ((!task->best || size < task->best_size) && !(found->flags & TERM_HAS_QUANTIFIER) &&
        is_shared(task, scratch, found) &&
        decide_implication(store, task->premise, found) == IMPLICATION_HOLDS &&
        decide_implication(store, found, task->goal) == IMPLICATION_HOLDS) {
        task->best = found;
        task->best_size = size;
    }
    arena_close(scratch);
    return TURN_RETIRED;
}

static turn_result project_premise(void *task, uint64_t ticks)
{
    (void)ticks;
    return try_way(&(projection_way){.task = task});
}

static turn_result project_goal(void *data, uint64_t ticks)
{
    (void)ticks;
    interpolation *task = data;
    task->has_tried_goal = true;
    return try_way(&(projection_way){.task = task, .from_goal = true});
}

static turn_result project_named_premise(void *task, uint64_t ticks)
{
    (void)ticks;
    return try_way(&(projection_way){.task = task, .names_applications = true});
}

static turn_result project_named_goal(void *task, uint64_t ticks)
{
    (void)ticks;
    return try_way(&(projection_way){.task = task, .from_goal = true, .names_applications = true});
}

static bool has_none(void *task)
{
    return !((interpolation *)task)->best;
}

/* The goal gets one turn even after a success, since its projection may be the smaller one. */
static bool may_improve(void *task)
{
    return has_none(task) || !((interpolation *)task)->has_tried_goal;
}

/* One side is often far cheaper to project than the other. */
static const strategy WAYS[] = {
    {has_none, 1, project_premise, .is_cut_off = true},
    {may_improve, 1, project_goal, .is_cut_off = true},
    {has_none, 1, project_named_premise, .is_cut_off = true},
    {has_none, 1, project_named_goal, .is_cut_off = true},
};

term *decide_interpolant(store *store, term *premise, term *goal)
{
    arena *scratch = arena_open(store->budget);
    interpolation task = {.store = store,
                          .premise = premise,
                          .goal = goal,
                          .in_premise = symbols_of(scratch, premise),
                          .in_goal = symbols_of(scratch, goal)};
    scheduler_run(store->budget, (schedule){STRATEGIES(WAYS), FIRST_TURN, TURN_GROWTH}, &task,
                  SCHEDULER_NO_LIMIT);
    arena_close(scratch);
    return task.best;
}
