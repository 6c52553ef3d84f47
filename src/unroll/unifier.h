/* Which positions are the same tree in a model of the circuit, and why.
 *
 * A choice is the option whose guard holds. Nodes that are claimed to be equal are unified, as far
 * as their roots agree. Each function pushes the wires that its result rests on, all of which hold,
 * so that a caller can turn them into a lemma.
 */
#ifndef COPSE_UNROLL_UNIFIER_H
#define COPSE_UNROLL_UNIFIER_H

#include "unroll/encoding.h"

typedef struct {
    encoding *encoding;
    arena *arena;
    wire_vector *open_atoms; /* gets the open atoms that guards rest on */
    wire_vector reasons;
    map leaders; /* by position id: the position that it was unified with, and the reason */
    map assumed; /* the pairs of positions of the bisimulation at hand */
} unifier;

/* Nothing has looked into it, so it may be any tree. */
static inline bool position_is_untouched(const position *tree)
{
    return tree->kind == POSITION_FREE && !tree->code;
}

/* The position that stands for this one. It is no choice. */
position *unifier_resolve(unifier *unifier, position *tree);
/* Of a resolved position that is neither untouched nor stacked: as in a built position. */
uint32_t unifier_root(const unifier *unifier, const position *tree);
/* The conjunction of the reasons from this place on. */
wire unifier_reasons_since(const unifier *unifier, uint32_t first);

/* The reasons so far must imply that the two are equal. False if they may clash somewhere. */
bool unifier_unify(unifier *unifier, position *left, position *right);
/* True if no way of filling the untouched positions could make the two differ. */
bool unifier_forces_equal(unifier *unifier, position *left, position *right);

#endif
