#include "simplify/nested.h"

#include "simplify/demand.h"
#include "simplify/rekey.h"
#include "simplify/witness.h"

typedef struct {
    context *context;
    final_task final;
    cube_set *set;         /* NULL if the first disjunct is enough */
    tree_vector variables; /* all of the formula, if there is a set */
    model *model;
    uint64_t tick_limit;
    bool gave_up;
} nested_search;

/* Conflicts lead a search for one disjunct to the goals that cause them. */
static uint64_t weight_of(const nested_search *search, const goal *entry)
{
    if (search->set)
        return 1;
    return 1 + (uint64_t)formula_node_of(search->context->formulas, entry->formula)->conflicts;
}

static uint32_t choose_disjunction(const nested_search *search)
{
    const context *current = search->context;
    const goal *best = NULL;
    budget_tick(current->space->budget, 1 + current->goals.size / 4);
    VECTOR_EACH (entry, current->goals)
        if (goal_is_disjunction(current, entry) &&
            (!best ||
             entry->cost * weight_of(search, best) < best->cost * weight_of(search, entry)))
            best = entry;
    return best ? (uint32_t)(best - current->goals.at) : NO_GOAL;
}

static bool is_worth_branching(const nested_search *search)
{
    basic_vector betas = context_betas(search->context, BETAS_AT_HAND);
    return betas_are_avoidable(search->final.basics, &betas) &&
           !(search->set && cubes_cover_context(search->set));
}

/* Keeps later options from the cases of one that is done. False if no case is left. */
static bool exclude_option(const nested_search *search, formula option)
{
    if (!formula_basic(search->context->formulas, option))
        return true;
    if (!search->set)
        return context_assume(search->context, formula_not(option));
    if (!formula_is_negated(option))
        context_hint(search->context, formula_not(option));
    return true;
}

/* With no hole to eliminate, the betas are about the free variables as they stand. */
static bool needs_final_step(const nested_search *search, const basic_vector *betas)
{
    return !search->set ||
           (betas->size > 0 &&
            has_hidden_holes(search->context->space, &search->set->variables, &search->variables));
}

static bool explore(nested_search *search);

/* This and the next two return true to end the search. */
static bool try_option(nested_search *search, formula disjunction, formula option)
{
    context *current = search->context;
    context_mark mark = context_save(current);
    bool possible = context_assume(current, option) && context_propagate(current);
    formula_node_of(current->formulas, disjunction)->conflicts += !possible;
    bool ended = possible && explore(search);
    context_undo(current, mark);
    return ended;
}

static bool branch(nested_search *search, uint32_t place)
{
    context *current = search->context;
    formula disjunction = current->goals.at[place].formula;
    options negated = context_options(current, disjunction);
    context_retire(current, place);
    VECTOR_EACH (part, negated.plain) {
        if (try_option(search, disjunction, formula_not(*part)))
            return true;
        if (!exclude_option(search, formula_not(*part)))
            return false;
    }
    if (negated.indexed.size >= LEAST_PARTS_TO_INDEX && !context_rekey(current))
        return false;
    for (uint32_t i = 0; i < negated.indexed.size; i++)
        if (try_option(search, disjunction, formula_not(negated.indexed.at[i])))
            return true;
    return false;
}

static bool explore(nested_search *search)
{
    workspace *space = search->context->space;
    budget_descend(space->budget);
    if (space->budget->ticks > search->tick_limit) {
        search->gave_up = true;
        return true;
    }
    arena_mark scratch = arena_save(space->scratch);
    uint32_t place = choose_disjunction(search);
    bool ended;
    if (place == NO_GOAL) {
        basic_vector betas = context_betas(search->context, BETAS_OF_RESULT);
        ended = needs_final_step(search, &betas) ? solve_final(&search->final, &betas)
                                                 : search->final.visit(search, &betas, NULL);
    } else {
        ended = is_worth_branching(search) && branch(search, place);
    }
    arena_restore(space->scratch, scratch);
    return ended;
}

static bool run(nested_search *search, formula subject)
{
    context *current = search->context;
    context_mark mark = context_save(current);
    search->final.basics = current->formulas->basics;
    search->final.data = search;
    bool ended = context_assume(current, subject) && context_propagate(current) && explore(search);
    context_undo(current, mark);
    return ended;
}

static bool collect_case(void *data, const basic_vector *betas, const escape *latest)
{
    (void)latest;
    const nested_search *search = data;
    cubes_add_case(search->set, betas);
    return cubes_have_true(search->set);
}

bool solve_nested(cube_set *set, formula subject, uint64_t tick_limit)
{
    nested_search search = {.context = set->context,
                            .final = {.free_variables = set->variables, .visit = collect_case},
                            .set = set,
                            .tick_limit = tick_limit};
    arena *scratch = set->context->space->scratch;
    arena_mark mark = arena_save(scratch);
    search.variables = formula_variables(set->context->formulas, subject);
    run(&search, subject);
    arena_restore(scratch, mark);
    if (!search.gave_up)
        cubes_remove_subsumed(set);
    return !search.gave_up;
}

static bool build_model(void *data, const basic_vector *betas, const escape *latest)
{
    (void)betas;
    const nested_search *search = data;
    witness_build(search->final.basics, latest, search->model);
    return true;
}

verdict solve_nested_once(context *current, formula subject, uint64_t tick_limit, model *model)
{
    nested_search search = {.context = current,
                            .final = {.visit = model ? build_model : NULL},
                            .model = model,
                            .tick_limit = tick_limit};
    if (!run(&search, subject))
        return VERDICT_UNSAT;
    return search.gave_up ? VERDICT_UNKNOWN : VERDICT_SAT;
}
