/* Interpolants by quantifier elimination.
 *
 * The strongest one is the premise with its own constants quantified existentially, the weakest the
 * goal with its own quantified universally. With functions or open selectors these can only be
 * approximated, so each candidate counts only once both implications are proved.
 */
#ifndef COPSE_EXACT_INTERPOLANT_H
#define COPSE_EXACT_INTERPOLANT_H

#include "term/term.h"

/* For a premise that implies the goal: a formula between them, without quantifiers and with only
 * the constants and functions that both have. NULL if none was found. */
term *decide_interpolant(store *store, term *premise, term *goal);

#endif
