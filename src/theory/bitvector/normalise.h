/* Word-level rewriting, for the identities that a SAT solver cannot prove on wide vectors.
 *
 * Arithmetic terms with the same polynomial become one term: the first that was seen, so that
 * products are never multiplied out and sharing survives. An equation is decided or solved if the
 * difference of its sides allows that. What only moves or combines bits is left to the gates, which
 * fold and share it. A result is its own normal form, and has no leaf that the term had not.
 */
#ifndef COPSE_THEORY_BITVECTOR_NORMALISE_H
#define COPSE_THEORY_BITVECTOR_NORMALISE_H

#include "term/term.h"

typedef struct normaliser normaliser;

normaliser *normaliser_new(arena *arena, store *store);
void normaliser_push(normaliser *normaliser);
void normaliser_pop(normaliser *normaliser);

/* An equal term. It looks through bit-vector operators and their equations, and no further. */
term *bitvector_normalise(normaliser *normaliser, term *subject);

/* Normalises everywhere in the formulas, which have no binders. */
void bitvectors_normalise_all(store *store, term_vector *formulas);

#endif
