/* Tests of formulas and terms on small pseudo-random values, to sort out guesses before any is
 * proved. Unspecified symbols get random meanings, and infinite trees are looked at near the root
 * only. So nothing that a test says may be relied on. */
#ifndef COPSE_RECURSION_TESTING_H
#define COPSE_RECURSION_TESTING_H

#include "recursion/definitions.h"

typedef struct tester tester;

/* Lives in the specification's arena. Functions may be added to the specification later. */
tester *tester_new(const specification *spec);

/* Whether some values for its free variables were found that make the formula true. */
bool tester_satisfies(tester *tests, term *formula);

/* The value of a term in a test: an integer as it is, 0 or 1 for a truth, otherwise a hash. */
typedef int64_t observation;

#define NOT_OBSERVED INT64_MIN

/* Runs the tests from `first` up to `end`. In each, a variable has a value that depends on its id
 * alone. Evaluations that fail give NOT_OBSERVED; returns how many did. */
uint32_t tester_observe(tester *tests, term *subject, uint32_t first, uint32_t end,
                        observation *results);

#endif
