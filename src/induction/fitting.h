/* Linear relations between integer terms, guessed from their values in tests. */
#ifndef COPSE_INDUCTION_FITTING_H
#define COPSE_INDUCTION_FITTING_H

#include "induction/vocabulary.h"
#include "recursion/testing.h"

typedef struct fitting fitting;

/* Only the tests in which the premise holds count. NULL if too few are left. */
fitting *fitting_new(vocabulary *words, tester *tests, arena *arena, term *premise, term *target);

/* Offers a term, which is kept if it is no combination of the earlier ones. Once the target is one
 * with small coefficients, gives the claim that says so, if that passes further tests. */
term *fitting_offer(fitting *fit, term *column);

#endif
