/* The theory of extensional arrays with constant arrays. docs/arrays.md describes the method. */
#ifndef COPSE_THEORY_ARRAY_ARRAY_H
#define COPSE_THEORY_ARRAY_ARRAY_H

#include "smt/theory.h"

extern const theory array_theory;

#endif
