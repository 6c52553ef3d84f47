/* Small helpers on terms that the files of this layer share. */
#ifndef COPSE_TERM_UTILITIES_H
#define COPSE_TERM_UTILITIES_H

#include "term/walk.h"

/* A new variable of the same sort for each of the terms. */
term **variables_like(store *store, arena *arena, term *const *terms, uint32_t count);
/* A new constant of the same sort for each of the terms. */
term **constants_like(store *store, arena *arena, term *const *terms, uint32_t count);

/* What occurs in any of the terms. */
unsigned terms_flags(term_vector terms);

/* The place of the term among the others, or `count`. */
uint32_t term_position(term *const *terms, uint32_t count, const term *wanted);

/* A constructor applied to new constants. */
term *constructor_on_constants(store *store, arena *arena, symbol *constructor);

bool term_occurs(arena *arena, const term *wanted, term *const *roots, uint32_t count);
/* Replaces a term wherever it occurs; no binder on the way may bind its variables. */
term *term_replace(store *store, term *root, const term *from, term *to);

/* Extends `bound`, which has NULL for a free place, so that the pattern becomes the subject. */
bool term_match(budget *budget, term *pattern, term *subject, term_vector variables, term **bound);

/* Replaces the leaves by variables that depend only on their sorts and places, and that are kept
 * in `variables`. So terms that differ only in the names of those leaves become the same. */
term *term_standardised(store *store, arena *arena, map *variables, term *root, term_vector leaves);

/* The body of the definition at the arguments of an application. */
term *definition_at(store *store, const definition *definition, const term *application);

/* For keys of sets in which a rare collision only costs completeness. Never UINT64_MAX. */
static inline uint64_t key_mix(uint64_t key, uint64_t word)
{
    uint64_t mixed = (key + word + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return ((mixed ^ (mixed >> 29)) * UINT64_C(0xd6e8feb86659fd93)) >> 1;
}

#endif
