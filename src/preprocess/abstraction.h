/* Quantified formulas as Boolean constants, for engines that take no binders.
 *
 * Each outermost `exists` of a closed formula becomes an atom; a `forall` is a negated one.
 */
#ifndef COPSE_PREPROCESS_ABSTRACTION_H
#define COPSE_PREPROCESS_ABSTRACTION_H

#include "term/term.h"
#include "util/map.h"

typedef struct {
    term *existential, *atom;
} abstracted_quantifier;

/* Set the store and the arena; the rest starts as zero. */
typedef struct {
    store *store;
    arena *arena;
    VECTOR(abstracted_quantifier) quantifiers; /* in the order in which they were met */
    map done;                                  /* by term id */
} abstraction;

/* The formula is closed, and so is each letrec in it. */
term *abstract_quantifiers(abstraction *pass, term *formula);

#endif
