/* A basic that depends on no hidden hole, restated without the bound variables. The result is
 * equivalent to the original wherever the workspace holds. */
#ifndef COPSE_TREES_RESTATE_H
#define COPSE_TREES_RESTATE_H

#include "trees/basic.h"

/* Over no more of the free variables than it takes to reach the holes that the basic depends on.
 * The workspace must not contradict it. */
const basic *restate_basic(basic_table *basics, const tree_vector *free_variables,
                           const basic *original);

#endif
