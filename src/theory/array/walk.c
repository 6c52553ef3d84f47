/* Building a lemma along a walk. */
#include "theory/array/state.h"

void walk_from(arrays *self, enode *start)
{
    array_walk *walk = &self->walk;
    walk->index = NULL;
    walk->nodes.size = walk->pairs.size = walk->literals.size = 0;
    walk_to_neighbour(self, start);
}

void walk_to_neighbour(arrays *self, enode *node)
{
    budget_tick(self->budget, 1);
    VECTOR_PUSH(self->arena, self->walk.nodes, node);
}

static void assume_equal(arrays *self, enode *left, enode *right)
{
    if (left != right)
        VECTOR_PUSH(self->arena, self->walk.pairs, (enode_pair){left, right});
}

void walk_from_read(arrays *self, enode *read, enode *index)
{
    walk_from(self, read);
    self->walk.index = index;
    assume_equal(self, read->args[1], index);
    walk_to_neighbour(self, read->args[0]);
}

void walk_to_equal(arrays *self, enode *node)
{
    enode *last = VECTOR_LAST(self->walk.nodes);
    assume_equal(self, last, node);
    if (last != node)
        walk_to_neighbour(self, node);
}

void walk_over_store(arrays *self, enode *store, bool downwards)
{
    walk_to_equal(self, downwards ? store : store->args[0]);
    walk_to_neighbour(self, downwards ? store->args[0] : store);
    enode *index = self->walk.index;
    enode *written = store->args[1];
    if (!index || (index->is_value && written->is_value && index != written))
        return;
    sat_literal is_overwritten = smt_equality(self->core, written, index);
    VECTOR_PUSH(self->arena, self->walk.literals, is_overwritten);
}

void walk_over_edge(arrays *self, const array_edge *edge, const array_vertex *from)
{
    walk_over_store(self, edge->store, edge->ends[0] == from);
}

void walk_to_read(arrays *self, enode *read)
{
    walk_to_equal(self, read->args[0]);
    if (self->walk.index)
        assume_equal(self, read->args[1], self->walk.index);
    walk_to_neighbour(self, read);
}

void walk_to_background(arrays *self, const array_vertex *from)
{
    for (; from->tree_edge; from = edge_other_end(from->tree_edge, from))
        walk_over_edge(self, from->tree_edge, from);
    walk_to_equal(self, from->constant);
    walk_to_neighbour(self, from->constant->args[0]);
}

void walk_conclude(arrays *self)
{
    array_walk *walk = &self->walk;
    sat_literal ends_equal = smt_equality(self->core, walk->nodes.at[0], VECTOR_LAST(walk->nodes));
    VECTOR_PUSH(self->arena, walk->literals, ends_equal);
}

lemma walk_lemma(arrays *self, const lemma_rule *rule, walk_certificate *certificate)
{
    const array_walk *walk = &self->walk;
    *certificate = (walk_certificate){walk->index, walk->nodes.at, walk->nodes.size};
    return (lemma){rule,           walk->literals.at, walk->literals.size,
                   walk->pairs.at, walk->pairs.size,  certificate};
}
