/* Literals and pairs of nodes as the checkers read them: see rules.h. They have nothing in common
 * with the theory but the numbers. */
#ifndef COPSE_THEORY_ARITH_CHECK_CONSTRAINTS_H
#define COPSE_THEORY_ARITH_CHECK_CONSTRAINTS_H

#include "smt/core.h"
#include "theory/arith/rules.h"

/* The nodes are in increasing order of id, once the sum is tidy. */
typedef struct {
    VECTOR(node_multiple) multiples;
    rational constant;
} node_sum;

/* Index 0 is for the lower bound, and 1 for the upper. The sum has no constant. */
typedef struct {
    node_sum sum;
    bool has[2], is_strict[2];
    rational limit[2];
} constraint;

typedef struct {
    const smt *core;
    arena *arena;
    map of_node;
    bool is_unreadable;
    VECTOR(constraint) constraints;
} constraint_reader;

void node_sum_add(arena *arena, node_sum *sum, rational factor, const node_sum *added);
void node_sum_tidy(arena *arena, node_sum *sum);
bool node_sum_is_integral(const node_sum *sum);
/* The normal form of: the sum is at least 0, at most 0, or both. */
constraint constrain(arena *arena, node_sum sum, bool at_least, bool at_most, bool strictly);
constraint constrain_equal(constraint_reader *check, enode_pair sides);
/* What holds if the literal is false. A false equation constrains nothing. */
constraint constrain_against(constraint_reader *check, sat_literal literal,
                             const atom_meaning *meaning);

#endif
