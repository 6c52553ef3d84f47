/* The range rule: an integer between two bounds equals one of the integers between them.
 *
 * The lemma is: the two bounds, negated, and then an equation for each value, in rising order.
 */
#ifndef COPSE_THEORY_CARDINALITY_RANGE_RULE_H
#define COPSE_THEORY_CARDINALITY_RANGE_RULE_H

#include "smt/lemma.h"

/* An atom of the input that is asserted or denied, and its literal with that sign. */
typedef struct {
    term *atom;
    bool truth;
    sat_literal literal;
} asserted_atom;

typedef struct {
    term *subject;
    asserted_atom bounds[2]; /* lower, upper */
    enode *const *values;
} range_certificate;

extern const lemma_rule range_rule;

#endif
