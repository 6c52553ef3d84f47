/* The theory of integers and reals. docs/arithmetic.md explains its methods. */
#ifndef COPSE_THEORY_ARITH_ARITH_H
#define COPSE_THEORY_ARITH_ARITH_H

#include "smt/theory.h"

extern const theory arith_theory;

#endif
