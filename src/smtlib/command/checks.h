/* Asserting formulas, and checking them. */
#ifndef COPSE_SMTLIB_COMMAND_CHECKS_H
#define COPSE_SMTLIB_COMMAND_CHECKS_H

#include "smtlib/command/session.h"

void command_assert(session *session, node *command);

/* check-sat, check-sat-assuming or check-sat-using. With dump-trees, prints the problem instead. */
void command_check(session *session, node *command);

#endif
