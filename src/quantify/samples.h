/* Testing on small pseudo-random values, with the defined functions at their meaning. */
#ifndef COPSE_QUANTIFY_SAMPLES_H
#define COPSE_QUANTIFY_SAMPLES_H

#include "quantify/knowledge.h"

enum { SAMPLE_COUNT = 16, SAMPLE_ARITY = 4 };

typedef struct samples samples;

/* Lives in the knowledge's arena. */
samples *samples_new(const knowledge *known);

value *samples_draw(samples *samples, sort *sort);

/* A constructor or a function on values. NULL if that takes too long or gives a large value. */
value *samples_apply(samples *samples, symbol *symbol, value *const *args);

/* False if two small terms differ on one of many draws. They have only variables, and
 * constructors and defined functions of at most SAMPLE_ARITY arguments. */
bool samples_confirm(samples *samples, term *left, term *right);

#endif
