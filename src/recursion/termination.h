/* Termination of recursive definitions, by the size-change principle (Lee, Jones, Ben-Amram).
 *
 * An argument is smaller than a parameter if it is a tree with fewer nodes, or an integer that
 * steps towards a bound that the call's condition sets. The ground solver proves these facts from
 * that condition.
 */
#ifndef COPSE_RECURSION_TERMINATION_H
#define COPSE_RECURSION_TERMINATION_H

#include "recursion/definitions.h"

/* The group is a strongly connected component of the call graph, and those that it calls have been
 * dealt with. Sets `bounded_by` where it can. */
bool definitions_terminate(const specification *spec, function_vector group);

#endif
