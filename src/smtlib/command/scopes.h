/* The assertion stack: push, pop and the two resets. */
#ifndef COPSE_SMTLIB_COMMAND_SCOPES_H
#define COPSE_SMTLIB_COMMAND_SCOPES_H

#include "smtlib/command/session.h"

enum { MOST_SCOPES = 10000000 };

/* Cannot stop the budget. */
void scope_pop(session *session);

void command_push(session *session, node *command);
void command_pop(session *session, node *command);
void command_reset(session *session, node *command);
void command_reset_assertions(session *session, node *command);

#endif
