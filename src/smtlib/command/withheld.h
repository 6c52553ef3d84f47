/* The recursive definitions that the solver sees only instances or copies of.
 *
 * Such a definition is harmless if it has a solution at all sorts; or, if it is higher-order,
 * exactly one, so that its copies agree. A check that takes definitions to be programs, as `prove`
 * does, asks that only of those that use a declared symbol, which they could constrain, and of
 * those with several copies.
 */
#ifndef COPSE_SMTLIB_COMMAND_WITHHELD_H
#define COPSE_SMTLIB_COMMAND_WITHHELD_H

#include "recursion/solutions.h"
#include "smtlib/command/session.h"

bool withheld_are_harmless(session *session, const node *command, bool are_programs);

/* After that was false: gives the solver some instances of the others, with which a second check
 * may find that there is no solution. */
void withheld_instantiate(session *session, const node *command, bool are_programs);

/* The subterms of a function's body, and of all that it calls. */
term_vector reached_by_body(context *context, symbol *function);
/* Given those, and under the limits of a check. */
solution_count solutions_of(session *session, symbol *function, term_vector reached);

#endif
