/* The array theory's kinds of lemmas, and their certificates.
 *
 * Most follow a walk: a sequence of nodes in which each step goes to an equal node, or from a store
 * to the array that it writes to, or back. The lemma's pairs justify the steps between equal nodes,
 * and both its pairs and its literals come in the order of the walk.
 */
#ifndef COPSE_THEORY_ARRAY_RULES_H
#define COPSE_THEORY_ARRAY_RULES_H

#include "smt/lemma.h"

typedef struct {
    enode *index; /* of a read over writes; NULL for the other rules */
    enode *const *nodes;
    uint32_t length;
} walk_certificate;

/* The walk goes from a read at the index to its array, on over stores, and ends with an element
 * that the last array holds there: another read, or what a store or a constant array puts there.
 * Either one of the stores on the way is at the index, or the walk's two ends are equal. */
extern const lemma_rule array_read_over_write;

/* The walk goes from the element of one constant array to that of another, over fewer stores than
 * there are indices. Its two ends are equal. */
extern const lemma_rule array_constants_agree;

/* The walk is closed, and also steps down: from a constructor to a field, from an array to a read
 * of it, or over fewer stores than there are indices to a constant array's element. So its pairs
 * are not all equal. */
extern const lemma_rule array_acyclic;

/* Two arrays are equal, or their reads at their `diff` are not. */
extern const lemma_rule array_extensionality;

typedef struct {
    enode *arrays[2], *reads[2];
    enode *diff;
} extensionality_certificate;

#endif
