#include "trees/project.h"

#include "trees/nested.h"
#include "util/scheduler.h"

/* How many times the work of a projection may go into its complement. More finds the short
 * form of larger results, and is lost where there is none. */
enum { COMPLEMENT_EFFORT = 4 };

/* With more, a projection keeps disjunctions whole where it can. Raising this gives flatter
 * results, which the next quantifier likes, and risks exponentially many cubes. */
enum { MOST_GENERAL_CUBES = 128 };

/* Turns start again from nothing. Longer ones waste less on that, and more on the wrong way. The
 * first grows with the number of parts, which either way has to read. */
enum { FIRST_TURN = 25000, TURN_PER_PART = 250, TURN_GROWTH = 300 };

/* A set of bound variables. Beyond 64 they share bits, which only makes groups larger. */
typedef uint64_t variable_bits;

typedef struct {
    context *context;
    formula_table *formulas;
    arena *arena;
    map bit_of_variable;
    map bits_of_conjunction;
    map projected;
} projection;

static variable_bits bound_in(projection *task, formula subject)
{
    budget_descend(task->context->space->budget);
    variable_bits bits = 0;
    const basic *atom = formula_basic(task->formulas, subject);
    if (atom) {
        for (uint32_t i = 0; i < atom->root_count; i++)
            bits |= map_get_number(&task->bit_of_variable, basic_variable(atom, i));
        return bits;
    }
    const conjunction *all = formula_conjunction(task->formulas, subject);
    if (map_has(&task->bits_of_conjunction, all->self))
        return map_get_number(&task->bits_of_conjunction, all->self);
    for (uint32_t i = 0; i < all->count; i++)
        bits |= bound_in(task, all->parts[i]);
    map_put_number(task->arena, &task->bits_of_conjunction, all->self, bits);
    return bits;
}

static uint64_t basics_in(const cube_set *set)
{
    uint64_t count = 0;
    VECTOR_EACH (whole, set->cubes) {
        const conjunction *all = formula_conjunction(set->context->formulas, *whole);
        count += all ? all->count : 1;
    }
    return count;
}

/* Cubes with long lists of exceptions often have a shorter complement: one plain list. Finding it
 * once saves each later use of the formula from searching through the exceptions. */
static formula shorter_of_set_and_complement(const cube_set *set, uint64_t tick_limit)
{
    formula result = cubes_disjunction(set);
    uint64_t size = basics_in(set);
    if (size < (uint64_t)LEAST_PARTS_TO_INDEX * set->cubes.size)
        return result;
    cube_set complement = cubes_like(set);
    if (solve_nested(&complement, formula_not(result),
                     (nested_limits){tick_limit, MOST_GENERAL_CUBES}) &&
        basics_in(&complement) < size)
        return formula_not(cubes_disjunction(&complement));
    return result;
}

static formula project_onto(cube_set *set, formula subject)
{
    if (set->variables.size == 0)
        return solve_nested_once(set->context, subject, NO_TICK_LIMIT, NULL) == VERDICT_SAT
                   ? FORMULA_TRUE
                   : FORMULA_FALSE;
    const budget *budget = set->context->space->budget;
    uint64_t start = budget->ticks;
    if (solve_nested(set, subject, (nested_limits){NO_TICK_LIMIT, MOST_GENERAL_CUBES}))
        return shorter_of_set_and_complement(set, budget->ticks +
                                                      COMPLEMENT_EFFORT * (budget->ticks - start));
    *set = cubes_like(set);
    return solve_nested_partly(set, subject);
}

static formula project_by_search(projection *task, formula subject)
{
    workspace *space = task->context->space;
    arena_mark scratch = arena_save(space->scratch);
    cube_set set = {.context = task->context, .arena = arena_open(space->budget)};
    tree_vector variables = formula_variables(task->formulas, subject);
    VECTOR_EACH (variable, variables)
        if (!map_has(&task->bit_of_variable, *variable))
            VECTOR_PUSH(set.arena, set.variables, *variable);
    formula result = project_onto(&set, subject);
    arena_close(set.arena);
    arena_restore(space->scratch, scratch);
    return result;
}

/* The bound variable that is in the fewest parts, or NO_TREE if there is none. */
static tree rarest_variable(const projection *task, formula subject)
{
    arena *scratch = task->context->space->scratch;
    arena_mark mark = arena_save(scratch);
    const conjunction *all =
        formula_is_negated(subject) ? NULL : formula_conjunction(task->formulas, subject);
    map counts = {0};
    for (uint32_t i = 0; all && i < all->count; i++) {
        tree_vector variables = formula_variables(task->formulas, all->parts[i]);
        VECTOR_EACH (variable, variables)
            map_put_number(scratch, &counts, *variable, map_get_number(&counts, *variable) + 1);
    }
    tree rarest = NO_TREE;
    tree_vector variables = formula_variables(task->formulas, subject);
    VECTOR_EACH (variable, variables)
        if (map_has(&task->bit_of_variable, *variable) &&
            (rarest == NO_TREE ||
             map_get_number(&counts, *variable) <= map_get_number(&counts, rarest)))
            rarest = *variable;
    arena_restore(scratch, mark);
    return rarest;
}

typedef struct {
    projection *task;
    formula subject, result;
    model *model; /* until it has been given a solution */
    budget_work *search;
} block_elimination;

static void eliminate_together(void *data)
{
    block_elimination *round = data;
    round->result = project_by_search(round->task, round->subject);
}

static void find_solution(void *data)
{
    block_elimination *round = data;
    verdict found =
        solve_nested_once(round->task->context, round->subject, NO_TICK_LIMIT, round->model);
    round->result = found == VERDICT_SAT ? FORMULA_TRUE : FORMULA_FALSE;
    round->model = NULL;
}

static void eliminate_one_by_one(void *data)
{
    block_elimination *round = data;
    round->result = round->subject;
    for (tree next; (next = rarest_variable(round->task, round->result)) != NO_TREE;)
        round->result = project_variables(round->task->context,
                                          &(tree_vector){.at = &next, .size = 1}, round->result);
}

static turn_result take_turn(block_elimination *round, budget_work *way, uint64_t ticks)
{
    context *current = round->task->context;
    arena_mark scratch = arena_save(current->space->scratch);
    bool finished = budget_attempt(current->space->budget, ticks, way, round);
    context_clear(current);
    arena_restore(current->space->scratch, scratch);
    return finished ? TURN_ANSWERED : TURN_UNFINISHED;
}

static turn_result search_turn(void *data, uint64_t ticks)
{
    block_elimination *round = data;
    return take_turn(round, round->search, ticks);
}

static turn_result one_by_one_turn(void *data, uint64_t ticks)
{
    return take_turn(data, eliminate_one_by_one, ticks);
}

/* One search does best where equations tie the variables together. But it multiplies out a chain
 * of choices, of which each variable sees only its links. */
static const strategy WAYS[] = {{NULL, 2, search_turn, false}, {NULL, 1, one_by_one_turn, false}};

static formula eliminate_block(block_elimination *round, uint32_t parts)
{
    schedule plan = {STRATEGIES(WAYS), FIRST_TURN + (uint64_t)TURN_PER_PART * parts, TURN_GROWTH};
    scheduler_run(round->task->context->space->budget, plan, round, SCHEDULER_NO_LIMIT);
    return round->result;
}

static formula project(projection *task, formula subject);

static formula project_disjunction(projection *task, const conjunction *negated)
{
    formula_vector options = {0};
    for (uint32_t i = 0; i < negated->count; i++) {
        VECTOR_PUSH(task->arena, options, project(task, formula_not(negated->parts[i])));
        if (VECTOR_LAST(options) == FORMULA_TRUE)
            return FORMULA_TRUE;
    }
    return formula_or(task->formulas, options.at, options.size);
}

/* The bound variables that the parts of a conjunction link to these. */
static variable_bits linked_variables(projection *task, const conjunction *all, variable_bits group)
{
    variable_bits before;
    do {
        before = group;
        for (uint32_t i = 0; i < all->count; i++) {
            variable_bits bits = bound_in(task, all->parts[i]);
            if (bits & group)
                group |= bits;
        }
    } while (group != before);
    return group;
}

static formula project_group(projection *task, const conjunction *all, variable_bits group)
{
    formula_vector members = {0};
    variable_bits in_every_member = group;
    for (uint32_t i = 0; i < all->count; i++)
        if (bound_in(task, all->parts[i]) & group) {
            VECTOR_PUSH(task->arena, members, all->parts[i]);
            in_every_member &= bound_in(task, all->parts[i]);
        }
    if (members.size == 1)
        return project(task, members.at[0]);
    formula joined = formula_and(task->formulas, members.at, members.size);
    if (in_every_member == group)
        return project_by_search(task, joined);
    return eliminate_block(
        &(block_elimination){.task = task, .subject = joined, .search = eliminate_together},
        members.size);
}

/* Parts that share no bound variable are projected apart, and those without one stay. */
static formula project_conjunction(projection *task, const conjunction *all)
{
    formula_vector results = {0};
    for (uint32_t i = 0; i < all->count; i++)
        if (!bound_in(task, all->parts[i]))
            VECTOR_PUSH(task->arena, results, all->parts[i]);
    for (variable_bits left = bound_in(task, all->self); left;) {
        variable_bits group = linked_variables(task, all, left & -left);
        left &= ~group;
        VECTOR_PUSH(task->arena, results, project_group(task, all, group));
        if (VECTOR_LAST(results) == FORMULA_FALSE)
            return FORMULA_FALSE;
    }
    return formula_and(task->formulas, results.at, results.size);
}

static formula project(projection *task, formula subject)
{
    if (!bound_in(task, subject))
        return subject;
    if (map_has(&task->projected, subject))
        return (formula)map_get_number(&task->projected, subject);
    const conjunction *all = formula_conjunction(task->formulas, subject);
    formula result;
    if (!all)
        result = project_by_search(task, subject);
    else if (formula_is_negated(subject))
        result = project_disjunction(task, all);
    else
        result = project_conjunction(task, all);
    map_put_number(task->arena, &task->projected, subject, result);
    return result;
}

static projection open_projection(context *current, const tree_vector *bound)
{
    projection task = {.context = current,
                       .formulas = current->formulas,
                       .arena = arena_open(current->space->budget)};
    for (uint32_t i = 0; i < bound->size; i++)
        map_put_number(task.arena, &task.bit_of_variable, bound->at[i], UINT64_C(1) << i % 64);
    return task;
}

formula project_variables(context *current, const tree_vector *bound, formula body)
{
    projection task = open_projection(current, bound);
    formula result = project(&task, body);
    arena_close(task.arena);
    return result;
}

/* The search's first turn grows with the formulas that were made on the way here. */
bool project_all_variables(context *current, formula body, model *model)
{
    tree_vector variables = formula_variables(current->formulas, body);
    projection task = open_projection(current, &variables);
    block_elimination round = {
        .task = &task, .subject = body, .model = model, .search = find_solution};
    if (eliminate_block(&round, current->formulas->nodes.size) == FORMULA_TRUE && round.model)
        find_solution(&round);
    arena_close(task.arena);
    return round.result == FORMULA_TRUE;
}
