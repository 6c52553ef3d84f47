/* Polynomials, as linear forms whose atoms are monomials.
 *
 * A monomial is a product of atoms in increasing order of id, nested to the left. So polynomials
 * that are equal by the ring axioms are the same form, unless they are too large: a product whose
 * expansion would be long, or of a high degree, stays an atom.
 */
#ifndef COPSE_THEORY_ARITH_POLYNOMIAL_H
#define COPSE_THEORY_ARITH_POLYNOMIAL_H

#include "theory/arith/linear.h"

linear_form linear_expand_products(store *store, arena *arena, term *number);
/* False if the product would be too large. */
bool linear_multiply(store *store, arena *arena, linear_form left, linear_form right,
                     linear_form *product);

#endif
