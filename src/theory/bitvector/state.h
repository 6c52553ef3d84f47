/* The inside of the bit-vector theory. */
#ifndef COPSE_THEORY_BITVECTOR_STATE_H
#define COPSE_THEORY_BITVECTOR_STATE_H

#include "smt/core.h"
#include "theory/bitvector/check.h"
#include "theory/bitvector/normalise.h"

typedef struct {
    uint32_t words, done, conversions, conversions_seen, comparisons;
} bitvector_scope;

typedef struct {
    arena *arena;
    smt *core;
    store *store;
    circuit *circuit;
    blaster *blaster;
    normaliser *normaliser;
    bitvector_checker *checker; /* in the checked build */
    VECTOR(const wire *) words; /* by theory variable */
    map is_done;                /* see bitvectors_once */
    VECTOR(uint64_t) done;      /* its keys, in order */
    enode_vector conversions;   /* the applications of bv2nat and int2bv */
    uint32_t conversions_seen;
    term_vector comparisons; /* the unsigned ones */
    VECTOR(bitvector_scope) scopes;
    uint64_t refinements; /* since the last report */
} bitvectors;

/* True the first time, until the scope is popped. The key of an equation is the pair of its nodes'
 * ids; integers.c has others. */
static inline bool bitvectors_once(bitvectors *self, uint64_t key)
{
    if (!map_add(self->arena, &self->is_done, key))
        return false;
    VECTOR_PUSH(self->arena, self->done, key);
    return true;
}

/* integers.c: adds the laws of new conversions. */
void bitvectors_take_conversions(bitvectors *self);
/* Adds what is left to define them exactly. False if that was nothing. */
bool bitvectors_complete_conversions(bitvectors *self);

#endif
