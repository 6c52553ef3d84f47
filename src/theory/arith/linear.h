/* Linear forms over terms: a sum of coefficient * atom, plus a constant.
 *
 * An atom is any term of sort Int or Real that is not a literal, a sum, a difference, a negation,
 * a conversion to Real, or a product or quotient by a literal. So a form may mix Int and Real
 * atoms. Atoms are in increasing order of id, each occurs once, and no coefficient is 0. Forms are
 * never changed in place, and may share their parts. All zero is the form 0.
 */
#ifndef COPSE_THEORY_ARITH_LINEAR_H
#define COPSE_THEORY_ARITH_LINEAR_H

#include "term/term.h"
#include "util/rational.h"

typedef struct {
    term *atom;
    rational coefficient;
} linear_summand;

typedef VECTOR(linear_summand) summand_vector;

typedef struct {
    summand_vector summands;
    rational constant;
} linear_form;

/* How a form compares with 0. */
typedef enum { LINEAR_LESS, LINEAR_AT_MOST, LINEAR_EQUAL } linear_relation;

static inline bool sort_is_numeric(const sort *sort)
{
    return sort->kind == SORT_INT || sort->kind == SORT_REAL;
}

static inline bool term_is_operation(const term *subject, operator_kind operation)
{
    return subject->kind == TERM_APPLY && subject->symbol->kind == SYMBOL_OPERATOR &&
           subject->symbol->operation == operation;
}

static inline rational literal_rational(const term *literal)
{
    return rational_borrow(literal->number);
}

term *term_rational(store *store, sort *sort, rational number);
/* An operator of Int and Real, at the rank that fits; `right` is NULL if it has one argument. */
term *term_arithmetic(store *store, operator_kind operation, term *left, term *right);

bool linear_is_atom(const term *number);

/* These take time in the number of distinct subterms, and do not recurse. */
linear_form linear_of_term(arena *arena, term *number);
linear_form linear_of_difference(arena *arena, term *left, term *right);
/* Reads `<`, `<=` or an equation of numbers as `form relation 0`; false for any other formula. */
bool linear_of_comparison(arena *arena, term *formula, linear_form *form,
                          linear_relation *relation);

rational linear_coefficient(linear_form form, const term *atom);
linear_form linear_scale(arena *arena, linear_form form, rational factor);
/* left + factor * right */
linear_form linear_add(arena *arena, linear_form left, rational factor, linear_form right);
linear_form linear_substitute(arena *arena, linear_form form, term *atom, linear_form replacement);

bool linear_has_only_integer_atoms(linear_form form);
/* The positive number that divides the coefficients into coprime integers; 0 if there are none. */
rational linear_content(arena *arena, linear_form form);

/* For the sort Int, all atoms and numbers must be integers. Equal forms give the same term. */
term *linear_to_term(store *store, linear_form form, sort *sort);
/* `form relation 0` as true, false, a comparison or its negation. The left side has coprime integer
 * coefficients, the first of them positive, and the right side is a literal. Over Int that is
 * rounded, and `<` is not used. So equivalent comparisons give the same term. */
term *linear_to_comparison(store *store, linear_form form, linear_relation relation);

#endif
