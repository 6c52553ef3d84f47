/* Recursive definitions that have a solution even if they do not terminate.
 *
 * That is known in two cases: each recursive call is a tail call, perhaps under constructors of
 * codatatypes; or the functions are predicates that use each other positively.
 */
#ifndef COPSE_RECURSION_CONSISTENCY_H
#define COPSE_RECURSION_CONSISTENCY_H

#include "recursion/definitions.h"

/* The group is a strongly connected component of the call graph. */
bool definitions_have_fixed_point(const specification *spec, function_vector group);

#endif
