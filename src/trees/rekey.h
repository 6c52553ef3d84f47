/* Prepares the context for a long list of options.
 *
 * A negated basic such as x = pair(a, b) cannot be indexed, but it can once the workspace gives a
 * and b values. Without that, many values against many exceptions would take quadratic time.
 */
#ifndef COPSE_TREES_REKEY_H
#define COPSE_TREES_REKEY_H

#include "trees/context.h"

/* Restates the negated basics with what the workspace knows, if they are many. The context means
 * what it did. False if it sees a contradiction. */
bool context_rekey(context *current);

#endif
