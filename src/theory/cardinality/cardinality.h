/* The theory of sorts that may run short of values: enumerations, records of them, narrow
 * bit-vectors, bounded uninterpreted sorts, and terms that a clause confines to a few values.
 *
 * It splits the leaves of a sort that has more classes than values. And it counts, since clause
 * learning needs exponential time to see that k + 1 different terms do not fit k values.
 */
#ifndef COPSE_THEORY_CARDINALITY_CARDINALITY_H
#define COPSE_THEORY_CARDINALITY_CARDINALITY_H

#include "smt/theory.h"

extern const theory cardinality_theory;

#endif
