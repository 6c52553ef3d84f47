/* A quick, incomplete test for linear inequalities over the integers, by Fourier and Motzkin's
 * elimination with rounding. The simplifier asks thousands of small questions in contexts that
 * keep changing, for which setting up the ground solver would cost more than answering. */
#ifndef COPSE_INDUCTION_INEQUALITIES_H
#define COPSE_INDUCTION_INEQUALITIES_H

#include "induction/vocabulary.h"

/* True only if the polynomials cannot all be at least 0. */
bool margins_conflict(vocabulary *words, term_vector margins);

#endif
