/* Clauses as rules for the searches for a derivation.
 *
 * Each argument of an atom is a pattern of datatype constructors, literals and variables. Anything
 * else has a new variable in its place, and an equation among the conditions. So unification never
 * has to make a cycle or to know an operator.
 */
#ifndef COPSE_HORN_RULES_H
#define COPSE_HORN_RULES_H

#include "horn/cells.h"
#include "horn/system.h"

typedef struct {
    uint32_t predicate, arity;
    cell **args;
} rule_atom;

typedef struct {
    const horn_clause *clause;
    term_vector variables; /* the clause's come first */
    map places;            /* of those, by term id */
    cell **unknowns;       /* a pattern for each */
    rule_atom head;        /* that of a query has the number after the last predicate */
    VECTOR(rule_atom) body;
    term_vector conditions;
} horn_rule;

typedef VECTOR(horn_rule) rule_list;

/* The rules of each predicate, and after them the queries. The system is in normal form. */
rule_list *rules_compile(const horn_system *system, arena *arena);

/* A term over the rule's variables, in an environment. */
term *rule_instance(cell_heap *heap, const horn_rule *rule, cell **environment, term *subject);

typedef enum { CONDITION_FAILS, CONDITION_HOLDS, CONDITION_WAITS } condition_state;

/* A condition that leaves an unknown one value binds it, and then holds. */
condition_state condition_try(cell_heap *heap, const horn_rule *rule, cell **environment,
                              term *condition);

#endif
