/* Whether recursive definitions have a solution, whatever the other symbols mean.
 *
 * That is known in three cases: each recursive call is a tail call, perhaps under constructors of
 * codatatypes; the functions are predicates that use each other positively; or they terminate.
 */
#ifndef COPSE_QUANTIFY_CONSISTENCY_H
#define COPSE_QUANTIFY_CONSISTENCY_H

#include "quantify/knowledge.h"

/* The group is a strongly connected component of the call graph. */
bool definitions_are_consistent(const knowledge *known, function_vector group);

#endif
