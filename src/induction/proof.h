/* The search for a proof by induction.
 *
 * Each case goes to instantiation first. If that fails, either the case gets an induction of its
 * own under the hypotheses so far, or each of its branches is generalised to a lemma.
 */
#ifndef COPSE_INDUCTION_PROOF_H
#define COPSE_INDUCTION_PROOF_H

#include "induction/scheme.h"
#include "recursion/testing.h"

typedef struct {
    specification
        background; /* its formulas are the axioms, and the lemmas that have been proved */
    map fixed;      /* the constants of axioms and definitions */
    samples *samples;
    map standard_variables;
    map lemmas; /* the keys of the goals that have been refuted */
} library;

typedef struct {
    uint64_t ticks;   /* for each case */
    uint64_t end;     /* the tick after which no case is begun */
    uint32_t nesting; /* of inductions under the hypotheses of others */
    uint32_t lemmas;  /* how often in a chain of lemmas one may be no easier than the one before */
} proof_effort;

/* With all constants of the formula that are not fixed. */
goal library_goal(const library *library, arena *arena, term *formula);

bool proof_by_instances(const library *library, const goal *goal, uint64_t ticks);

/* The library keeps whatever is proved by induction on the way. */
bool proof_by_induction(library *library, term *formula, proof_effort effort);

#endif
