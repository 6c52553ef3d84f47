/* What a theory tells the core, with its origin: a named rule, and what it takes to check it.
 *
 * Lemmas, conflicts and explanations have one form: if each pair of nodes is equal, then one of
 * the literals is true. The pairs are equal when it is given; the core replaces them by the
 * literals that made them so. Nothing that a lemma points to is used after the call that takes it.
 */
#ifndef COPSE_SMT_LEMMA_H
#define COPSE_SMT_LEMMA_H

#include "sat/self_check.h"
#include "smt/enode.h"

typedef struct smt smt;
typedef struct lemma lemma;

/* One constant for each kind of lemma, beside its checker, in a file of checkers. */
typedef struct {
    const char *name; /* such as "arith.farkas" */
    /* Whether the lemma is valid by this rule. It shares no code with the theory, and reads neither
     * the assignment nor the classes. The checked build calls it for each lemma, and aborts on
     * false. NULL only for clauses that define a new symbol or literal, and for input. */
    bool (*check)(const smt *core, const lemma *claim);
    /* Whether a clause of this rule makes one of its true literals relevant, as input does. */
    bool makes_relevant;
} lemma_rule;

struct lemma {
    const lemma_rule *rule;
    const sat_literal *literals;
    uint32_t count;
    const enode_pair *equal;
    uint32_t equal_count;
    const void *certificate; /* the rule's own, such as Farkas coefficients */
};

/* A certificate that costs something to make is needed only `if (SMT_CHECKED)`. */
enum { SMT_CHECKED = SELF_CHECKS };

#endif
