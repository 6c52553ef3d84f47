/* Two formulas whose quantifiers can be eliminated, between which a given formula lies.
 *
 * What elimination cannot interpret counts as undefined in Kleene's three-valued logic: a function
 * or an operator on a quantified variable, and a selector on one where it meets another
 * constructor. If the other constructors have few values, the selector's results on them are ground
 * terms and nothing is undefined. The bounds are the same term when nothing is.
 */
#ifndef COPSE_EXACT_BOUNDS_H
#define COPSE_EXACT_BOUNDS_H

#include "term/term.h"

typedef struct {
    term *must; /* implies the formula */
    term *may;  /* follows from it */
} bounds;

/* What is defined beside trees. */
enum {
    /* Quantifiers that reach an uninterpreted sort, which has the size that its facts say. */
    WITH_FIXED_SIZES = 1 << 0,
    WITH_ARITHMETIC = 1 << 1, /* linear arithmetic on quantified variables */
};

/* The formula has been through remove_open_letrec. Free variables count as quantified. */
bounds formula_bounds(store *store, term *formula, unsigned extras);

/* Whether nothing is undefined in such a formula, but perhaps selectors. */
bool formula_is_in_fragment(store *store, term *formula, unsigned extras);

#endif
