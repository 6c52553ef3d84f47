/* Symbolic evaluation: calls are replaced by their bodies where that needs no case split.
 *
 * That is so when the arguments show every constructor that the definition asks for. It works
 * under binders too, where instantiation cannot unfold.
 */
#ifndef COPSE_RECURSION_UNFOLD_H
#define COPSE_RECURSION_UNFOLD_H

#include "recursion/definitions.h"

/* Equal to the root, given the definitions. Expands a bounded number of calls. */
term *calls_expand(const specification *spec, term *root);

#endif
