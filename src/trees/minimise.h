/* The smallest graph for a part of the workspace. */
#ifndef COPSE_TREES_MINIMISE_H
#define COPSE_TREES_MINIMISE_H

#include "trees/workspace.h"

/* Below the roots, turns each subtree without holes into a value and merges nodes that unfold to
 * the same tree. The formula means what it did; the changes are trailed. */
void workspace_minimise(workspace *space, const tree_vector *roots);

/* A quick part of that, for one tree and without its cycles. Returns its representative. */
tree workspace_fold(workspace *space, tree subject);

#endif
