/* Termination of recursive definitions, by the size-change principle (Lee, Jones, Ben-Amram).
 *
 * A measure is a tree among the parameters, or the gap between the two sides of a comparison in the
 * body. A tree goes down if it has fewer nodes, and a gap if it shrinks and was not negative. The
 * ground solver proves these facts from the condition of the call.
 */
#ifndef COPSE_RECURSION_TERMINATION_H
#define COPSE_RECURSION_TERMINATION_H

#include "recursion/definitions.h"

/* The group is a strongly connected component of the call graph, and those that it calls have been
 * dealt with. Sets `bounded_by` where it can. */
bool definitions_terminate(const specification *spec, function_vector group);

#endif
