/* The command line: copse's own flags, and those that clients pass to z3 and cvc5. */
#ifndef COPSE_PROGRAM_ARGUMENTS_H
#define COPSE_PROGRAM_ARGUMENTS_H

#include "copse.h"

enum { EXIT_USAGE = 2 };

typedef struct {
    int count;
    char **words;
    int next;
    bool only_files; /* after -- */
} argument_cursor;

typedef enum {
    ARGUMENT_NONE, /* there are no more */
    ARGUMENT_FILE,
    ARGUMENT_OPTION,
    ARGUMENT_IGNORED,
    ARGUMENT_NO_PROMPT,
    ARGUMENT_HELP,
    ARGUMENT_VERSION,
    ARGUMENT_UNKNOWN,
    ARGUMENT_LACKS_VALUE,
} argument_kind;

typedef struct {
    argument_kind kind;
    const char *written;
    const char *option; /* as copse_set_option knows it */
    const char *value;  /* of the option, or the file's name */
    bool in_seconds;
} argument;

argument argument_next(argument_cursor *cursor);

copse_status argument_apply(copse *solver, argument option);

const char *argument_help(void);

#endif
