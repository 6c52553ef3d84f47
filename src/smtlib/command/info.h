/* The commands about the solver rather than the problem: its logic, options and information. */
#ifndef COPSE_SMTLIB_COMMAND_INFO_H
#define COPSE_SMTLIB_COMMAND_INFO_H

#include "smtlib/command/session.h"

void command_set_logic(session *session, node *command);
void command_set_option(session *session, node *command);
void command_get_option(session *session, node *command);
void command_get_info(session *session, node *command);
void command_echo(session *session, node *command);

/* Adds (:name number ...) to the reply. */
void reply_statistics(session *session);

#endif
