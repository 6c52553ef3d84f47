/* The inside of a value pool, for the files of this folder.
 *
 * No two values unfold to the same tree. Every constructor value, on a cycle or not, is in a table
 * under its constructor and fields, which settles any tree built from known ones. A new cycle has
 * no such bottom to start from, so cycles are also kept whole, under a signature of their shape.
 */
#ifndef COPSE_MODEL_POOL_H
#define COPSE_MODEL_POOL_H

#include "model/value.h"
#include "util/map.h"

struct value_pool {
    arena *arena;
    store *store;
    value_vector values; /* by id */
    uint32_t indexed;    /* the values from this id on are not in `constructed` yet */
    table constructed;
    map literals; /* by term id */
    value *booleans[2];
    table arrays, tries;

    VECTOR(struct cycle *) cycles; /* by rising id */
    table cycles_by_shape;
    struct enumerator *enumerator; /* made on first use */
    map terms;                     /* what value_term gave, by value id */
};

/* A constructor value that is not in the pool yet, and whose fields are not set. */
value *pool_allocate(value_pool *pool, symbol *constructor);

/* The hash of a symbol applied to as many values as its arity. */
uint32_t application_hash(const symbol *symbol, value *const *args);
bool same_values(value *const *left, value *const *right, uint32_t count);

/* A knot is a strongly connected system of equations, whose edges out lead to known values. */
typedef struct {
    value *known; /* NULL for an edge to a node of the knot */
    uint32_t node;
} knot_edge;

typedef struct {
    symbol *constructor;
    knot_edge *edges;
    value *solution;
} knot_node;

typedef struct {
    uint32_t size;
    knot_node *nodes;
} knot;

/* Sets each node's solution, which must be NULL before. */
void knot_solve(value_pool *pool, arena *scratch, knot knot);

#endif
