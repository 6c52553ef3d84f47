/* Small polynomials with coefficients modulo 2^width, over terms that they do not look into.
 *
 * Monomials are sorted, and none has the coefficient zero. So sums and products that are equal by
 * the ring laws have the same polynomial. An operation whose result would be too large gives NULL.
 */
#ifndef COPSE_THEORY_BITVECTOR_POLYNOMIAL_H
#define COPSE_THEORY_BITVECTOR_POLYNOMIAL_H

#include "term/term.h"

/* Each arithmetic term keeps a polynomial up to this size. Doubling either limit proves longer
 * identities, and doubles the memory and time that a long sum takes. */
enum { MOST_MONOMIALS = 32, HIGHEST_DEGREE = 4 };

typedef struct {
    term *coefficient;             /* a literal */
    term *factors[HIGHEST_DEGREE]; /* by rising id, and then NULL */
} monomial;

typedef struct {
    sort *sort;
    uint32_t count;
    monomial monomials[];
} polynomial;

/* A binary operator whose arguments and result have one sort. It is computed on literals. */
term *apply_within_sort(store *store, operator_kind operation, term *left, term *right);

/* A literal is a constant, and any other term a variable. */
const polynomial *polynomial_of_term(store *store, arena *arena, term *subject);
/* left + factor * right, where the factor is a literal. */
const polynomial *polynomial_add(store *store, arena *arena, const polynomial *left, term *factor,
                                 const polynomial *right);
const polynomial *polynomial_multiply(store *store, arena *arena, const polynomial *left,
                                      const polynomial *right);

uint32_t polynomial_hash(const polynomial *subject);
bool polynomial_equal(const polynomial *left, const polynomial *right);
/* Whether each variable of `part` occurs in `whole`. */
bool polynomial_has_variables_of(const polynomial *whole, const polynomial *part);

#endif
