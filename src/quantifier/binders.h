/* What becomes of the closed binders in a formula before the core sees it.
 *
 * A quantifier over trees and numbers alone is eliminated, if that is quick. Quantifiers that
 * differ only in the names of their outer variables become one. A letrec becomes constants.
 */
#ifndef COPSE_QUANTIFIER_BINDERS_H
#define COPSE_QUANTIFIER_BINDERS_H

#include "quantifier/instances.h"

/* An equal term, given the equations that this adds to the set for the new constants. */
term *binders_prepare(instance_set *set, term *closed);
/* The same for one that quantifiers_reduce has nothing to do on, or must leave alone. */
term *binders_prepare_reduced(instance_set *set, term *closed);

/* The first quantifier of the set that differs from this one only in those names. */
term *binders_share(instance_set *set, term *existential);

#endif
