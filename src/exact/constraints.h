/* The linear constraints on some numbers that make a formula true in a model.
 *
 * The model settles every disjunction, `ite` and `abs` that the numbers are under. A `div` or
 * `to_int` of them is one more integer to eliminate, with the two bounds that define it.
 */
#ifndef COPSE_EXACT_CONSTRAINTS_H
#define COPSE_EXACT_CONSTRAINTS_H

#include "model/model.h"
#include "theory/arith/linear.h"

/* How a form compares with 0. */
typedef enum {
    CONSTRAINT_LESS,
    CONSTRAINT_AT_MOST,
    CONSTRAINT_EQUAL,
    CONSTRAINT_DIFFERENT,
    CONSTRAINT_DIVISIBLE, /* by the modulus */
} constraint_kind;

typedef struct {
    linear_form form;
    constraint_kind kind;
    rational modulus;
} constraint;

typedef VECTOR(constraint) constraint_vector;

/* All of it is true in the model, and together it implies the formula. */
typedef struct {
    model *model;
    arena *arena;
    bool wants_literals;   /* also where there is none of the constants */
    term_vector variables; /* the atoms to eliminate */
    map dependent;         /* the ids of the terms that have a constant to eliminate in them */
    constraint_vector constraints;
    term_vector others; /* formulas without the constants */
} linear_implicant;

/* Whether the term applies an operator of linear arithmetic: a factor or divisor is a literal. */
bool is_linear_operation(const term *node);

/* The formula has no quantifier and is true in the model. The constants are numbers or truth
 * values. False if one of them stands under anything but linear arithmetic and connectives. */
bool implicant_find(linear_implicant *found, term *formula, term_vector constants);

rational implicant_value(const linear_implicant *cube, linear_form form);

/* The ids of the constants, and of the subterms of the root that have one of them. */
map terms_above(arena *arena, term *root, term_vector constants);

static inline linear_form form_plus(arena *arena, linear_form form, rational number)
{
    form.constant = rational_add(arena, form.constant, number);
    return form;
}

#endif
