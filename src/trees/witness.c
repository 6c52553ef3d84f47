#include "trees/witness.h"

#include "trees/minimise.h"

/* Small values read better, but fresh ones are sure to fit. Each further try is a test of every
 * beta, and rarely succeeds. */
enum { SMALL_VALUES_TO_TRY = 4 };

static bool try_value(basic_table *basics, const escape *way_out, value *candidate)
{
    workspace *space = basics->space;
    workspace_mark mark = workspace_save(space);
    bool fits = workspace_equate(space, way_out->hole, tree_of_value(space, candidate));
    for (uint32_t i = 0; fits && i < way_out->betas.size; i++)
        fits = basic_test(basics, way_out->betas.at[i]) == TRUTH_FALSE;
    if (!fits)
        workspace_undo(space, mark);
    return fits;
}

/* The values that a beta names, which saves trying each of many against each of many betas. */
static map values_taken(basic_table *basics, const escape *way_out)
{
    workspace *space = basics->space;
    workspace_mark mark = workspace_save(space);
    map taken = {0};
    VECTOR_EACH (beta, way_out->betas) {
        if (basic_assume(basics, *beta))
            map_add(space->scratch, &taken, workspace_fold(space, way_out->hole));
        workspace_undo(space, mark);
    }
    return taken;
}

static bool try_values(basic_table *basics, const escape *way_out, const map *taken, bool finite)
{
    workspace *space = basics->space;
    sort *sort = node_of(space, way_out->hole)->sort;
    uint64_t count = finite ? sort->facts.finite_count : sort->facts.infinite_count;
    for (uint64_t i = 0; i < count; i++) {
        budget_tick(space->budget, 4);
        value *candidate = count == SORT_MANY && i >= SMALL_VALUES_TO_TRY
                               ? value_fresh(space->pool, sort, finite)
                               : value_nth(space->pool, sort, finite, i);
        if (!map_has(taken, tree_of_value(space, candidate)) &&
            try_value(basics, way_out, candidate))
            return true;
    }
    return false;
}

static void fill_unconstrained_holes(workspace *space, const escape *latest)
{
    uint64_t escapes = workspace_new_stamp(space);
    for (const escape *way_out = latest; way_out; way_out = way_out->earlier)
        node_of(space, way_out->hole)->stamp = escapes;
    for (uint32_t i = 0; i < space->nodes.size; i++) {
        const tree_node *node = &space->nodes.at[i];
        if (node->parent == tree_at(i) && !node->constructor && node->stamp != escapes)
            workspace_equate(space, tree_at(i),
                             tree_of_value(space, value_default(space->pool, node->sort)));
    }
}

void witness_build(basic_table *basics, const escape *latest, model *model)
{
    workspace *space = basics->space;
    workspace_mark mark = workspace_save(space);
    fill_unconstrained_holes(space, latest);
    for (const escape *way_out = latest; way_out; way_out = way_out->earlier) {
        map taken = values_taken(basics, way_out);
        if (way_out->must_be_infinite || !try_values(basics, way_out, &taken, true))
            try_values(basics, way_out, &taken, false);
    }

    tree_vector constants = {0};
    for (uint32_t i = 0; i < space->variables.size; i++)
        if (term_is_constant(space->variables.at[i]))
            VECTOR_PUSH(space->arena, constants, tree_at(i));
    workspace_minimise(space, &constants);
    VECTOR_EACH (constant, constants)
        model_set(model, space->variables.at[tree_index(*constant)]->symbol, NULL,
                  value_of(space, tree_find(space, *constant)));
    workspace_undo(space, mark);
}
