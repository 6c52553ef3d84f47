/* Reasons not to pass a verdict on. Each is a string constant, and NULL means that there is none.
 *
 * The solver gets consequences of the script: some instances of what is polymorphic, specialised
 * copies of what is higher-order, and stand-ins for some sorts. So it is mostly `sat` that needs
 * a second look. `reached` has the subterms of the problem, if it has any stand-in.
 */
#ifndef COPSE_SMTLIB_COMMAND_DOUBTS_H
#define COPSE_SMTLIB_COMMAND_DOUBTS_H

#include "smtlib/command/session.h"

const char *doubt_about_model(session *session, term_vector reached);
const char *doubt_about_refutation(session *session, term_vector reached);

/* A withheld definition is harmless if it has a solution at all sorts; or if it is higher-order,
 * exactly one, so that its copies agree. For any other this gives the solver some instances, with
 * which a second check may find that there is no solution. */
const char *doubt_about_definitions(session *session, const node *command);

/* Less, for a check that takes every definition to have a solution: only a function with several
 * copies needs to have exactly one. */
const char *doubt_about_copies(session *session, const node *command);

#endif
