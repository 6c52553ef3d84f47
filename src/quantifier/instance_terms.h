/* The terms of instances. Sums under functions get one normal form, so that f((i + 1) - 1) is f(i).
 *
 * Inner binders keep their variables, so an inner quantifier that comes out the same in two
 * instances is one term.
 */
#ifndef COPSE_QUANTIFIER_INSTANCE_TERMS_H
#define COPSE_QUANTIFIER_INSTANCE_TERMS_H

#include "term/term.h"

/* Replaces the variables. No binder in the root binds a variable of the arguments. */
term *term_instantiate(store *store, term *root, term_vector variables, term *const *arguments);

/* An equal term in that normal form. */
term *term_normalise_sums(store *store, term *root);

#endif
