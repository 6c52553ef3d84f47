/* The rules of the theory of datatypes, and the certificates that their checkers read. */
#ifndef COPSE_THEORY_DATATYPE_RULES_H
#define COPSE_THEORY_DATATYPE_RULES_H

#include "smt/lemma.h"

/* The subject equals one of the instances, one for each generator of its sort, in order. */
typedef struct {
    enode *subject;
    enode *const *instances;
} split_certificate;

extern const lemma_rule split_rule;

/* The pairs go round a cycle: each has a field of the previous pair's constructor on the left, and
 * a constructor on the right. No datatype has one; and the last constructor is not finite. */
extern const lemma_rule acyclicity_rule, infinite_cycle_rule;

/* The certificate is a constructor node. If it is finite, so is a field; if all are, so is it. */
extern const lemma_rule finite_field_rule, finite_whole_rule;

/* The subject is finite, or else `tree`, which stands for the only infinite tree of their sort. */
typedef struct {
    enode *subject, *tree;
} only_infinite_certificate;

extern const lemma_rule only_infinite_rule;

/* The two constructor nodes of the first pair are equal, because the pairs are a bisimulation. */
typedef struct {
    const enode_pair *related;
    uint32_t count;
} bisimulation_certificate;

extern const lemma_rule bisimulation_rule;

/* Without decisions: whether two nodes are equal as soon as these parts of them are. */
bool equality_narrows_to(enode_pair whole, enode_pair parts, uint32_t depth);

#endif
