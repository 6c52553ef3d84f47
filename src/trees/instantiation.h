/* Instantiable variables and their case splits: the paper's findInstantiation. */
#ifndef COPSE_TREES_INSTANTIATION_H
#define COPSE_TREES_INSTANTIATION_H

#include "trees/demand.h"

typedef enum {
    SPLIT_NONE,
    SPLIT_GENERATORS, /* condition 1 */
    SPLIT_VALUES,     /* conditions 2 and 3 */
    SPLIT_FINITENESS, /* condition 4: fin, or one of the few infinite trees */
    SPLIT_SPARE,      /* the one case of a constructor that has room to escape every beta */
} split_kind;

typedef struct {
    split_kind kind;
    tree hole;
    uint64_t case_count;
    symbol *spare;
} instantiation;

/* Whether, whatever the other holes are, some value of this one makes all its betas false. */
bool hole_can_escape(const workspace *space, const demanded_hole *hole);

/* The split with the fewest cases, among the holes that have demands and cannot escape them. */
instantiation find_instantiation(const demand_table *table);

/* The same among the holes that are instantiable by the paper's definition, which asks for more
 * splits than a decision needs. A fully simplified formula has none. */
instantiation find_instantiation_by_definition(const demand_table *table);

/* Adds one of the cases to the workspace. After false the caller must undo. */
bool instantiate(workspace *space, const instantiation *split, uint64_t index);

#endif
