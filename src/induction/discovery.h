/* Lemmas that are sought for their own sake: summaries of the functions, and answers to wishes. A
 * guess that is not proved at once is kept, and tried again when there are more lemmas or time. */
#ifndef COPSE_INDUCTION_DISCOVERY_H
#define COPSE_INDUCTION_DISCOVERY_H

#include "induction/waterfall.h"

typedef struct {
    term *claim;
    uint32_t tries;
} guess;

/* Set the prover, and the goals. */
typedef struct {
    waterfall *prover;
    term_vector goals;
    uint32_t stage, next_function; /* of the summaries */
    sort_vector elements;          /* that some function counts */
    map explored;                  /* for each wish, how far */
    map guessed;
    VECTOR(guess) postponed;
} discovery;

/* Each of these does one step, and returns false if there was none to do. */
bool discovery_summarise(discovery *state);
bool discovery_explore(discovery *state);
bool discovery_retry(discovery *state);

bool discovery_has_wish(const discovery *state);
bool discovery_has_guess(const discovery *state);

#endif
