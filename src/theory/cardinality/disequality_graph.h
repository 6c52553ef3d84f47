/* The classes of one sort that compete for its values under the current assignment.
 *
 * Vertices are classes, and edges join those that are known to differ. Columns are values: first
 * those that the constraints mention, then spare ones, which nothing tells apart.
 */
#ifndef COPSE_THEORY_CARDINALITY_DISEQUALITY_GRAPH_H
#define COPSE_THEORY_CARDINALITY_DISEQUALITY_GRAPH_H

#include "theory/cardinality/state.h"
#include "util/bits.h"

typedef struct {
    sort *sort;
    VECTOR(difference) differences;
    VECTOR(const distinct_group *) groups;
    VECTOR(const domain *) domains;

    enode_vector vertices; /* roots */
    enode_vector values;   /* of the columns that are not spare */
    bit_matrix edges, allowed;
} disequality_graph;

typedef struct {
    enode *value;            /* a member that is a value */
    uint32_t vertex, column; /* in its graph, plus one; or 0 */
} class_place;

typedef struct {
    arena *arena;
    cardinality *theory;
    class_place *places; /* by the id of a root */
    VECTOR(disequality_graph *) graphs;
} graph_set;

/* Gathers the constraints of each sort that may run short of values. */
graph_set graph_set_gather(arena *arena, cardinality *theory);

/* Fills in the rest; false if the graph is too small to matter or too large for matrices. */
bool disequality_graph_build(graph_set *set, disequality_graph *graph);

static inline class_place *place_of(const graph_set *set, const enode *member)
{
    return &set->places[member->root->id];
}

static inline enode *group_member(const graph_set *set, const distinct_group *group, uint32_t index)
{
    return smt_find_node(set->theory->core, group->formula->args[index]);
}

#endif
