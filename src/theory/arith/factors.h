/* Lemmas about products. Each says that the product of two terms that are not negative is not
 * negative either, and is added only if the members' values are against it. Signs, zeros, tangent
 * planes, McCormick's envelopes and monotonicity are all of this kind. */
#ifndef COPSE_THEORY_ARITH_FACTORS_H
#define COPSE_THEORY_ARITH_FACTORS_H

#include "theory/arith/state.h"

/* The claim that `form` is not negative, with its present value. */
typedef struct {
    linear_form form;
    rational value;
} factor;

/* factors.c */
/* sign * (form - offset) */
factor factor_from(arena *arena, factor base, int sign, rational offset);
factor factor_of_node(arith *self, arena *arena, enode *node, term *number);
/* Whether the values are against the lemma, if its product has this one. */
bool product_is_violated(rational left, rational right, rational product);
/* Does nothing if one of the three is constant. */
void add_product_lemma(arith *self, factor left, factor right, linear_form product,
                       rational product_value);

/* multiples.c */
void multiply_constraints(arith *self, arena *arena, arith_product wrong);
void order_products(arith *self, arena *arena, arith_product wrong);

#endif
