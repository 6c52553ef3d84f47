#include "trees/cubes.h"

#include "trees/final.h"
#include "trees/restate.h"

/* Bounds the quadratic search for betas that imply others. Doubling it shortens long cubes a
 * little, at four times the cost. */
enum { MOST_SUBSUMING_BETAS = 64 };

void cubes_add(cube_set *set, formula whole)
{
    if (whole == FORMULA_FALSE || !map_add(set->arena, &set->seen, whole))
        return;
    VECTOR_PUSH(set->arena, set->cubes, whole);
    if (!basic_is_point(formula_alpha(set->context->formulas, whole), set->variables.size))
        VECTOR_PUSH(set->arena, set->general, whole);
}

/* Those that others may imply. Of very many, the ground ones are unlikely to be implied. */
static basic_vector general_betas(arena *scratch, const basic_vector *betas)
{
    basic_vector general = {0};
    VECTOR_EACH (beta, *betas)
        if (betas->size <= MOST_SUBSUMING_BETAS ||
            (general.size < MOST_SUBSUMING_BETAS && !basic_is_point(*beta, (*beta)->root_count)))
            VECTOR_PUSH(scratch, general, *beta);
    return general;
}

/* A beta that is not needed leaves the general ones, so that of two equivalent ones one stays. */
static bool is_needed(basic_table *basics, const basic *beta, basic_vector *general)
{
    workspace_mark mark = workspace_save(basics->space);
    bool needed = basic_assume(basics, beta);
    for (uint32_t i = 0; i < general->size && needed; i++)
        needed = general->at[i] == beta || basic_test(basics, general->at[i]) != TRUTH_TRUE;
    workspace_undo(basics->space, mark);
    for (uint32_t i = general->size; i-- > 0 && !needed;)
        if (general->at[i] == beta)
            general->at[i] = VECTOR_POP(*general);
    return needed;
}

formula cubes_case(const cube_set *set, const basic_vector *betas)
{
    basic_table *basics = set->context->formulas->basics;
    arena *scratch = basics->space->scratch;
    arena_mark mark = arena_save(scratch);
    basic_vector general = general_betas(scratch, betas);
    cube found = {0};
    VECTOR_EACH (beta, *betas)
        if (is_needed(basics, *beta, &general))
            VECTOR_PUSH(scratch, found.betas, restate_basic(basics, &set->variables, *beta));
    formula result = FORMULA_FALSE;
    if (betas_are_avoidable(basics, &found.betas)) {
        found.alpha = basic_capture(basics, &set->variables);
        result = formula_of_cube(set->context->formulas, &found);
    }
    arena_restore(scratch, mark);
    return result;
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
    context_mark mark = context_checkpoint(set->context);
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
