/* z3's fixed-point commands. A rule is asserted as a Horn clause, and a query is checked as one
 * more, whose head is false: it is derivable exactly when the clauses have no model. So the reply
 * to a query is the opposite of the solver's verdict, and it is after `unsat` that there is a
 * model. */
#ifndef COPSE_SMTLIB_COMMAND_RULES_H
#define COPSE_SMTLIB_COMMAND_RULES_H

#include "smtlib/command/session.h"

void command_declare_relation(session *session, node *command);
void command_declare_variable(session *session, node *command);
void command_rule(session *session, node *command);
void command_query(session *session, node *command);

#endif
