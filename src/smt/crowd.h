/* The classes of one sort that compete for its values under the current assignment.
 *
 * Vertices are classes, and edges join those that are known to differ. Columns are values: first
 * those that the constraints mention, then spare ones, which nothing tells apart.
 */
#ifndef COPSE_SMT_CROWD_H
#define COPSE_SMT_CROWD_H

#include "smt/state.h"
#include "util/bits.h"

typedef struct {
    sort *sort;
    VECTOR(difference) differences;
    VECTOR(const distinct_group *) groups;
    VECTOR(const domain *) domains;

    node_vector vertices; /* roots */
    node_vector values;   /* of the columns that are not spare */
    bit_matrix graph, allowed;
} crowd;

typedef struct {
    node *value;             /* a member that is a value */
    uint32_t vertex, column; /* in its crowd, plus one; or 0 */
} standing;

typedef struct {
    arena *arena;
    search *search;
    standing *standings; /* by the id of a root */
    VECTOR(crowd *) crowds;
} census;

/* Gathers the constraints of each sort that may run short of values. */
census census_take(arena *arena, search *search);

/* Fills in the rest; false if the crowd is too small to matter or too large for matrices. */
bool crowd_build(census *census, crowd *crowd);

static inline standing *standing_of(const census *census, const node *member)
{
    return &census->standings[member->root->id];
}

static inline node *group_member(const census *census, const distinct_group *group, uint32_t index)
{
    return encoding_of(census->search, group->formula->args[index]).node;
}

#endif
