/* The theory of integers and reals. docs/arithmetic.md explains its methods. */
#ifndef COPSE_THEORY_ARITH_ARITH_H
#define COPSE_THEORY_ARITH_ARITH_H

#include "smt/theory.h"
#include "util/rational.h"

extern const theory arith_theory;

/* For heuristics, within one final check and while no node is made. After the first function, the
 * second gives the value of a node's class without its infinitesimal; false if it has none. */
void arith_read_values(void *self);
bool arith_current_value(const void *self, const enode *node, rational *value);

#endif
