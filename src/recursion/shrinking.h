/* Formulas which imply that one tree is smaller than another, for proofs of termination.
 *
 * The size of a tree is the number of its nodes that are reached through datatypes alone. A
 * function that terminates may be known never to give more than it gets, as a filter does.
 */
#ifndef COPSE_RECURSION_SHRINKING_H
#define COPSE_RECURSION_SHRINKING_H

#include "recursion/definitions.h"

/* Both terms are of datatype sorts. */
term *claim_smaller(const specification *spec, term *tree, term *other);
term *claim_at_most(const specification *spec, term *tree, term *other);

#endif
