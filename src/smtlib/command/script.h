/* Runs a stream of commands on a session, and delivers each reply as soon as its command closes. */
#ifndef COPSE_SMTLIB_COMMAND_SCRIPT_H
#define COPSE_SMTLIB_COMMAND_SCRIPT_H

#include "smtlib/command/session.h"
#include "smtlib/read/parse_cache.h"
#include "smtlib/read/reader.h"

enum { LONGEST_SCRIPT_NAME = 512, SCRIPT_MESSAGE = LONGEST_SCRIPT_NAME + 64 + DIAGNOSTIC_CAPACITY };

typedef struct script {
    session *session;
    reader reader;
    parse_cache cache;
    const char *name; /* for messages; not copied */
    bool over;        /* by exit, an error that ends it, or the end of the input */
    result result;    /* done, or the last error that was more than an unanswered question */
    char *message;    /* that error as "name:line:column: cause"; of size SCRIPT_MESSAGE */
} script;

void script_init(script *script, session *session, const char *name, char *message);
void script_free(script *script);

/* Does nothing once the script is over. */
void script_feed(script *script, const char *bytes, size_t length);

/* The input has ended; or, with a cause, the rest of it cannot be read. Reports the statistics. */
void script_end(script *script, const char *cause);

#endif
