/* Small helpers on terms that the files of this layer share. */
#ifndef COPSE_QUANTIFY_TERMS_H
#define COPSE_QUANTIFY_TERMS_H

#include "term/term.h"

/* A new variable of the same sort for each of the terms. */
term **variables_like(store *store, arena *arena, term *const *terms, uint32_t count);
/* A new constant of the same sort for each of the terms. */
term **constants_like(store *store, arena *arena, term *const *terms, uint32_t count);

/* What occurs in any of the terms. */
unsigned terms_flags(term_vector terms);

/* The place of the term among the others, or `count`. */
uint32_t term_position(term *const *terms, uint32_t count, const term *wanted);

/* The body of the definition at the arguments of an application. */
term *definition_at(store *store, const definition *definition, const term *application);

/* For keys of sets in which a rare collision only costs completeness. Never UINT64_MAX. */
static inline uint64_t key_mix(uint64_t key, uint64_t word)
{
    uint64_t mixed = (key + word + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return ((mixed ^ (mixed >> 29)) * UINT64_C(0xd6e8feb86659fd93)) >> 1;
}

#endif
