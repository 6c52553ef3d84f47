/* The kinds of lemma of arithmetic. Their checkers share no code with the theory. */
#ifndef COPSE_THEORY_ARITH_RULES_H
#define COPSE_THEORY_ARITH_RULES_H

#include "smt/lemma.h"
#include "util/rational.h"

typedef struct {
    const enode *node;
    rational coefficient;
} node_multiple;

/* What an atom's positive literal says: the term that it was made for, if there is one, or else
 * that the sum is at most the limit, or less than it. */
typedef struct {
    const term *comparison;
    const node_multiple *sum;
    uint32_t count;
    bool is_strict;
    rational limit;
} atom_meaning;

/* The certificate of the three linear rules is a hint for each literal, then for each pair.
 *
 * The negation of each literal, and each pair, is read as a constraint: bounds on a sum of nodes
 * with coprime integer coefficients, of which the oldest node's is positive. If all of these nodes
 * are integers, the bounds are rounded, which is all that a branch relies on. */
typedef struct {
    const atom_meaning *meaning; /* NULL for an equation or a pair */
    rational multiplier;         /* of the constraint's sum */
} arith_hint;

/* The multiples of the sums cancel, and those of their bounds do not allow that. */
extern const lemma_rule arith_farkas_rule;
/* The first literal is an equation, and the other constraints leave its sum no other value. */
extern const lemma_rule arith_trichotomy_rule;
/* The multiples of the sums add up to an integer, but those of their bounds do not. So the sums
 * must together keep some distance from their bounds, which one of the constraints forbids. */
extern const lemma_rule arith_cut_rule;

/* The certificate of the other rules is the formula of each literal. */

/* not 0 <= p, or not 0 <= q, or 0 <= pq; also with < in all three places. */
extern const lemma_rule arith_product_rule;
/* A comparison of two terms that are the same polynomial. */
extern const lemma_rule arith_identity_rule;
/* An axiom of an application of div, mod, /, abs or to_int, which follows the formulas in the
 * certificate. Its checker only tries sample points. */
extern const lemma_rule arith_axiom_rule;
/* A comparison that holds for each branch of an ite, which follows it in the certificate. */
extern const lemma_rule arith_choice_rule;

#endif
