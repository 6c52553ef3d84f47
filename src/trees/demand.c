#include "trees/demand.h"

/* The note of a node that is below more than one defined hole. */
#define SHARED UINT32_MAX

/* A hole to which the beta gave an equation. */
typedef struct {
    tree node;
    bool recursive;
    bool has_choice; /* it alone reaches one of the beta's own holes */
} defined_hole;

typedef struct {
    demand_table *table;
    workspace *space;
    workspace_mark mark; /* from before the beta */
    uint64_t visible;
    VECTOR(defined_hole) defined;
    tree_vector reached; /* the holes below those */
} inspection;

/* True if a hole was marked that had not been. */
static bool mark_visible(workspace *space, tree subject)
{
    if (tree_is_ground(subject) || node_of(space, subject)->visible == space->stamp)
        return false;
    budget_descend(space->budget);
    node_of(space, subject)->visible = space->stamp;
    bool found_hole = tree_is_hole(space, subject);
    for (uint32_t i = 0; i < node_arity(space, subject); i++)
        found_hole |= mark_visible(space, tree_field(space, subject, i));
    return found_hole;
}

static bool mark_all_visible(workspace *space, const tree_vector *variables)
{
    bool found_hole = false;
    VECTOR_EACH (variable, *variables)
        found_hole |= mark_visible(space, tree_find(space, *variable));
    return found_hole;
}

bool has_hidden_holes(workspace *space, const tree_vector *free_variables,
                      const tree_vector *all_variables)
{
    workspace_new_stamp(space);
    mark_all_visible(space, free_variables);
    return mark_all_visible(space, all_variables);
}

static bool is_outer(const inspection *look, tree node)
{
    return tree_index(node) < look->mark.nodes;
}

/* Leaves in each node's note which defined hole reaches it. No node is entered more than twice. */
static void claim(inspection *look, tree subject, uint32_t owner)
{
    workspace *space = look->space;
    if (tree_is_ground(subject))
        return;
    tree_node *node = node_of(space, subject);
    if (node->stamp != space->stamp) {
        node->stamp = space->stamp;
        node->note = owner;
        if (!node->constructor)
            VECTOR_PUSH(space->scratch, look->reached, subject);
    } else if (node->note == owner || node->note == SHARED) {
        return;
    } else {
        node->note = SHARED;
    }
    budget_descend(space->budget);
    defined_hole *defined = &look->defined.at[owner];
    for (uint32_t i = 0; i < node_arity(space, subject); i++) {
        tree field = tree_field(space, subject, i);
        defined->recursive |= field == tree_find(space, defined->node);
        claim(look, field, owner);
    }
}

static void add_demand(inspection *look, demand made)
{
    if (node_of(look->space, made.node)->visible == look->visible)
        return;
    made.beta = look->table->betas.size;
    VECTOR_PUSH(look->space->scratch, look->table->demands, made);
}

static demand demand_of_equation(const inspection *look, const defined_hole *defined)
{
    const workspace *space = look->space;
    tree root = tree_find(space, defined->node);
    demand made = {.node = defined->node, .constructor = tree_constructor(space, root)};
    made.kind = defined->has_choice && !defined->recursive ? DEMAND_SHAPE : DEMAND_VALUE;
    if (made.constructor && !defined->recursive)
        made.is_generator_equation = tree_is_ground(root)
                                         ? !value_of(space, root)->cyclic
                                         : !is_outer(look, node_of(space, root)->fields);
    return made;
}

/* Reads the demands of the beta that was just assumed off the trail. */
static void inspect(inspection *look)
{
    workspace *space = look->space;
    look->defined.size = look->reached.size = 0;
    workspace_new_stamp(space);
    for (uint32_t i = look->mark.trail; i < space->trail.size; i++) {
        tree_change change = space->trail.at[i];
        if (is_outer(look, change.node) &&
            (change.kind == CHANGE_BOUND || change.kind == CHANGE_EXPANDED)) {
            VECTOR_PUSH(space->scratch, look->defined, (defined_hole){.node = change.node});
            claim(look, tree_find(space, change.node), look->defined.size - 1);
        }
    }
    VECTOR_EACH (hole, look->reached) {
        uint32_t owner = node_of(space, *hole)->note;
        if (is_outer(look, *hole))
            add_demand(look, (demand){.kind = DEMAND_VALUE, .node = *hole});
        else if (owner != SHARED)
            look->defined.at[owner].has_choice = true;
    }
    VECTOR_EACH (defined, look->defined)
        add_demand(look, demand_of_equation(look, defined));
    for (uint32_t i = look->mark.trail; i < space->trail.size; i++) {
        tree_change change = space->trail.at[i];
        if (change.kind == CHANGE_FINITE && is_outer(look, change.node) &&
            node_of(space, change.node)->stamp != space->stamp)
            add_demand(look, (demand){.kind = DEMAND_FINITE, .node = change.node});
    }
}

static void group_by_hole(demand_table *table)
{
    workspace *space = table->space;
    workspace_new_stamp(space);
    for (uint32_t i = 0; i < table->demands.size; i++) {
        demand *made = &table->demands.at[i];
        tree_node *node = node_of(space, made->node);
        if (node->stamp != space->stamp) {
            node->stamp = space->stamp;
            node->note = table->holes.size;
            VECTOR_PUSH(space->scratch, table->holes,
                        (demanded_hole){.node = made->node, .first = NO_DEMAND});
        }
        demanded_hole *hole = &table->holes.at[node->note];
        made->hole = node->note;
        made->next = hole->first;
        hole->first = i;
        hole->counts[made->kind]++;
    }
}

bool demands_collect(demand_table *table, basic_table *basics, const basic_vector *betas,
                     const tree_vector *free_variables)
{
    workspace *space = basics->space;
    *table = (demand_table){.space = space};
    inspection look = {.table = table,
                       .space = space,
                       .mark = workspace_save(space),
                       .visible = workspace_new_stamp(space)};
    mark_all_visible(space, free_variables);
    VECTOR_RESERVE(space->scratch, table->betas, betas->size);
    VECTOR_EACH (beta, *betas) {
        bool possible = basic_assume(basics, *beta);
        bool implied = possible && !workspace_is_stronger(space, look.mark);
        if (possible) {
            uint32_t first = table->demands.size;
            inspect(&look);
            VECTOR_PUSH(space->scratch, table->betas,
                        (demanding_beta){*beta, first, table->demands.size, false});
        }
        workspace_undo(space, look.mark);
        if (implied)
            return false;
    }
    group_by_hole(table);
    return true;
}

void demands_drop_beta(demand_table *table, uint32_t beta)
{
    demanding_beta *dropped = &table->betas.at[beta];
    dropped->dropped = true;
    for (uint32_t i = dropped->first; i < dropped->end; i++)
        table->holes.at[table->demands.at[i].hole].counts[table->demands.at[i].kind]--;
}

basic_vector demands_remaining_betas(const demand_table *table)
{
    basic_vector remaining = {0};
    VECTOR_EACH (entry, table->betas)
        if (!entry->dropped)
            VECTOR_PUSH(table->space->scratch, remaining, entry->beta);
    return remaining;
}

static const symbol *needed_constructor(const demand_table *table, const demanding_beta *entry,
                                        tree hole)
{
    for (uint32_t i = entry->first; i < entry->end; i++)
        if (table->demands.at[i].node == hole)
            return table->demands.at[i].constructor;
    return NULL;
}

sorted_betas demands_sort_betas(const demand_table *table, tree hole)
{
    arena *scratch = table->space->scratch;
    sorted_betas sorted = {.hole = hole, .all = demands_remaining_betas(table)};
    VECTOR_EACH (entry, table->betas) {
        if (entry->dropped)
            continue;
        const symbol *needed = needed_constructor(table, entry, hole);
        basic_vector *group =
            needed ? map_get(&sorted.needing, needed->index) : &sorted.needing_none;
        if (!group) {
            group = ARENA_NEW(scratch, basic_vector);
            map_put(scratch, &sorted.needing, needed->index, group);
        }
        VECTOR_PUSH(scratch, *group, entry->beta);
    }
    return sorted;
}

basic_vector sorted_betas_of_case(const sorted_betas *sorted, const workspace *space)
{
    const symbol *constructor = tree_constructor(space, tree_find(space, sorted->hole));
    if (!constructor)
        return sorted->all;
    const basic_vector *group = map_get(&sorted->needing, constructor->index);
    if (!group)
        return sorted->needing_none;
    basic_vector betas = {0};
    VECTOR_EACH (beta, *group)
        VECTOR_PUSH(space->scratch, betas, *beta);
    VECTOR_EACH (beta, sorted->needing_none)
        VECTOR_PUSH(space->scratch, betas, *beta);
    return betas;
}
