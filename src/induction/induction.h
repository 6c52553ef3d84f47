/* Refutation by induction and coinduction, with lemmas that are found on the way.
 *
 * The formulas about some constants are a goal: a counterexample to the claim that no such values
 * exist. The other formulas are axioms. No definition has to terminate, or even be consistent: each
 * is used as the equation that it is.
 */
#ifndef COPSE_INDUCTION_INDUCTION_H
#define COPSE_INDUCTION_INDUCTION_H

#include "recursion/definitions.h"

typedef struct induction induction;

/* NULL if the problem has nothing recursive in it. Lives in the specification's arena. */
induction *induction_new(const specification *spec);

/* Works for about so many ticks; lemmas stay for the next call. Unsat comes with an outline, in the
 * specification's `round`. */
outcome induction_run(induction *search, uint64_t ticks);

bool induction_is_exhausted(const induction *search);

/* For several goals that share their lemmas. All formulas of the specification are axioms. */
induction *induction_for_goals(const specification *spec);

/* The formula is closed. A call with the same one goes on where the last has stopped. Sat means
 * only that a test found a counterexample, so that there is no point in going on. */
verdict induction_refute(induction *search, term *formula, uint64_t ticks);

#endif
