/* The search for a model of a quantifier-free problem over recursive functions, by evaluation.
 *
 * Random tests, and lazy narrowing under growing bounds of several kinds, take turns. No kind wins
 * alone: a bound on the size suits branching trees, and a generous one on the depth suits the long
 * lists that stand for a path or a colouring.
 */
#ifndef COPSE_RECURSION_COUNTEREXAMPLE_H
#define COPSE_RECURSION_COUNTEREXAMPLE_H

#include "recursion/definitions.h"

typedef struct counterexample_search counterexample_search;

/* NULL unless there are recursive functions, all known to be consistent, and no quantifiers. */
counterexample_search *counterexample_search_new(const specification *spec);

/* Sat, with a model in the specification's `round`, or unknown after about so many ticks. */
outcome counterexample_search_run(counterexample_search *search, uint64_t ticks);

#endif
