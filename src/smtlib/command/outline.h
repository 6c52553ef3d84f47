/* get-proof-outline: the lemmas of the last proof by induction, as a script that proves them. */
#ifndef COPSE_SMTLIB_COMMAND_OUTLINE_H
#define COPSE_SMTLIB_COMMAND_OUTLINE_H

#include "smtlib/command/session.h"

void command_get_proof_outline(session *session, node *command);

#endif
