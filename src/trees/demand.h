/* What each negated basic beta would need of the holes of the workspace in order to be true.
 *
 * This takes the place of the paper's "beta* contains v". A demand is about one hole, given any
 * values for all the others; a beta that makes no demand on a hole does not depend on it. Only
 * hidden holes are listed: those that no free variable reaches.
 */
#ifndef COPSE_TREES_DEMAND_H
#define COPSE_TREES_DEMAND_H

#include "trees/basic.h"

typedef enum {
    /* To be one particular tree, or a proper subtree of itself. Fresh trees are neither. */
    DEMAND_VALUE,
    DEMAND_FINITE, /* only to be finite */
    DEMAND_SHAPE,  /* to have some constructors at the top, with a free choice below */
    DEMAND_KINDS,
} demand_kind;

#define NO_DEMAND UINT32_MAX

typedef struct {
    demand_kind kind;
    uint32_t beta, hole; /* places in the table's vectors */
    uint32_t next;       /* on the same hole */
    tree node;
    bool is_generator_equation; /* beta* has hole = f(...), and the hole is not below itself */
    symbol *constructor;        /* at the root of every tree that meets it, if that is known */
} demand;

typedef struct {
    tree node;
    uint32_t first;
    uint32_t counts[DEMAND_KINDS]; /* of the betas that have not been dropped */
} demanded_hole;

typedef struct {
    const basic *beta;
    uint32_t first, end; /* its demands */
    bool dropped;
} demanding_beta;

typedef struct {
    workspace *space;
    VECTOR(demand) demands;
    VECTOR(demanded_hole) holes;
    VECTOR(demanding_beta) betas; /* without those that the workspace contradicts */
} demand_table;

bool has_hidden_holes(workspace *space, const tree_vector *free_variables,
                      const tree_vector *all_variables);

/* Fills the table, in the scratch arena. False if the workspace implies a beta (rule 14). */
bool demands_collect(demand_table *table, basic_table *basics, const basic_vector *betas,
                     const tree_vector *free_variables);

void demands_drop_beta(demand_table *table, uint32_t beta);

/* The betas that have not been dropped, in the scratch arena. */
basic_vector demands_remaining_betas(const demand_table *table);

/* The same, by the constructor that each needs a hole to have. A case of a split on that hole
 * then takes time in the betas that it may meet, not in all. */
typedef struct {
    tree hole;
    basic_vector all;
    basic_vector needing_none;
    map needing; /* a basic_vector by the index of the constructor */
} sorted_betas;

sorted_betas demands_sort_betas(const demand_table *table, tree hole);
/* Those that the hole's constructor, if it has one by now, does not contradict. */
basic_vector sorted_betas_of_case(const sorted_betas *sorted, const workspace *space);

static inline uint32_t demands_on(const demanded_hole *hole)
{
    return hole->counts[DEMAND_VALUE] + hole->counts[DEMAND_FINITE] + hole->counts[DEMAND_SHAPE];
}

#endif
