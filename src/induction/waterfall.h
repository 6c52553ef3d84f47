/* The search for a proof, after Boyer and Moore: simplify, split, use the hypothesis, generalise
 * what is left to a lemma, and prove that in the same way.
 *
 * A claim is a formula that is to be shown false for all values of its free variables. Tests and
 * guesses only choose what to try: a claim counts as proved when every branch is contradictory.
 */
#ifndef COPSE_INDUCTION_WATERFALL_H
#define COPSE_INDUCTION_WATERFALL_H

#include "induction/branch.h"
#include "recursion/testing.h"

typedef struct {
    simplifier engine;
    vocabulary *words;
    tester *tests;
    map records;         /* of the attempts at each claim */
    uint32_t round;      /* a claim that has failed is not tried again in the same round */
    uint32_t difficulty; /* of the innermost claim that is under way */
    uint64_t cuts;       /* tries that a deadline has ended */
    term_vector wishes;  /* calls that were in the way of a proof, see wishes.h */
    map wished;
} waterfall;

/* An induction: the claim may be assumed wherever the measures, in lexicographic order, are less
 * than they are in the branch. A measure that goes down has to be positive. */
typedef struct {
    term *focus; /* the call, or the finite tree, whose cases are split first */
    term_vector measures;
    bool descends_tree; /* in place of measures: the focus is finite, and gives way to a field */
    bool needs_proof;   /* that the focus's own calls are smaller may take a lemma */
} scheme;

typedef VECTOR(scheme) scheme_vector;

/* One try at a claim. Its branches track the values of the claim's variables. */
typedef struct {
    waterfall *prover;
    arena *arena;
    template claim;
    scheme scheme;  /* without a focus if there is no induction */
    uint32_t depth; /* of the lemmas that may be tried on the way */
    uint32_t steps; /* that are left for closing the present branch without a lemma */
} attempt;

/* claims.c */
waterfall *waterfall_new(vocabulary *words);
lemma *waterfall_add_lemma(waterfall *prover, term *claim, proof_method method);

/* Keeps the claim as a lemma, unless simplification is enough. `depth` is how often in a chain of
 * lemmas one may be no easier than the one before. Gives up at the simplifier's deadline, or after
 * so many ticks. The lemmas that the proof needs are noted as used. */
bool prove_claim(waterfall *prover, term *claim, uint32_t depth, uint64_t ticks);

/* Tries lemmas that would refute the literals. Leaves the context undefined, like all below. */
bool prove_generalisation(waterfall *prover, term_vector literals, uint32_t depth);

/* waterfall.c */
/* Without induction and without new lemmas. */
bool refute_by_cases(waterfall *prover, term *formula);
bool refute_by_scheme(waterfall *prover, term *claim, scheme chosen, uint32_t depth);

/* hypotheses.c. Each works on a saturated branch, and says whether it has added anything. */
bool add_hypotheses(const attempt *trial, branch *subject);
/* Of the lemmas that are no plain rules, and of the universal literals. */
bool add_instances(const attempt *trial, branch *subject);

/* leaves.c */
/* What equations say about sizes and about the roots of infinite trees. */
bool add_consequences(simplifier *engine, arena *arena, branch *subject);
/* Asks the ground solver, if the literals have anything that the simplifier does not know. */
bool refute_by_theories(simplifier *engine, term_vector literals);

/* schemes.c */
/* The most promising first. */
scheme_vector schemes_for(waterfall *prover, arena *arena, term *claim);

/* That a measure goes down, or else does not go up while `otherwise` holds. */
term *measure_goes_down(vocabulary *words, term *before, term *after, term *otherwise);

/* A case of the focus whose recursive calls take the arguments whole. */
typedef struct {
    term *condition, *result;
    term *bound; /* on the measure; it follows from the condition */
} whole_case;

/* Without a condition if there is none. */
whole_case scheme_whole_case(waterfall *prover, scheme chosen);

/* coinduction.c */
/* For a claim with a disequation between trees of a codatatype. Gives the members of the
 * bisimulation, as claims. */
bool refute_by_coinduction(waterfall *prover, term *claim, uint32_t depth, term_vector *relation);

#endif
