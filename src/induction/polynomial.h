/* Integer terms as polynomials: linear forms whose atoms may be products.
 *
 * The factors of a product are in order, and none is a sum. A quotient by a literal has no
 * multiple of that literal in its dividend, and a remainder is written with the quotient. So
 * polynomials that are equal as such are the same term.
 */
#ifndef COPSE_INDUCTION_POLYNOMIAL_H
#define COPSE_INDUCTION_POLYNOMIAL_H

#include "induction/vocabulary.h"
#include "theory/arith/linear.h"

term *integer_term(vocabulary *words, int64_t integer);

/* Whether the term is an integer operation that polynomials take apart. */
bool is_polynomial(const term *part);
/* Whether the atom is `<`, `<=` or `=` on integers. */
bool is_comparison(const term *atom);

/* The form lives as long as the vocabulary. */
linear_form polynomial_of(vocabulary *words, term *integer);
term *polynomial_term(vocabulary *words, linear_form form);
/* The same as polynomial_term of polynomial_of. */
term *polynomial_normal_form(vocabulary *words, term *integer);

/* `sign * integer + constant`, in normal form. */
term *polynomial_shifted(vocabulary *words, term *integer, int sign, int64_t constant);
term *polynomial_difference(vocabulary *words, term *left, term *right);

/* The comparison in normal form, which may be negated, true or false. */
term *comparison_normal_form(vocabulary *words, term *comparison);
term *compare_at_most(vocabulary *words, term *left, term *right);
/* The two sides of any equation or comparison; for integers, with each summand where it is
 * positive. */
void comparison_sides(vocabulary *words, const term *comparison, term **sides);
/* For a literal on an inequality: a polynomial that is at least 0 exactly when that holds. */
term *inequality_margin(vocabulary *words, term *literal);

/* By the signs of the coefficients alone: sizes, counts and squares are never negative. */
bool is_plainly_natural(vocabulary *words, term *integer);

#endif
