/* The pigeonhole rule: classes that differ pairwise cannot outnumber the values that they may take.
 *
 * The lemma has the premises of the differences and groups, negated, and the equalities that put
 * the nodes of the certificate into those classes or make them equal to values.
 */
#ifndef COPSE_THEORY_CARDINALITY_PIGEONHOLE_H
#define COPSE_THEORY_CARDINALITY_PIGEONHOLE_H

#include "smt/egraph_access.h"

/* A clause of the input that gives a node one of some values. */
typedef struct {
    enode *subject;
    uint32_t first, count; /* in a vector of values */
} domain;

typedef struct {
    enode_vector pigeons;
    VECTOR(difference) differences;
    group_vector groups;
    VECTOR(domain) domains;
    enode *const *domain_values;
} pigeonhole_certificate;

extern const lemma_rule pigeonhole_rule;

#endif
