#include "trees/workspace.h"

#include <assert.h>

workspace *workspace_new(arena *arena, struct arena *scratch, store *store, value_pool *pool)
{
    workspace *space = ARENA_NEW(arena, workspace);
    space->store = store;
    space->budget = store->budget;
    space->arena = arena;
    space->scratch = scratch;
    space->pool = pool;
    /* Keeps the first chunk, which would otherwise come and go with each use. */
    arena_allocate(scratch, 1);
    return space;
}

tree workspace_hole(workspace *space, sort *sort)
{
    tree hole = tree_at(space->nodes.size);
    tree parent = hole;
    if (sort_size(sort) == 1)
        parent = tree_of_value(space, value_default(space->pool, sort));
    VECTOR_PUSH(space->arena, space->nodes, (tree_node){.parent = parent, .sort = sort});
    return hole;
}

tree workspace_variable(workspace *space, term *name)
{
    uint64_t known = map_get_number(&space->variable_nodes, name->id);
    if (known)
        return tree_at((uint32_t)known - 1);
    assert(space->nodes.size == space->variables.size);
    tree hole = workspace_hole(space, name->sort);
    VECTOR_PUSH(space->arena, space->variables, name);
    map_put_number(space->arena, &space->variable_nodes, name->id, space->variables.size);
    return hole;
}

static void record(workspace *space, tree node, change_kind kind)
{
    VECTOR_PUSH(space->arena, space->trail, (tree_change){node, kind});
}

void workspace_undo(workspace *space, workspace_mark mark)
{
    while (space->trail.size > mark.trail) {
        tree_change change = VECTOR_POP(space->trail);
        tree_node *node = node_of(space, change.node);
        if (change.kind == CHANGE_EXPANDED)
            node->constructor = NULL;
        else if (change.kind == CHANGE_FINITE)
            node->finite = false;
        else
            node->parent = change.node;
    }
    space->nodes.size = mark.nodes;
    space->must_be_finite.size = space->must_be_acyclic.size = 0;
}

bool workspace_is_stronger(const workspace *space, workspace_mark mark)
{
    for (uint32_t i = mark.trail; i < space->trail.size; i++)
        if (space->trail.at[i].kind != CHANGE_MERGED)
            return true;
    return false;
}

void workspace_merge(workspace *space, tree node, tree equal)
{
    record(space, node, CHANGE_MERGED);
    node_of(space, node)->parent = equal;
}

void workspace_require_finite(workspace *space, tree subject)
{
    VECTOR_PUSH(space->arena, space->must_be_finite, subject);
}

/* Rules 2, 3 and 8. */
static bool bind(workspace *space, tree hole, tree target)
{
    record(space, hole, CHANGE_BOUND);
    tree_node *node = node_of(space, hole);
    node->parent = target;
    if (tree_is_ground(target))
        return !node->finite || value_of(space, target)->finite;
    if (node->finite)
        workspace_require_finite(space, target);
    if (node->sort->kind == SORT_DATATYPE && node->sort->facts.recursive &&
        !tree_is_hole(space, target))
        VECTOR_PUSH(space->arena, space->must_be_acyclic, target);
    return true;
}

/* The paper's order of variables, in which inner ones come last. The order of the outer ones is
 * free, and a scrambled one keeps the chains of equations short. */
static bool comes_later(const workspace *space, tree left, tree right)
{
    const uint32_t golden_ratio = 0x9e3779b9;
    if (left >= space->first_inner || right >= space->first_inner)
        return left > right;
    return left * golden_ratio > right * golden_ratio;
}

/* Of two equal trees, the one that says less or comes later is defined by the other. */
static bool gives_way(const workspace *space, tree left, tree right)
{
    if (tree_is_ground(left) || tree_is_ground(right))
        return tree_is_ground(right);
    if (tree_is_hole(space, left))
        return !tree_is_hole(space, right) || comes_later(space, left, right);
    return !tree_is_hole(space, right) &&
           comes_later(space, node_of(space, left)->fields, node_of(space, right)->fields);
}

/* Rules 1 to 5. */
bool workspace_equate(workspace *space, tree left, tree right)
{
    left = tree_find(space, left);
    right = tree_find(space, right);
    if (left == right)
        return true;
    tree defined = gives_way(space, left, right) ? left : right;
    tree kept = defined == left ? right : left;
    if (tree_is_ground(defined))
        return false;
    const symbol *constructor = node_of(space, defined)->constructor;
    if (!constructor)
        return bind(space, defined, kept);
    if (constructor != tree_constructor(space, kept))
        return false;
    budget_descend(space->budget);
    workspace_merge(space, defined, kept);
    for (uint32_t i = 0; i < constructor->arity; i++)
        if (!workspace_equate(space, tree_field(space, defined, i), tree_field(space, kept, i)))
            return false;
    return true;
}

bool workspace_construct(workspace *space, tree subject, symbol *constructor)
{
    subject = tree_find(space, subject);
    if (!tree_is_hole(space, subject))
        return tree_constructor(space, subject) == constructor;
    if (constructor->arity == 0) {
        value *constant = value_construct(space->pool, constructor, NULL);
        return bind(space, subject, tree_of_value(space, constant));
    }
    bool finite = node_of(space, subject)->finite;
    tree fields = tree_at(space->nodes.size);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        const sort_facts *facts = &constructor->domain[i]->facts;
        if (finite && facts->finite_count == 0)
            return false;
        tree field = workspace_hole(space, constructor->domain[i]);
        node_of(space, field)->finite = finite && facts->infinite_count > 0;
    }
    record(space, subject, CHANGE_EXPANDED);
    node_of(space, subject)->constructor = constructor;
    node_of(space, subject)->fields = fields;
    return true;
}

enum { WALK_ENTERED, WALK_LEFT };

/* Rules 7, 9 and 10, and the two rules for sorts with only finite or only infinite trees. */
static bool make_finite(workspace *space, tree subject)
{
    if (tree_is_ground(subject))
        return value_of(space, subject)->finite;
    tree_node *node = node_of(space, subject);
    if (node->sort->facts.infinite_count == 0 || node->sort->facts.finite_count == 0)
        return node->sort->facts.infinite_count == 0;
    if (!node->constructor) {
        if (!node->finite)
            record(space, subject, CHANGE_FINITE);
        node->finite = true;
        return true;
    }
    if (node->stamp == space->stamp)
        return node->note == WALK_LEFT;
    budget_descend(space->budget);
    node->stamp = space->stamp;
    node->note = WALK_ENTERED;
    for (uint32_t i = 0; i < node->constructor->arity; i++)
        if (!make_finite(space, tree_field(space, subject, i)))
            return false;
    node->note = WALK_LEFT;
    return true;
}

/* A cycle stays within one component of sorts, so the walk need not leave it. */
static bool is_well_founded(workspace *space, tree subject)
{
    if (tree_is_ground(subject) || tree_is_hole(space, subject))
        return true;
    tree_node *node = node_of(space, subject);
    if (node->stamp == space->stamp)
        return node->note == WALK_LEFT;
    budget_descend(space->budget);
    node->stamp = space->stamp;
    node->note = WALK_ENTERED;
    for (uint32_t i = 0; i < node->constructor->arity; i++)
        if (node->constructor->domain[i]->facts.component == node->sort->facts.component &&
            !is_well_founded(space, tree_field(space, subject, i)))
            return false;
    node->note = WALK_LEFT;
    return true;
}

static bool drain(workspace *space, tree_vector *pending, bool (*holds)(workspace *, tree))
{
    workspace_new_stamp(space);
    while (pending->size > 0)
        if (!holds(space, tree_find(space, VECTOR_POP(*pending))))
            return false;
    return true;
}

bool solve_basic(workspace *space)
{
    return drain(space, &space->must_be_acyclic, is_well_founded) &&
           drain(space, &space->must_be_finite, make_finite);
}
