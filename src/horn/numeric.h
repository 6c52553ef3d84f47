/* A system of Horn clauses over numbers and truth values alone, whose solutions solve a given one.
 *
 * A predicate's state is its numeric slots and the measures of its trees. In a constraint, testers
 * and equations of trees become equations of measures. Whatever else is not linear arithmetic
 * becomes a variable. So each rule allows at least what its clause does.
 */
#ifndef COPSE_HORN_NUMERIC_H
#define COPSE_HORN_NUMERIC_H

#include "horn/invariants.h"

typedef struct {
    term_vector features; /* over the predicate's parameters */
    term_vector state;    /* a constant for each */
} numeric_predicate;

typedef struct {
    uint32_t predicate;
    term **state;
} numeric_atom;

typedef struct {
    const horn_clause *clause;
    uint32_t head; /* a query has the number after the last predicate, with an empty state */
    VECTOR(numeric_atom) body;
    term *constraint; /* over the head's own state, the body's, and the locals */
    term_vector locals;
} numeric_rule;

typedef struct {
    store *store;
    uint32_t predicate_count;
    numeric_predicate *predicates;
    VECTOR(numeric_rule) rules;
} numeric_system;

/* The measures are those of `known`, and each body atom is assumed to satisfy its invariant. */
numeric_system *numeric_abstraction(const horn_system *system, invariants *known, arena *arena);

#endif
