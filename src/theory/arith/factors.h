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

/* The search for lemmas on one wrong product, whose conclusions are expanded into monomials. */
typedef struct {
    arith *theory;
    arena *arena;
    uint32_t generation; /* of new monomials */
    uint32_t added;
} multiplier;

/* Gives how many atoms have no value yet. */
uint32_t factor_evaluate(const multiplier *work, linear_form form, rational *value);
/* Adds the lemma if the values are against it, or if it is allowed to bring in new monomials. */
void multiply_factors(multiplier *work, factor left, factor right, bool allows_new);
/* The same for `right` or its negation, whichever is not negative. */
void multiply_by_sign(multiplier *work, factor left, factor right, bool allows_new);
factor factor_of_argument(const multiplier *work, arith_product product, uint32_t place);
/* left + times * right */
factor factor_combine(arena *arena, factor left, rational times, factor right);
/* It is relevant, and has a value. */
bool product_is_usable(const arith *self, arith_product product);

/* multiples.c */
void multiply_constraints(multiplier *work, arith_product wrong);
void multiply_cofactors(multiplier *work, arith_product wrong);
void order_products(multiplier *work, arith_product wrong);

#endif
