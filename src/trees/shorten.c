#include "trees/shorten.h"

#include "trees/instantiation.h"
#include "trees/nested.h"

/* A cube with more cases is not split. Raising this keeps more solved forms to the paper's
 * definition, and makes them too long to read. */
enum { MOST_CASES_OF_A_CUBE = 256 };

typedef struct {
    context *context;
    formula_table *formulas;
    formula whole; /* the disjunction */
    bool stay_solved;
    uint64_t tick_limit;
} shortening;

/* False if the workspace implies a beta. Otherwise leaves only the betas that are still open. */
static bool find_free_split(basic_table *basics, basic_vector *betas, instantiation *split)
{
    demand_table table;
    if (!demands_collect(&table, basics, betas, &(tree_vector){0}))
        return false;
    *betas = demands_remaining_betas(&table);
    *split = find_instantiation_by_definition(&table);
    return true;
}

static bool is_solved(basic_table *basics, const cube *candidate)
{
    workspace_mark mark = workspace_save(basics->space);
    basic_vector betas = candidate->betas;
    instantiation split;
    bool solved = basic_assume(basics, candidate->alpha) &&
                  find_free_split(basics, &betas, &split) && split.kind == SPLIT_NONE;
    workspace_undo(basics->space, mark);
    return solved;
}

static bool has_time(const shortening *task)
{
    return task->context->space->budget->ticks <= task->tick_limit;
}

static bool implies(const shortening *task, formula premise, formula conclusion)
{
    formula counterexample = formula_and2(task->formulas, premise, formula_not(conclusion));
    return solve_nested_once(task->context, counterexample, task->tick_limit, NULL) ==
           VERDICT_UNSAT;
}

/* Whether the candidate may take the place of the original. */
static bool may_replace(const shortening *task, formula original, const cube *candidate)
{
    formula changed = formula_of_cube(task->formulas, candidate);
    return (!task->stay_solved || is_solved(task->formulas->basics, candidate)) &&
           implies(task, changed, task->whole) && implies(task, original, changed);
}

/* Cuts parts off one of the cube's basics for as long as that is allowed. */
static void weaken(const shortening *task, cube *parts, const basic **subject)
{
    formula original = formula_of_cube(task->formulas, parts);
    for (uint32_t attempt = 0; attempt < 2 * (*subject)->size && has_time(task);) {
        const basic *before = *subject;
        *subject = basic_cut(task->formulas->basics, before, attempt / 2, attempt % 2);
        if (*subject && may_replace(task, original, parts)) {
            attempt = 0;
        } else {
            *subject = before;
            attempt++;
        }
    }
}

static void drop_needless_betas(const shortening *task, cube *parts)
{
    for (uint32_t i = parts->betas.size; i-- > 0 && has_time(task);) {
        const basic *beta = parts->betas.at[i];
        parts->betas.at[i] = VECTOR_LAST(parts->betas);
        parts->betas.size--;
        if (!implies(task, formula_of_cube(task->formulas, parts), task->whole))
            parts->betas.at[parts->betas.size++] = beta;
    }
}

static formula shorten_cube(const shortening *task, formula original)
{
    arena *scratch = task->context->space->scratch;
    arena_mark mark = arena_save(scratch);
    cube parts = formula_as_cube(task->formulas, original);
    drop_needless_betas(task, &parts);
    for (uint32_t i = 0; i < parts.betas.size && has_time(task); i++)
        weaken(task, &parts, &parts.betas.at[i]);
    weaken(task, &parts, &parts.alpha);
    drop_needless_betas(task, &parts);
    formula result = formula_of_cube(task->formulas, &parts);
    arena_restore(scratch, mark);
    return result;
}

static bool is_plainly_covered(const cube_set *set, formula whole)
{
    context_mark mark = context_checkpoint(set->context);
    bool covered = !context_assume(set->context, whole) || cubes_cover_context(set);
    context_undo(set->context, mark);
    return covered;
}

static void remove_redundant_cubes(const shortening *task, cube_set *set)
{
    for (uint32_t i = set->cubes.size; i-- > 0 && has_time(task);) {
        formula candidate = set->cubes.at[i];
        set->cubes.at[i] = FORMULA_FALSE;
        if (!implies(task, candidate, cubes_disjunction(set)))
            set->cubes.at[i] = candidate;
    }
    cube_set kept = cubes_like(set);
    VECTOR_EACH (whole, set->cubes)
        cubes_add(&kept, *whole);
    *set = kept;
}

void cubes_shorten(cube_set *set, bool stay_solved, uint64_t tick_limit)
{
    shortening task = {set->context, set->context->formulas, cubes_disjunction(set), stay_solved,
                       tick_limit};
    cube_set shorter = cubes_like(set);
    VECTOR_EACH (whole, set->cubes)
        if (!is_plainly_covered(&shorter, *whole))
            cubes_add(&shorter, shorten_cube(&task, *whole));
    cubes_remove_subsumed(&shorter);
    remove_redundant_cubes(&task, &shorter);
    *set = shorter;
}

/* False if the allowance of cases ran out. */
static bool add_cases(cube_set *cases, basic_vector betas, uint64_t *allowance)
{
    workspace *space = cases->context->space;
    budget_descend(space->budget);
    instantiation split;
    if (!find_free_split(cases->context->formulas->basics, &betas, &split))
        return true;
    if (split.kind == SPLIT_NONE) {
        cubes_add(cases, cubes_case(cases, &betas));
        return true;
    }
    if (split.case_count > *allowance)
        return false;
    *allowance -= split.case_count;
    workspace_mark mark = workspace_save(space);
    bool complete = true;
    for (uint64_t i = 0; i < split.case_count && complete; i++) {
        complete = !instantiate(space, &split, i) || add_cases(cases, betas, allowance);
        workspace_undo(space, mark);
    }
    return complete;
}

void cubes_instantiate(cube_set *set)
{
    workspace *space = set->context->space;
    formula_table *formulas = set->context->formulas;
    cube_set solved = cubes_like(set);
    VECTOR_EACH (whole, set->cubes) {
        arena_mark scratch = arena_save(space->scratch);
        workspace_mark mark = workspace_save(space);
        cube parts = formula_as_cube(formulas, *whole);
        cube_set cases = cubes_like(set);
        uint64_t allowance = MOST_CASES_OF_A_CUBE;
        if (basic_assume(formulas->basics, parts.alpha) &&
            add_cases(&cases, parts.betas, &allowance)) {
            VECTOR_EACH (part, cases.cubes)
                cubes_add(&solved, *part);
        } else {
            cubes_add(&solved, *whole);
        }
        workspace_undo(space, mark);
        arena_restore(space->scratch, scratch);
    }
    *set = solved;
}
