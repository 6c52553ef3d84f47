/* Structural induction whose cases go to E-matching.
 *
 * Rewriting makes little of axioms that are no equations, such as those of a verification
 * condition. This method has no lemmas of its own, but it uses every axiom, and what the waterfall
 * has proved so far.
 */
#ifndef COPSE_INDUCTION_STRUCTURAL_H
#define COPSE_INDUCTION_STRUCTURAL_H

#include "induction/waterfall.h"

/* The background has the axioms as its formulas. On success the claim becomes a lemma, which is
 * noted as used. Sets `is_hopeless` if more ticks would not help. */
bool refute_by_matching(waterfall *search, const specification *background, term *claim,
                        uint64_t ticks, bool *is_hopeless);

#endif
