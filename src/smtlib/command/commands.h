/* Gives each command to the module that carries it out. */
#ifndef COPSE_SMTLIB_COMMAND_COMMANDS_H
#define COPSE_SMTLIB_COMMAND_COMMANDS_H

#include "smtlib/command/session.h"

/* Within a transaction. The reply is left without a final newline, and is empty for `success`. */
void execute_command(session *session, node *command);

#endif
