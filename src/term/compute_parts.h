/* The meaning of the operators, split by theory. For compute.c and its parts only. */
#ifndef COPSE_TERM_COMPUTE_PARTS_H
#define COPSE_TERM_COMPUTE_PARTS_H

#include "term/literal.h"
#include "term/term.h"

/* Stops unless there are time and room to compute a result of so many bits. */
void compute_reserve(store *store, uint64_t bits);

static inline mpz_srcptr literal_integer(const term *literal)
{
    return mpq_numref(literal->number);
}

/* The numerator of a scratch number. Set the whole number before using it as a fraction. */
static inline mpz_ptr scratch_integer(store *store, unsigned index)
{
    return mpq_numref(store_scratch(store, index));
}

term *compute_on_bitvectors(store *store, const symbol *operation, term *const *literals);
term *compute_on_strings(store *store, const symbol *operation, term *const *literals);

#endif
