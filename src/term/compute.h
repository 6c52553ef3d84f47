/* The meaning of the operators on literals. */
#ifndef COPSE_TERM_COMPUTE_H
#define COPSE_TERM_COMPUTE_H

#include "term/types.h"

/* A literal, true or false; NULL where SMT-LIB leaves the result open, as in division by zero.
 * Also NULL for the array operators, which only the evaluator computes. */
term *operator_compute(store *store, const symbol *operation, term *const *literals);

/* About how long that takes in one piece, which no limit can interrupt. */
uint64_t operator_ticks(const symbol *operation, term *const *literals);

#endif
