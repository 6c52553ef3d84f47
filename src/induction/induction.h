/* Refutation by structural induction, with lemmas found by exploring the defined functions.
 *
 * The formulas about some constants are a goal: a counterexample to the claim that no such values
 * exist. If there is one, there is one that is least in a chosen constant of a datatype sort, so
 * the claim may be assumed for that constant's subtrees and any values of the other constants.
 */
#ifndef COPSE_INDUCTION_INDUCTION_H
#define COPSE_INDUCTION_INDUCTION_H

#include "recursion/definitions.h"

typedef struct induction induction;

/* NULL if the problem has no goal with a constant to do induction on. */
induction *induction_new(const specification *spec);

/* Works for about so many ticks; lemmas stay for the next call. */
outcome induction_run(induction *induction, uint64_t ticks);

bool induction_is_exhausted(const induction *induction);

#endif
