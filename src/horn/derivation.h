/* A derivation of false from ground facts, in which the evaluator has confirmed every step.
 *
 * A step is an instance of a clause as it was read. Its constraint is true, and its body atoms are
 * the facts of earlier steps, whatever selectors give on other constructors and division by zero.
 */
#ifndef COPSE_HORN_DERIVATION_H
#define COPSE_HORN_DERIVATION_H

#include "horn/system.h"
#include "model/model.h"

typedef struct {
    term *fact;         /* a predicate on values; false in the last step */
    uint32_t assertion; /* the place of the formula that it follows by */
    index_vector premises;
} derivation_step;

typedef struct derivation {
    VECTOR(derivation_step) steps;
    model *evaluator; /* its entries give each fact its place among the steps */
} derivation;

derivation *derivation_new(arena *arena, store *store);

/* Adds an instance of a clause in normal form, unless its fact is there already. The variables have
 * the values of the terms in the model. False if it cannot be confirmed. */
bool derivation_add(derivation *proof, const horn_clause *clause, model *found, term *const *terms);

/* Keeps only the steps that the last one rests on. Afterwards none can be added. */
void derivation_trim(derivation *proof);

/* The constraint, strengthened so that no selector in the clause meets another constructor where
 * that matters. A search under it finds only steps that can be confirmed. */
term *clause_safe_constraint(const horn_system *system, const horn_clause *clause);

#endif
