/* A disjunction of satisfiable cubes over some variables, as the search collects it. */
#ifndef COPSE_TREES_CUBES_H
#define COPSE_TREES_CUBES_H

#include "trees/context.h"

typedef struct {
    context *context;
    arena *arena;
    tree_vector variables;
    formula_vector cubes;
    formula_vector general; /* those that are not points, and so may cover others */
    map seen;
} cube_set;

/* The cube for what the workspace and the negations of the betas say about the variables, or
 * false if that is unsatisfiable. The betas depend on no hole that the variables do not reach. */
formula cubes_case(const cube_set *set, const basic_vector *betas);
void cubes_add(cube_set *set, formula whole);

/* Whether the context plainly implies one of the cubes. */
bool cubes_cover_context(const cube_set *set);

/* Removes each cube that plainly implies another. The context must be empty. */
void cubes_remove_subsumed(cube_set *set);

/* An empty set over the same variables. */
static inline cube_set cubes_like(const cube_set *set)
{
    return (cube_set){.context = set->context, .arena = set->arena, .variables = set->variables};
}

static inline bool cubes_have_true(const cube_set *set)
{
    return map_has(&set->seen, FORMULA_TRUE);
}

static inline formula cubes_disjunction(const cube_set *set)
{
    return formula_or(set->context->formulas, set->cubes.at, set->cubes.size);
}

#endif
