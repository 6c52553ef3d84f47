/* `distinct` in linear size. The terms are different if some function numbers them differently;
 * they are not if two of them equal one witness. */
#include "smt/state.h"

#include "term/literal.h"

/* Up to here an atom for each pair is cheap, and propagates better. */
enum { PAIRWISE = 16 };

static void push_pairs(search *search, term *formula)
{
    for (uint32_t i = 0; i < formula->arity; i++)
        for (uint32_t j = 0; j < i; j++)
            push_literal(search, literal_of(search, term_equal(search->store, formula->args[j],
                                                               formula->args[i])));
}

static void imply_different(search *search, term *formula, sat_literal condition)
{
    store *store = search->store;
    sort *integer = sort_builtin(store, SORT_INT, 0);
    symbol *number = symbol_function(store, "number", 1, &formula->args[0]->sort, integer);
    number->internal = true;
    for (uint32_t i = 0; i < formula->arity; i++) {
        node *actual = node_of(search, term_apply(store, number, &formula->args[i]));
        node *expected = node_of(search, term_nth_literal(store, integer, i));
        add_ternary(search, sat_not(condition), egraph_equality(&search->graph, actual, expected),
                    SAT_FALSE);
    }
    VECTOR_PUSH(search->arena, search->groups, (distinct_group){condition, formula});
    search->scarce_atoms += formula->arity;
}

static void imply_two_equal(search *search, term *formula, sat_literal unless)
{
    term *witness = term_fresh_constant(search->store, "repeated", formula->args[0]->sort);
    uint32_t first = search->clause.size;
    sat_literal earlier = SAT_FALSE;
    push_literal(search, unless);
    for (uint32_t i = 0; i < formula->arity; i++) {
        sat_literal here = literal_of(search, term_equal(search->store, witness, formula->args[i]));
        push_literal(search, choice_gate(search, here, earlier, SAT_FALSE));
        earlier = choice_gate(search, here, SAT_TRUE, earlier);
    }
    add_clause_from(search, first);
}

sat_literal distinct_literal(search *search, term *formula)
{
    if (formula->arity <= PAIRWISE) {
        uint32_t first = search->clause.size;
        push_pairs(search, formula);
        return sat_not(disjunction_from(search, first));
    }
    sat_literal different = sat_new_variable(search->sat);
    imply_different(search, formula, different);
    imply_two_equal(search, formula, different);
    return different;
}

void assert_distinct(search *search, term *formula)
{
    if (formula->arity > PAIRWISE) {
        imply_different(search, formula, SAT_TRUE);
        return;
    }
    uint32_t first = search->clause.size;
    push_pairs(search, formula);
    while (search->clause.size > first)
        add_ternary(search, sat_not(VECTOR_POP(search->clause)), SAT_FALSE, SAT_FALSE);
}
