/* A branch of a proof: literals that are to be shown contradictory, and the ways to split it.
 *
 * All of its terms follow the same substitutions. A branch is never changed once it has children,
 * which get vectors of their own.
 */
#ifndef COPSE_INDUCTION_BRANCH_H
#define COPSE_INDUCTION_BRANCH_H

#include "induction/simplifier.h"

typedef struct {
    term_vector literals;
    term_vector pending; /* true formulas that are not worth a split until nothing else helps */
    term_vector tracked; /* for the caller; not simplified */
    uint32_t variables;  /* the pool's variables from this index on are unused */
    bool has_hypothesis;
} branch;

typedef VECTOR(branch) branch_vector;

/* The formula has variables of the pool only. */
branch branch_of(vocabulary *words, arena *arena, term *formula);
branch branch_copy(arena *arena, const branch *original);

/* Simplifies each literal under the others and eliminates solved variables, until nothing changes.
 * False if the branch is contradictory; otherwise its literals are left as the context. */
bool branch_saturate(simplifier *engine, arena *arena, branch *subject);

/* Adds a true formula as a literal if it needs no split, and otherwise as a pending one. Simplifies
 * it in the present context first. False if that leaves nothing new. */
bool branch_learn(simplifier *engine, arena *arena, branch *subject, term *formula);

/* splitting.c */
/* An atom in the formula whose truth decides an `ite` or a connective; NULL if there is none. */
term *condition_in(vocabulary *words, term *formula);
/* The same for the first literal that has one. */
term *branch_condition(vocabulary *words, const branch *subject);

/* What to split on so that the blocker of a call is settled: a variable or an atom. The search goes
 * down through the calls that are blocked in their turn. NULL if there is nothing. */
term *pivot_of(simplifier *engine, term *blocker);

/* By the constructors of a variable, or by the truth of an atom. */
branch_vector branch_split(vocabulary *words, arena *arena, const branch *whole, term *pivot);

void branch_substitute(vocabulary *words, branch *subject, term *variable, term *value);
/* The constructor on new variables. */
term *branch_construct(vocabulary *words, arena *arena, branch *subject, symbol *constructor,
                       uint32_t generation);

#endif
