#include "trees/restate.h"

#include "trees/demand.h"
#include "trees/formula.h"

static void assign_owner(workspace *space, tree subject, uint32_t owner)
{
    if (tree_is_ground(subject) || node_of(space, subject)->stamp == space->stamp)
        return;
    budget_descend(space->budget);
    node_of(space, subject)->stamp = space->stamp;
    node_of(space, subject)->note = owner;
    for (uint32_t i = 0; i < node_arity(space, subject); i++)
        assign_owner(space, tree_field(space, subject, i), owner);
}

/* Leaves in each hole's note the place of a variable that reaches it: one that is the hole, or
 * else the innermost, which is the next to be eliminated. */
static void assign_owners(workspace *space, const tree_vector *variables)
{
    workspace_new_stamp(space);
    budget_tick(space->budget, variables->size);
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t i = variables->size; i-- > 0;) {
            tree root = tree_find(space, variables->at[i]);
            if (pass == 1 || tree_is_hole(space, root))
                assign_owner(space, root, i);
        }
}

static tree_vector needed_variables(basic_table *basics, const tree_vector *variables,
                                    const basic *original)
{
    workspace *space = basics->space;
    if (variables->size == 1)
        return *variables;
    tree_vector needed = {0};
    demand_table table;
    if (!demands_collect(&table, basics, &(basic_vector){.at = &original, .size = 1}, &needed))
        return needed;
    assign_owners(space, variables);
    map taken = {0};
    VECTOR_EACH (hole, table.holes) {
        uint32_t owner = node_of(space, hole->node)->note;
        if (map_add(space->scratch, &taken, owner))
            VECTOR_PUSH(space->scratch, needed, variables->at[owner]);
    }
    variables_sort(&needed);
    return needed;
}

const basic *restate_basic(basic_table *basics, const tree_vector *free_variables,
                           const basic *original)
{
    workspace *space = basics->space;
    arena_mark scratch = arena_save(space->scratch);
    tree_vector needed = needed_variables(basics, free_variables, original);
    workspace_mark mark = workspace_save(space);
    basic_assume(basics, original);
    const basic *restated = basic_capture(basics, &needed);
    workspace_undo(space, mark);
    arena_restore(space->scratch, scratch);
    return restated;
}
