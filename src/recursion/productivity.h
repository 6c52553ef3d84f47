/* Corecursive definitions that produce at least as fast as they consume.
 *
 * Two trees agree to depth n if their first n levels of codatatype constructors are the same,
 * with equal fields of all other sorts. A function is causal if arguments that agree to depth n
 * give results that do. So `map` and `zip` are causal, while `tail` and `evens` are not.
 */
#ifndef COPSE_RECURSION_PRODUCTIVITY_H
#define COPSE_RECURSION_PRODUCTIVITY_H

#include "recursion/definitions.h"

/* For both functions, the group is a strongly connected component of the call graph, and those
 * that it calls have been dealt with. */

/* Whether constructors guard all recursive calls, with at most causal functions in between. The
 * definitions then have exactly one solution. */
bool definitions_are_productive(const specification *spec, function_vector group);

/* Sets `causal`. Only a group that is `well_defined`, terminating or productive, can be so. */
void definitions_note_causality(const specification *spec, function_vector group,
                                bool well_defined);

#endif
