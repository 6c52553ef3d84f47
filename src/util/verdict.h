/* The answer of any engine or solver. */
#ifndef COPSE_UTIL_VERDICT_H
#define COPSE_UTIL_VERDICT_H

typedef enum { VERDICT_UNKNOWN, VERDICT_SAT, VERDICT_UNSAT } verdict;

#endif
