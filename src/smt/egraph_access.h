/* More of the core than smt/core.h offers, for the theories that reason about the e-graph's own
 * constructors and differences: datatypes and cardinality. */
#ifndef COPSE_SMT_EGRAPH_ACCESS_H
#define COPSE_SMT_EGRAPH_ACCESS_H

#include "smt/core.h"
#include "smt/egraph.h"

/* A `distinct` that is too wide for an atom for each pair. Its arguments have nodes. */
typedef struct {
    sat_literal literal;
    term *formula;
    symbol *name;         /* gives each argument a value of its own */
    uint32_t named_below; /* the variables whose atoms pass names on */
} distinct_group;

typedef VECTOR(distinct_group) group_vector;

const egraph *smt_egraph(const smt *core);
const group_vector *smt_groups(const smt *core);
/* How many equations of the input are about finite sorts, and how many terms are in groups. */
uint32_t smt_countable_constraints(const smt *core);

/* As smt_apply, for a node of any kind, which is not marked as mentioned. */
enode *smt_make_node(smt *core, enode_key key, sort *sort);
/* Defines a new constant, at any level. */
void smt_assert_equal(smt *core, enode *left, enode *right);
/* Without decisions, and not for Bool. */
void smt_assert_different(smt *core, enode *left, enode *right);

#endif
