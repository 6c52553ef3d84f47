/* Which nodes are the same tree in a model of the circuit, and why.
 *
 * A choice is the option whose guard holds. Nodes that are promised to be equal are unified, as far
 * as their roots agree. Each function pushes the wires that its result rests on, all of which hold,
 * so that a caller can turn them into a lemma.
 */
#ifndef COPSE_UNROLL_UNIFIER_H
#define COPSE_UNROLL_UNIFIER_H

#include "unroll/encoding.h"

typedef struct {
    encoding *encoding;
    arena *arena;
    wire_vector *promises; /* gets the open questions that guards rest on */
    wire_vector reasons;
    map leaders; /* by node id: the node that it was unified with, and the reason */
    map assumed; /* the pairs of nodes of the bisimulation at hand */
} unifier;

/* Nothing has looked into it, so it may be any tree. */
static inline bool node_is_untouched(const node *tree)
{
    return tree->kind == NODE_FREE && !tree->code;
}

/* The node that stands for this one. It is no choice. */
node *unifier_resolve(unifier *unifier, node *tree);
/* Of a resolved node that is neither untouched nor stacked: as in a built node. */
uint32_t unifier_root(const unifier *unifier, const node *tree);
/* The conjunction of the reasons from this place on. */
wire unifier_reasons_since(const unifier *unifier, uint32_t first);

/* The reasons so far must imply that the two are equal. False if they may clash somewhere. */
bool unifier_unify(unifier *unifier, node *left, node *right);
/* True if no way of filling the untouched nodes could make the two differ. */
bool unifier_forces_equal(unifier *unifier, node *left, node *right);

#endif
