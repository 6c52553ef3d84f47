/* cvc5's commands that assert that the next model differs from the last. */
#ifndef COPSE_SMTLIB_COMMAND_BLOCKING_H
#define COPSE_SMTLIB_COMMAND_BLOCKING_H

#include "smtlib/command/session.h"

/* With :values, in some declared constant. With :literals, which is the default, in the truth of
 * some atom on which the assertions rely in the last model. */
void command_block_model(session *session, node *command);

/* In one of the given terms. */
void command_block_model_values(session *session, node *command);

#endif
