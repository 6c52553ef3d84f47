/* Feeds a file, a pipe or a terminal to a solver. */
#ifndef COPSE_PROGRAM_INPUT_H
#define COPSE_PROGRAM_INPUT_H

#include "copse.h"

/* The path "-" is standard input, where the loop goes on after an error. If that is a terminal,
 * Ctrl-C ends the running check only, and there is a prompt unless `prompts` is false. */
copse_status input_run(copse *solver, const char *path, bool prompts);

#endif
