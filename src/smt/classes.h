/* The classes of a full assignment as a graph: a class with a constructor points to its fields,
 * and one without is a leaf, whose value is still to be chosen. */
#ifndef COPSE_SMT_CLASSES_H
#define COPSE_SMT_CLASSES_H

#include "smt/egraph.h"
#include "util/components.h"

typedef enum { ANY_TREE, FINITE_TREE, INFINITE_TREE } category;

typedef struct {
    node **roots;
    uint32_t *by_node; /* by the id of a root */
    digraph graph;
    components components;
    uint8_t *categories; /* what the formula's fin atoms need of each class */
} classes;

classes classes_of(arena *arena, const egraph *graph);

static inline uint32_t class_of(const classes *classes, const node *member)
{
    return classes->by_node[member->root->id];
}

static inline bool class_is_cyclic(const classes *classes, uint32_t index)
{
    return classes->components.cyclic[classes->components.of[index]];
}

/* The class of a sort with one value has no edges, and needs no choice either. */
static inline bool class_is_leaf(const classes *classes, uint32_t index)
{
    return !classes->roots[index]->generator && sort_size(classes->roots[index]->sort) > 1;
}

/* How many values a leaf may take. */
uint64_t class_choices(const classes *classes, uint32_t index);

#endif
