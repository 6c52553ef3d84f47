/* get-derivation: the ground facts by which Horn clauses lead to false. */
#ifndef COPSE_SMTLIB_COMMAND_DERIVATION_H
#define COPSE_SMTLIB_COMMAND_DERIVATION_H

#include "smtlib/command/session.h"

void command_get_derivation(session *session, node *command);

/* For an answer that has one. It is text or Graphviz, as models are. */
void reply_derivation(session *session);

#endif
