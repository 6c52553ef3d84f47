/* set-selector-default. A default lasts as long as the scope in which it was set. */
#ifndef COPSE_SMTLIB_COMMAND_DEFAULTS_H
#define COPSE_SMTLIB_COMMAND_DEFAULTS_H

#include "smtlib/command/session.h"

void command_set_selector_default(session *session, node *command);

#endif
