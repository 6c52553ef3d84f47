/* Testing on small pseudo-random values, with the defined functions at their meaning. */
#ifndef COPSE_RECURSION_TESTING_H
#define COPSE_RECURSION_TESTING_H

#include "recursion/definitions.h"

enum { SAMPLE_COUNT = 16, SAMPLE_ARITY = 4 };

typedef struct samples samples;

/* Lives in the specification's arena. */
samples *samples_new(const specification *spec);

value *samples_draw(samples *samples, sort *sort);

/* A constructor or a function on values. NULL if that takes too long or gives a large value. */
value *samples_apply(samples *samples, symbol *symbol, value *const *args);

/* Whether some draw for its variables and unspecified constants makes the formula true. */
bool samples_satisfy(samples *samples, term *formula);

#endif
