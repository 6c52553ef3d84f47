#include "trees/nested.h"

#include "trees/demand.h"
#include "trees/rekey.h"
#include "trees/residue.h"
#include "trees/witness.h"

typedef struct {
    context *context;
    final_task final;
    cube_set *set;         /* NULL if the first disjunct is enough */
    tree_vector variables; /* all of the formula, if there is a set */
    model *model;
    nested_limits limits;
    bool gave_up;
    bool keeps_residues;
    formula residue;              /* of the branch at hand */
    formula_vector with_residues; /* the cases that are no cubes */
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
    arena *scratch = search->context->space->scratch;
    arena_mark mark = arena_save(scratch);
    basic_vector betas = context_betas(search->context, BETAS_AT_HAND);
    bool is_possible = betas_are_avoidable(search->final.basics, &betas);
    arena_restore(scratch, mark);
    return is_possible && !(search->set && cubes_cover_context(search->set));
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

static bool is_past_limits(const nested_search *search)
{
    return search->context->space->budget->ticks > search->limits.ticks ||
           (search->limits.general_cubes &&
            search->set->general.size > search->limits.general_cubes);
}

static bool explore(nested_search *search);

/* This and the functions down to explore return true to end the search. */
static bool try_option(nested_search *search, formula decided, formula option)
{
    context *current = search->context;
    context_mark mark = context_checkpoint(current);
    bool possible = context_assume(current, option) && context_propagate(current);
    formula_node_of(current->formulas, decided)->conflicts += !possible;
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

/* With no hole to eliminate, the betas are about the free variables as they stand. */
static bool finish_branch(nested_search *search)
{
    basic_vector betas = context_betas(search->context, BETAS_OF_RESULT);
    if (search->set &&
        (betas.size == 0 ||
         !has_hidden_holes(search->context->space, &search->set->variables, &search->variables)))
        return search->final.visit(search, &betas, NULL);
    return solve_final(&search->final, &betas);
}

static bool branch_on_disjunctions(nested_search *search)
{
    uint32_t place = choose_disjunction(search);
    if (place == NO_GOAL)
        return finish_branch(search);
    return is_worth_branching(search) && branch(search, place);
}

/* An equation that is true tends to fix the hidden holes, so the tree of cases is like a list. */
static bool branch_on_obstacles(nested_search *search)
{
    formula atom = residue_obstacle(search->context, &search->set->variables);
    if (atom == FORMULA_TRUE) {
        search->residue = residue_formula(search->context, &search->set->variables);
        return finish_branch(search);
    }
    return is_worth_branching(search) &&
           (try_option(search, atom, formula_not(atom)) || try_option(search, atom, atom));
}

static bool explore(nested_search *search)
{
    workspace *space = search->context->space;
    budget_descend(space->budget);
    search->gave_up = is_past_limits(search);
    if (search->gave_up)
        return true;
    arena_mark scratch = arena_save(space->scratch);
    bool ended =
        search->keeps_residues ? branch_on_obstacles(search) : branch_on_disjunctions(search);
    arena_restore(space->scratch, scratch);
    return ended;
}

static bool run(nested_search *search, formula subject)
{
    context *current = search->context;
    context_mark mark = context_checkpoint(current);
    search->final.basics = current->formulas->basics;
    search->final.data = search;
    bool ended = context_assume(current, subject) && context_propagate(current) && explore(search);
    context_undo(current, mark);
    return ended;
}

static bool collect_case(void *data, const basic_vector *betas, const escape *latest)
{
    (void)latest;
    nested_search *search = data;
    formula found = cubes_case(search->set, betas);
    if (search->residue == FORMULA_TRUE)
        cubes_add(search->set, found);
    else
        VECTOR_PUSH(search->set->arena, search->with_residues,
                    formula_and2(search->context->formulas, found, search->residue));
    return cubes_have_true(search->set);
}

static void collect_cases(nested_search *search, cube_set *set, formula subject)
{
    arena *scratch = set->context->space->scratch;
    arena_mark mark = arena_save(scratch);
    search->context = set->context;
    search->set = set;
    search->final = (final_task){.free_variables = set->variables, .visit = collect_case};
    search->variables = formula_variables(set->context->formulas, subject);
    run(search, subject);
    arena_restore(scratch, mark);
    if (!search->gave_up)
        cubes_remove_subsumed(set);
}

bool solve_nested(cube_set *set, formula subject, nested_limits limits)
{
    nested_search search = {.limits = limits};
    collect_cases(&search, set, subject);
    return !search.gave_up;
}

formula solve_nested_partly(cube_set *set, formula subject)
{
    nested_search search = {.limits.ticks = NO_TICK_LIMIT, .keeps_residues = true};
    collect_cases(&search, set, subject);
    VECTOR_PUSH(set->arena, search.with_residues, cubes_disjunction(set));
    return formula_or(set->context->formulas, search.with_residues.at, search.with_residues.size);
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
                            .limits.ticks = tick_limit};
    if (!run(&search, subject))
        return VERDICT_UNSAT;
    return search.gave_up ? VERDICT_UNKNOWN : VERDICT_SAT;
}
