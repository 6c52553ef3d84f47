/* Termination of recursive definitions, by the size-change principle (Lee, Jones, Ben-Amram).
 *
 * An argument is smaller than a parameter if it is a proper subtree of it, along datatype sorts
 * only, or if it is an integer that steps towards a bound that the call's condition sets. The
 * ground solver proves these facts from that condition.
 */
#ifndef COPSE_QUANTIFY_TERMINATION_H
#define COPSE_QUANTIFY_TERMINATION_H

#include "quantify/knowledge.h"

/* The group is a strongly connected component of the call graph. */
bool definitions_terminate(const knowledge *known, function_vector group);

#endif
