#include "simplify/cubes.h"

#include "simplify/final.h"

/* Bounds the quadratic search for betas that imply others. */
enum { MOST_SUBSUMING_BETAS = 64 };

void cubes_add(cube_set *set, formula whole)
{
    if (whole == FORMULA_FALSE || !map_add(set->arena, &set->seen, whole))
        return;
    VECTOR_PUSH(set->arena, set->cubes, whole);
    if (!basic_is_point(formula_alpha(set->context->formulas, whole), set->variables.size))
        VECTOR_PUSH(set->arena, set->general, whole);
}

static bool implies_another(basic_table *basics, const basic *beta, const basic_vector *general)
{
    if (general->size == 0)
        return false;
    workspace_mark mark = workspace_save(basics->space);
    bool implies = !basic_assume(basics, beta);
    for (uint32_t i = 0; i < general->size && !implies; i++)
        implies = general->at[i] != beta && basic_test(basics, general->at[i]) == TRUTH_TRUE;
    workspace_undo(basics->space, mark);
    return implies;
}

/* Captured betas include alpha and are canonical, so no two of them imply each other. */
static void remove_subsumed_betas(const cube_set *set, basic_vector *betas)
{
    basic_table *basics = set->context->formulas->basics;
    basic_vector general = {0};
    VECTOR_EACH (beta, *betas)
        if (general.size < MOST_SUBSUMING_BETAS && !basic_is_point(*beta, set->variables.size))
            VECTOR_PUSH(basics->space->scratch, general, *beta);
    uint32_t kept = 0;
    VECTOR_EACH (beta, *betas)
        if (!implies_another(basics, *beta, &general))
            betas->at[kept++] = *beta;
    betas->size = kept;
}

void cubes_add_case(cube_set *set, const basic_vector *betas)
{
    workspace *space = set->context->space;
    basic_table *basics = set->context->formulas->basics;
    if (!betas_are_avoidable(basics, betas))
        return;
    arena_mark scratch = arena_save(space->scratch);
    workspace_mark mark = workspace_save(space);
    cube found = {.alpha = basic_capture(basics, &set->variables)};
    VECTOR_EACH (beta, *betas) {
        if (basic_assume(basics, *beta))
            VECTOR_PUSH(space->scratch, found.betas, basic_capture(basics, &set->variables));
        workspace_undo(space, mark);
    }
    if (found.betas.size > 1)
        remove_subsumed_betas(set, &found.betas);
    cubes_add(set, formula_of_cube(set->context->formulas, &found));
    arena_restore(space->scratch, scratch);
}

static bool is_covered(const cube_set *set, formula except)
{
    VECTOR_EACH (other, set->general)
        if (*other != except && context_implies_cube(set->context, *other))
            return true;
    return false;
}

bool cubes_cover_context(const cube_set *set)
{
    return is_covered(set, FORMULA_FALSE);
}

static void remove_general(cube_set *set, formula whole)
{
    VECTOR_EACH (other, set->general)
        if (*other == whole) {
            *other = VECTOR_POP(set->general);
            return;
        }
}

void cubes_remove_subsumed(cube_set *set)
{
    if (set->general.size == 0 || set->cubes.size == 1)
        return;
    context_mark mark = context_save(set->context);
    uint32_t kept = 0;
    VECTOR_EACH (whole, set->cubes) {
        if (context_assume(set->context, *whole) && !is_covered(set, *whole))
            set->cubes.at[kept++] = *whole;
        else
            remove_general(set, *whole);
        context_undo(set->context, mark);
    }
    set->cubes.size = kept;
}
