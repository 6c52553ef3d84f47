#include "horn/resolution.h"

#include "ground/ground.h"
#include "model/evaluate.h"

/* Steps without a choice that a branch may take for each choice that it is allowed. Doubling this
 * reaches long computations sooner, and loses more time in those that never end. */
enum { STEPS_PER_CHOICE = 48 };

/* The ground solver keeps the atoms of all questions, which slows it. It is renewed after so many.
 */
enum { QUESTIONS_PER_SOLVER = 64, TICKS_PER_QUESTION = 1 << 18, TICKS_PER_CONDITION = 1 << 12 };

/* The lists below are shared between the states of a branch, and live on the heap. */
typedef struct goal {
    const struct goal *next;
    uint32_t predicate;
    cell **args;
} goal;

typedef struct step {
    const struct step *earlier;
    const horn_rule *rule;
    cell **environment;
} step;

typedef struct condition {
    const struct condition *next;
    const step *origin;
    term *formula;
} condition;

typedef struct {
    const goal *goals;
    const step *steps;
    const condition *conditions;
    uint32_t choices, length;
} state;

typedef struct {
    state before; /* without the chosen goal */
    const goal *chosen;
    const horn_rule **options;
    uint32_t options_left;
    heap_mark mark;
} choice_point;

struct resolution {
    const horn_system *system;
    const rule_list *rules;
    goal_order order;
    cell_heap heap;
    arena cells, solver_memory;
    ground *solver;
    uint32_t questions;
    state now;
    VECTOR(choice_point) choices;
    uint32_t bound, bound_step;
    uint64_t work, last_work; /* the steps of this iteration and of the one before */
    bool is_alive;            /* `now` has not failed */
    bool was_cut;             /* the bound has hidden something in this iteration */
};

resolution *resolution_new(const horn_system *system, const rule_list *rules, arena *arena,
                           goal_order order)
{
    resolution *search = ARENA_NEW(arena, resolution);
    *search = (resolution){system, rules, order, .bound_step = 1, .was_cut = true};
    arena_init_inside(&search->cells, arena);
    arena_init_inside(&search->solver_memory, arena);
    search->heap = (cell_heap){.store = system->store, .lasting = arena, .cells = &search->cells};
    return search;
}

#define ON_HEAP(search, object) arena_copy(&(search)->cells, &(object), sizeof(object))

/* Keeps the condition among the waiting ones unless it is settled. */
static bool try_condition(resolution *search, condition tried, const condition **waiting)
{
    condition_state result =
        condition_try(&search->heap, tried.origin->rule, tried.origin->environment, tried.formula);
    tried.next = *waiting;
    if (result == CONDITION_WAITS)
        *waiting = ON_HEAP(search, tried);
    return result != CONDITION_FAILS;
}

static bool resolve(resolution *search, const goal *chosen, const horn_rule *rule)
{
    cell_heap *heap = &search->heap;
    state *now = &search->now;
    search->work++;
    budget_tick(search->cells.budget, 8);
    step taken = {now->steps, rule, ARENA_ARRAY(&search->cells, cell *, rule->variables.size)};
    for (uint32_t i = 0; i < rule->head.arity; i++)
        if (!pattern_unify(heap, rule->head.args[i], taken.environment, chosen->args[i]))
            return false;
    /* An entry that was filled later would dangle once the search has gone back. */
    for (uint32_t i = 0; i < rule->variables.size; i++)
        pattern_build(heap, rule->unknowns[i], taken.environment);
    now->steps = ON_HEAP(search, taken);
    now->length++;
    VECTOR_EACH (each, rule->conditions)
        if (!try_condition(search, (condition){NULL, now->steps, *each}, &now->conditions))
            return false;
    for (uint32_t i = rule->body.size; i-- > 0;) {
        rule_atom atom = rule->body.at[i];
        goal added = {now->goals, atom.predicate, ARENA_ARRAY(&search->cells, cell *, atom.arity)};
        for (uint32_t j = 0; j < atom.arity; j++)
            added.args[j] = pattern_build(heap, atom.args[j], taken.environment);
        now->goals = ON_HEAP(search, added);
    }
    return true;
}

/* False if one fails. */
static bool wake_conditions(resolution *search)
{
    for (uint32_t bound = UINT32_MAX; search->now.conditions && bound != search->heap.trail.size;) {
        bound = search->heap.trail.size;
        const condition *waiting = NULL;
        for (const condition *each = search->now.conditions; each; each = each->next)
            if (!try_condition(search, *each, &waiting))
                return false;
        search->now.conditions = waiting;
    }
    return true;
}

/* The unknowns keep their names until the heap is next used. */
static term_vector waiting_conditions(resolution *search)
{
    term_vector formulas = {0};
    heap_forget_names(&search->heap);
    for (const condition *each = search->now.conditions; each; each = each->next)
        VECTOR_PUSH(&search->cells, formulas,
                    rule_instance(&search->heap, each->origin->rule, each->origin->environment,
                                  each->formula));
    return formulas;
}

static ground *new_solver(const resolution *search, arena *arena)
{
    return ground_new(arena, search->system->store, &(settings){.engine = ENGINE_SEARCH});
}

/* One condition alone nearly always has a solution. */
static bool conditions_may_hold(resolution *search)
{
    if (!search->now.conditions || !search->now.conditions->next)
        return true;
    if (search->questions++ % QUESTIONS_PER_SOLVER == 0) {
        arena_free(&search->solver_memory);
        search->solver = new_solver(search, &search->solver_memory);
    }
    term_vector formulas = waiting_conditions(search);
    return ground_refute(search->solver, formulas.at, formulas.size, TICKS_PER_QUESTION) !=
           VERDICT_UNSAT;
}

/* The newest step has no goal below it, so this order has the premises first. */
static derivation *write_derivation(resolution *search, arena *lasting)
{
    arena *scratch = arena_open(search->cells.budget);
    term_vector formulas = waiting_conditions(search);
    outcome values =
        ground_check(new_solver(search, scratch), formulas.at, formulas.size,
                     TICKS_PER_QUESTION + (uint64_t)TICKS_PER_CONDITION * formulas.size, scratch);
    derivation *proof =
        values.verdict == VERDICT_SAT ? derivation_new(lasting, search->system->store) : NULL;
    for (const step *each = search->now.steps; proof && each; each = each->earlier) {
        const horn_clause *clause = each->rule->clause;
        term **closed = ARENA_ARRAY(scratch, term *, clause->variables.size);
        for (uint32_t i = 0; i < clause->variables.size; i++)
            closed[i] = cell_term(&search->heap, each->environment[i]);
        if (!derivation_add(proof, clause, values.model, closed))
            proof = NULL;
    }
    search->was_cut |= values.verdict == VERDICT_UNKNOWN;
    arena_close(scratch);
    return proof;
}

static bool may_fit(const horn_rule *rule, const goal *subject)
{
    for (uint32_t i = 0; i < rule->head.arity; i++)
        if (!pattern_may_match(rule->head.args[i], subject->args[i]))
            return false;
    return true;
}

/* Lower is more urgent; 0 if there is no choice. A goal that knows something of its arguments
 * comes before one that would only enumerate. */
static uint32_t openness(const resolution *search, const goal *subject)
{
    rule_list rules = search->rules[subject->predicate];
    uint32_t fitting = 0;
    VECTOR_EACH (rule, rules)
        fitting += may_fit(rule, subject);
    budget_tick(search->cells.budget, rules.size);
    if (fitting < 2)
        return 0;
    bool is_known = false;
    for (uint32_t i = 0; i < rules.at[0].head.arity; i++)
        is_known |= cell_resolved(subject->args[i])->label != NULL;
    return fitting < rules.size ? 1 : is_known ? 2 : 3;
}

static const goal *select_goal(const resolution *search, bool *has_choice)
{
    const goal *best = NULL;
    uint32_t least = UINT32_MAX;
    for (const goal *each = search->now.goals; each && least > 0; each = each->next) {
        uint32_t own = openness(search, each);
        if (own < least || (own == least && search->order == PREFER_OLDEST)) {
            best = each;
            least = own;
        }
    }
    *has_choice = least > 0;
    return best;
}

static void remove_goal(resolution *search, const goal *removed)
{
    const goal **link = &search->now.goals;
    for (const goal *each = *link; each != removed; each = each->next) {
        goal *copy = ON_HEAP(search, *each);
        *link = copy;
        link = &copy->next;
    }
    *link = removed->next;
}

/* With `tries`, only the rules whose heads unify and whose conditions do not fail at once. */
static choice_point options_for(resolution *search, const goal *chosen, bool tries)
{
    rule_list rules = search->rules[chosen->predicate];
    choice_point point = {search->now, chosen,
                          .options = ARENA_ARRAY(&search->cells, const horn_rule *, rules.size)};
    point.mark = heap_save(&search->heap);
    for (uint32_t i = rules.size; i-- > 0;) {
        if (!may_fit(&rules.at[i], chosen))
            continue;
        if (!tries || resolve(search, chosen, &rules.at[i]))
            point.options[point.options_left++] = &rules.at[i];
        if (tries) {
            heap_restore(&search->heap, point.mark);
            search->now = point.before;
        }
    }
    return point;
}

/* False if the branch has failed, or goes on from a choice point. */
static bool advance(resolution *search)
{
    bool has_choice = false;
    const goal *chosen = select_goal(search, &has_choice);
    if (has_choice && search->now.conditions) {
        uint32_t bound = search->heap.trail.size;
        if (!wake_conditions(search))
            return false;
        if (search->heap.trail.size != bound)
            return true;
    }
    remove_goal(search, chosen);
    choice_point point = options_for(search, chosen, has_choice);
    if (point.options_left == 0)
        return false;
    if (point.options_left > 1 ? search->now.choices >= search->bound
                               : search->now.length > STEPS_PER_CHOICE * search->bound) {
        search->was_cut = true;
        return false;
    }
    if (point.options_left == 1)
        return resolve(search, chosen, point.options[0]);
    point.before.choices++;
    if (conditions_may_hold(search))
        VECTOR_PUSH(search->heap.lasting, search->choices, point);
    return false;
}

/* Where an iteration costs less than twice the one before, the bound grows faster. */
static void start_iteration(resolution *search)
{
    search->bound_step = search->work < 2 * search->last_work
                             ? search->bound_step + 1
                             : search->bound_step - (search->bound_step > 1);
    search->bound += search->bound_step;
    search->last_work = search->work;
    search->work = 0;
    search->was_cut = false;
    search->heap.trail.size = 0;
    arena_free(&search->cells);
    goal root = {.predicate = search->system->predicates.size};
    search->now = (state){.goals = ON_HEAP(search, root)};
}

/* False if no choice is left. */
static bool backtrack(resolution *search)
{
    while (search->choices.size > 0) {
        choice_point *point = &VECTOR_LAST(search->choices);
        heap_restore(&search->heap, point->mark);
        search->now = point->before;
        const goal *chosen = point->chosen;
        const horn_rule *rule = point->options[--point->options_left];
        search->choices.size -= point->options_left == 0;
        if (resolve(search, chosen, rule))
            return true;
    }
    return false;
}

turn_result resolution_run(resolution *search, uint64_t ticks, arena *lasting, derivation **found)
{
    budget *budget = search->cells.budget;
    for (uint64_t end = budget_tick_in(budget, ticks); budget->ticks < end;) {
        if (!search->is_alive && !backtrack(search)) {
            if (!search->was_cut)
                return TURN_RETIRED;
            start_iteration(search);
        }
        if (!search->now.goals && (*found = write_derivation(search, lasting)))
            return TURN_ANSWERED;
        search->is_alive = search->now.goals && advance(search);
    }
    return TURN_UNFINISHED;
}
