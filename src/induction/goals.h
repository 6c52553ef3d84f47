/* A problem divided into axioms and the claims that would refute it. */
#ifndef COPSE_INDUCTION_GOALS_H
#define COPSE_INDUCTION_GOALS_H

#include "induction/vocabulary.h"

typedef struct {
    map fixed; /* the constants of axioms and definitions, which cannot become variables */
    term_vector axioms;
    term *goal;
} division;

/* Without `has_goal`, every formula is an axiom. */
division problem_divide(const specification *spec, bool has_goal);

/* The goal, with variables for its constants. The denial of several statements that have variables
 * of their own is one claim for each. */
term_vector goal_claims(vocabulary *words, const division *parts, term *goal);

/* What an axiom says, as claims that need no proof. */
term_vector axiom_claims(vocabulary *words, arena *arena, term *axiom);

#endif
