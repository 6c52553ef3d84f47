/* The elements of uninterpreted sorts that a script names, as in (as @U_2 U).
 *
 * To the script they are different constants. To the solver they are literals, and a sort of size n
 * has those below n. Where quantifiers can make a sort small, a check therefore assumes it to be
 * large enough for each name. That assumes too much only if the names leave gaps, and then a
 * refutation is confirmed with the gaps closed.
 */
#ifndef COPSE_SMTLIB_COMMAND_ABSTRACT_VALUES_H
#define COPSE_SMTLIB_COMMAND_ABSTRACT_VALUES_H

#include "smtlib/command/session.h"

void assume_sizes_for_abstract_values(session *session, term_vector *assumptions);

/* After that, and the solver's check: a reason for `unknown`, or NULL. */
const char *abstract_values_spoil_model(session *session);
const char *abstract_values_spoil_refutation(session *session);

/* A flag for each assertion and then each listed assumption: whether a core has to have it, because
 * it names an element that an assumed size counts. */
bool *abstract_values_in_core(session *session);

#endif
