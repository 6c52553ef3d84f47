/* The strategies that solve a specification by instances: a prover, and checks of its models.
 *
 * The answer is sat when nothing relevant is left to unfold or to witness and the completed model
 * satisfies the universals, or when the evaluator confirms the formulas outright.
 */
#ifndef COPSE_QUANTIFIER_INSTANTIATION_H
#define COPSE_QUANTIFIER_INSTANTIATION_H

#include "quantifier/prover.h"

typedef enum {
    AIM_REFUTATION,   /* E-matching, and a check of the model now and then */
    AIM_MODEL,        /* model-based instances only, under assumptions that keep models small */
    AIM_FINITE_MODEL, /* the same, while every sort that a variable reaches has a size */
} instantiation_aim;

typedef struct instantiation instantiation;

instantiation *instantiation_new(const specification *spec, arena *arena, instantiation_aim aim);

/* Works for about so many ticks; after unknown, the next call goes on from there. A model, or with
 * unknown the last candidate if there is one, lies in the specification's `round`. */
outcome instantiation_run(instantiation *attempt, uint64_t ticks);
/* Would more ticks be of no use? */
bool instantiation_is_exhausted(const instantiation *attempt);

/* A model of the ground lemmas after about so many ticks of E-matching, or NULL. */
model *instantiation_find_candidate(const specification *spec, arena *arena, uint64_t ticks);

const prover *instantiation_prover(const instantiation *attempt);

#endif
