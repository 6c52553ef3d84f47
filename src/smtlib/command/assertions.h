/* Adding to the assertions. */
#ifndef COPSE_SMTLIB_COMMAND_ASSERTIONS_H
#define COPSE_SMTLIB_COMMAND_ASSERTIONS_H

#include "smtlib/command/session.h"

void command_assert(session *session, node *command);

/* For a closed formula that has been elaborated. */
void add_assertion(session *session, term *formula, assertion_note note);

/* Whether the formula is written (not ...). */
bool is_written_as_goal(const node *written);

/* The node on one line; NULL if the command has no text. */
const char *source_of(session *session, arena *arena, const node *written);

#endif
