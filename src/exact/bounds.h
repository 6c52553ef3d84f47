/* Two formulas that simplify accepts, between which a given formula lies.
 *
 * What simplify cannot interpret counts as undefined in Kleene's three-valued logic: a function or
 * an operator on a quantified variable, and a selector on one where it meets another constructor.
 * If the other constructors have few values, the selector's results on them are ground terms and
 * nothing is undefined. The bounds are the same term when nothing is.
 */
#ifndef COPSE_EXACT_BOUNDS_H
#define COPSE_EXACT_BOUNDS_H

#include "term/term.h"

typedef struct {
    term *must; /* implies the formula */
    term *may;  /* follows from it */
} bounds;

typedef enum {
    SIZES_OPEN,  /* a quantifier that reaches an uninterpreted sort is undefined too */
    SIZES_FIXED, /* such a sort has the size that its facts say */
} sort_sizes;

/* The formula has been through remove_open_letrec. Free variables count as quantified. */
bounds formula_bounds(store *store, term *formula, sort_sizes sizes);

#endif
