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

static bool workspace_implies_another(basic_table *basics, const basic *beta,
                                      const basic_vector *general)
{
    VECTOR_EACH (other, *general)
        if (*other != beta && basic_test(basics, *other) == TRUTH_TRUE)
            return true;
    return false;
}

/* Those that may be implied by others, as far as the bound allows. */
static basic_vector general_betas(const cube_set *set, const basic_vector *betas)
{
    basic_vector general = {0};
    VECTOR_EACH (beta, *betas)
        if (general.size < MOST_SUBSUMING_BETAS && !basic_is_point(*beta, set->variables.size))
            VECTOR_PUSH(set->context->space->scratch, general, *beta);
    return general;
}

/* Appends the betas as formulas about the set's variables, but none that implies a general one.
 * These include alpha and are canonical, so no two of them imply each other. */
static void capture_betas(const cube_set *set, const basic_vector *betas,
                          const basic_vector *general, basic_vector *captured)
{
    basic_table *basics = set->context->formulas->basics;
    workspace_mark mark = workspace_save(basics->space);
    VECTOR_EACH (beta, *betas) {
        if (basic_assume(basics, *beta) && !workspace_implies_another(basics, *beta, general))
            VECTOR_PUSH(basics->space->scratch, *captured, basic_capture(basics, &set->variables));
        workspace_undo(basics->space, mark);
    }
}

/* Leaves out the variables, outer ones first, on which the beta only repeats the workspace. */
static const basic *trim(basic_table *basics, const basic *beta)
{
    workspace *space = basics->space;
    workspace_mark mark = workspace_save(space);
    for (uint32_t root = 0; root < beta->root_count && beta->root_count > 1;) {
        tree_vector others = basic_variables(space->scratch, beta);
        memmove(others.at + root, others.at + root + 1, (--others.size - root) * sizeof(tree));
        basic_assume(basics, beta);
        const basic *shorter = basic_capture(basics, &others);
        workspace_undo(space, mark);
        if (basic_assume(basics, shorter) && basic_test(basics, beta) == TRUTH_TRUE)
            beta = shorter;
        else
            root++;
        workspace_undo(space, mark);
    }
    return beta;
}

/* Ground betas can be very many, so they are only compared with the others. */
static basic_vector needed_betas(const cube_set *set, const basic_vector *betas)
{
    basic_vector ground = {0};
    if (betas->size == 0)
        return ground;
    basic_vector others = {0};
    VECTOR_EACH (beta, *betas) {
        if (betas->size > MOST_SUBSUMING_BETAS && basic_is_point(*beta, (*beta)->root_count))
            VECTOR_PUSH(set->context->space->scratch, ground, *beta);
        else
            VECTOR_PUSH(set->context->space->scratch, others, *beta);
    }
    basic_vector canonical = {0};
    capture_betas(set, &others, &(basic_vector){0}, &canonical);

    basic_vector general = general_betas(set, &canonical);
    basic_vector needed = {0};
    capture_betas(set, &canonical, &general, &needed);
    VECTOR_EACH (beta, needed)
        *beta = trim(set->context->formulas->basics, *beta);
    if (others.size > MOST_SUBSUMING_BETAS)
        others.size = MOST_SUBSUMING_BETAS;
    capture_betas(set, &ground, &others, &needed);
    return needed;
}

void cubes_add_case(cube_set *set, const basic_vector *betas)
{
    basic_table *basics = set->context->formulas->basics;
    arena_mark scratch = arena_save(basics->space->scratch);
    cube found = {.betas = needed_betas(set, betas)};
    if (betas_are_avoidable(basics, &found.betas)) {
        found.alpha = basic_capture(basics, &set->variables);
        cubes_add(set, formula_of_cube(set->context->formulas, &found));
    }
    arena_restore(basics->space->scratch, scratch);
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
