/* Comparisons as people write them, for results that are printed. */
#ifndef COPSE_EXACT_COMPARISONS_H
#define COPSE_EXACT_COMPARISONS_H

#include "term/term.h"

/* An equivalent formula in which no linear comparison has a negative coefficient, and no bound is
 * negated: (not (<= (- x y) 0)) becomes (< y x). */
term *comparisons_balance(store *store, term *formula);

#endif
