/* Clauses, and literals that are defined by clauses. */
#include "smt/state.h"

void push_literal(search *search, sat_literal literal)
{
    VECTOR_PUSH(search->arena, search->clause, literal);
}

void add_clause_from(search *search, uint32_t first)
{
    uint32_t count = search->clause.size - first;
    sat_add_clause(search->sat, count ? search->clause.at + first : NULL, count);
    search->clause.size = first;
}

void add_ternary(search *search, sat_literal first, sat_literal second, sat_literal third)
{
    sat_add_clause(search->sat, (sat_literal[]){first, second, third}, 3);
}

sat_literal disjunction_from(search *search, uint32_t first)
{
    literal_vector *clause = &search->clause;
    uint32_t kept = first;
    bool is_true = false;
    for (uint32_t i = first; i < clause->size; i++) {
        is_true |= sat_value(search->sat, clause->at[i]) > 0;
        if (sat_value(search->sat, clause->at[i]) == 0)
            clause->at[kept++] = clause->at[i];
    }
    clause->size = first;
    if (is_true || kept == first)
        return is_true ? SAT_TRUE : SAT_FALSE;
    if (kept == first + 1)
        return clause->at[first];

    sat_literal gate = sat_new_variable(search->sat);
    for (uint32_t i = first; i < kept; i++)
        add_ternary(search, gate, sat_not(clause->at[i]), SAT_FALSE);
    clause->size = kept;
    push_literal(search, sat_not(gate));
    add_clause_from(search, first);
    return gate;
}

sat_literal choice_gate(search *search, sat_literal condition, sat_literal then,
                        sat_literal otherwise)
{
    if (sat_value(search->sat, condition) != 0 || then == otherwise)
        return sat_value(search->sat, condition) > 0 ? then : otherwise;
    sat_literal gate = sat_new_variable(search->sat);
    add_ternary(search, sat_not(condition), sat_not(then), gate);
    add_ternary(search, sat_not(condition), then, sat_not(gate));
    add_ternary(search, condition, sat_not(otherwise), gate);
    add_ternary(search, condition, otherwise, sat_not(gate));
    return gate;
}
