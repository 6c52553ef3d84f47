/* Checking the assertions: what is assumed beside them, and how far the solver's verdict holds. */
#ifndef COPSE_SMTLIB_COMMAND_CHECKS_H
#define COPSE_SMTLIB_COMMAND_CHECKS_H

#include "smtlib/command/session.h"

/* check-sat, check-sat-assuming or check-sat-using. */
void command_check(session *session, node *command);

/* TIP's command: `unsat` if the formula follows, and `sat` if there is a counterexample. */
void command_prove(session *session, node *command);

typedef struct {
    term_vector assumptions; /* specialised; in the scratch arena */
    uint32_t listed;         /* how many of the first ones are the command's arguments */
    term_vector goal_constants;
    bool admits_definitions, is_horn; /* for the settings */
} check_request;

/* Leaves the answer in the session, and adds the word for its verdict to the reply. With dump-trees
 * it prints the problem instead. */
void run_check(session *session, const node *command, check_request request,
               const char *(*word_for)(verdict));

#endif
