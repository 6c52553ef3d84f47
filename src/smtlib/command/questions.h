/* The commands that ask about the assertions, or about the last check. */
#ifndef COPSE_SMTLIB_COMMAND_QUESTIONS_H
#define COPSE_SMTLIB_COMMAND_QUESTIONS_H

#include "smtlib/command/session.h"

void command_get_unsat_core(session *session, node *command);
void command_get_unsat_assumptions(session *session, node *command);
void command_get_assertions(session *session, node *command);

/* get-solved-form, get-qe or get-interpolant. */
void command_get_formula(session *session, node *command);

/* The same answers unprinted, for the library. Each refuses a question that has none. */
void require_verdict(session *session, const node *where, verdict wanted);
value *question_value(session *session, const node *where, term *closed);
const char *question_reason(session *session, const node *where);
term *question_formula(session *session, node *command);
/* A flag for each assertion and then each assumption: the named or assumed ones that are needed. */
bool *question_core(session *session, const node *where);

/* Refuses the command if the script has set this option to false. */
void require_offer(session *session, const node *command, offer offer, const char *option);
/* Starts the next item of a list that the reply has opened. */
text *next_item(session *session);

#endif
