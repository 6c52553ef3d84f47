/* Guesses at lemmas: equations between small terms that agree on every test.
 *
 * Terms are built size by size from the functions that a goal reaches and the constructors of
 * their sorts. Of the terms with the same results only the first is built upon, and an equation
 * that is an instance of an earlier one is left out. Nothing here is trusted until it is proved.
 */
#ifndef COPSE_INDUCTION_CONJECTURES_H
#define COPSE_INDUCTION_CONJECTURES_H

#include "recursion/testing.h"

/* Over variables; the left side is not the smaller one. */
typedef struct {
    term *left, *right;
} conjecture;

typedef struct explorer explorer;

explorer *explorer_new(const specification *spec, samples *samples);

/* The next conjecture, by rising size. False once there are no more. */
bool explorer_next(explorer *explorer, conjecture *next);

#endif
