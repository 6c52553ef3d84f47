/* Checkers for the e-graph and relevancy. They read their data, and call none of their reasoning.
 */
#ifndef COPSE_SMT_CHECK_H
#define COPSE_SMT_CHECK_H

#include "smt/relevancy.h"

/* A union-find of nodes, apart from the e-graph's classes. Set `arena`, and leave the rest zero. */
typedef struct {
    arena *arena;
    map parents; /* by id */
} node_partition;

const enode *partition_find(node_partition *partition, const enode *node);
void partition_unite(node_partition *partition, const enode *left, const enode *right);
/* The equalities that a lemma has as premises. */
node_partition partition_of_premises(arena *arena, const lemma *claim);

static inline bool partition_joins(node_partition *partition, const enode *left, const enode *right)
{
    return partition_find(partition, left) == partition_find(partition, right);
}

/* Valid by transitivity, the clash of generators and the asserted differences. */
extern const lemma_rule equality_rule;
/* Two nodes differ, or else two applications of one function to them, which are the certificate's
 * enode_pair, are equal. */
extern const lemma_rule congruence_rule;

/* Whether the edges in the e-graph's `proof` follow from the premises, and join each pair. */
bool egraph_proof_holds(const egraph *graph, const sat_literal *premises, uint32_t premise_count,
                        const enode_pair *pairs, uint32_t pair_count);
/* After propagation: the rings, roots and proof trees agree, the classes are closed under
 * congruence and the rules of constructors, and each assigned atom agrees with them. */
bool egraph_is_closed(const egraph *graph);
/* For a full assignment: each relevant item has what it needs. */
bool relevancy_is_closed(const relevancy *relevancy);

#endif
