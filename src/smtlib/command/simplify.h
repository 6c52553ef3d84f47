/* The command that rewrites a term to a simpler one with the same value, whatever is asserted.
 *
 * Beyond what the makers do, it takes equations between constructors apart, collects linear sums,
 * and unfolds a recursive call if that needs no case split.
 */
#ifndef COPSE_SMTLIB_COMMAND_SIMPLIFY_H
#define COPSE_SMTLIB_COMMAND_SIMPLIFY_H

#include "smtlib/command/session.h"

void command_simplify(session *session, node *command);

#endif
