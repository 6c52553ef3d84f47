/* The commands of optimisation, as z3 spells and answers them. */
#ifndef COPSE_SMTLIB_COMMAND_OBJECTIVES_H
#define COPSE_SMTLIB_COMMAND_OBJECTIVES_H

#include "smtlib/command/session.h"

/* minimize or maximize. */
void command_objective(session *session, node *command);
void command_assert_soft(session *session, node *command);
void command_get_objectives(session *session, node *command);

/* What the last check found of an objective, unprinted. Refuses if there is no such check. */
optimum question_optimum(session *session, const node *where, uint32_t index);

#endif
