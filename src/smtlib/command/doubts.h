/* Reasons not to pass a verdict on. Each is a string constant, and NULL means that there is none.
 *
 * The solver gets consequences of the script: some instances of what is polymorphic, specialised
 * copies of what is higher-order, and stand-ins for some sorts. So it is mostly `sat` that needs
 * a second look; withheld.h has that for definitions. `reached` has the subterms of the problem, if
 * it has any stand-in.
 */
#ifndef COPSE_SMTLIB_COMMAND_DOUBTS_H
#define COPSE_SMTLIB_COMMAND_DOUBTS_H

#include "smtlib/command/session.h"

const char *doubt_about_model(session *session, term_vector reached);
const char *doubt_about_refutation(session *session, term_vector reached);

#endif
