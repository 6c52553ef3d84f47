/* Valid formulas that tie bv2nat to arithmetic. int2bv is known through the bv2nat of its result.
 */
#ifndef COPSE_THEORY_BITVECTOR_CONVERSION_H
#define COPSE_THEORY_BITVECTOR_CONVERSION_H

#include "term/term.h"

term *bitvector_to_natural(store *store, term *vector);

/* The range of the vector's number, and that the number gives the vector back. */
term *conversion_laws(store *store, term *vector);
/* The vector's number, in terms of those of its arguments; NULL if its operator has no such law. */
term *conversion_by_arguments(store *store, term *vector);
/* The vector's number, as the sum of its bits. */
term *conversion_by_bits(store *store, term *vector);
/* That a bvult or bvule compares the numbers of its arguments. */
term *conversion_of_comparison(store *store, term *comparison);

#endif
