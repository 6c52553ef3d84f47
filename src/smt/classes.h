/* The classes of a full assignment as a graph: a class with a constructor points to its fields.
 * One without a generator or a theory variable is a leaf, whose value the core may choose. */
#ifndef COPSE_SMT_CLASSES_H
#define COPSE_SMT_CLASSES_H

#include "smt/lemma.h"
#include "util/components.h"

typedef enum { ANY_TREE, FINITE_TREE, INFINITE_TREE } category;

typedef struct {
    enode **roots;
    uint32_t *by_node; /* by the id of a root */
    uint32_t node_count;
    digraph graph; /* only its size, until smt_class_graph is called */
    components components;
    uint8_t *categories; /* what the formula's fin atoms need of each class */
} classes;

/* Those of the running final check, or of the last one. They are made on first use, in an arena
 * that lasts as long as they do. */
classes *smt_classes(smt *core);
/* The same, with the edges and components filled in. */
classes *smt_class_graph(smt *core);
arena *smt_check_arena(smt *core);

/* The same classes, but one with a theory variable also points to its parts. */
classes classes_with_parts(smt *core);

static inline uint32_t class_of(const classes *classes, const enode *member)
{
    return classes->by_node[member->root->id];
}

static inline bool class_is_cyclic(const classes *classes, uint32_t index)
{
    return classes->components.cyclic[classes->components.of[index]];
}

/* The class of a sort with one value has no edges, and needs no choice either. */
static inline bool root_is_leaf(const enode *root)
{
    return !root->generator && !root->attached && sort_size(root->sort) > 1;
}

static inline bool class_is_leaf(const classes *classes, uint32_t index)
{
    return root_is_leaf(classes->roots[index]);
}

/* How many values a leaf may take. */
uint64_t class_choices(const classes *classes, uint32_t index);

#endif
