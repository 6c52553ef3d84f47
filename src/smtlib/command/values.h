/* The commands that ask about the model of the last check, or after `unknown` about its last
 * candidate. The variables of a goal count as constants of that model. */
#ifndef COPSE_SMTLIB_COMMAND_VALUES_H
#define COPSE_SMTLIB_COMMAND_VALUES_H

#include "smtlib/command/session.h"

void command_get_model(session *session, node *command);
void command_get_value(session *session, node *command);
void command_get_assignment(session *session, node *command);
void command_eval(session *session, node *command);

/* Adds the model to the reply. */
void reply_model(session *session);

/* Refuses the command if there is no model to ask about. Otherwise makes the variables of the goals
 * local names. */
void require_model(session *session, const node *command);

/* The script's declared constants and functions, oldest first. */
symbol_vector declared_symbols(session *session);

#endif
