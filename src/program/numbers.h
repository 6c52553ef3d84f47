/* GMP cannot report a failed allocation to its caller, and by default it aborts. */
#ifndef COPSE_PROGRAM_NUMBERS_H
#define COPSE_PROGRAM_NUMBERS_H

/* Makes it end the program with an error reply and status 1 instead. */
void numbers_exit_when_out_of_memory(void);

#endif
