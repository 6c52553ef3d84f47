/* `distinct` in linear size. The terms are different if some function gives them different names;
 * they are not if two of them equal one witness. */
#include "smt/state.h"

#include "term/literal.h"

/* Up to so many terms get an atom for each pair, which propagates better but is quadratic. */
enum { PAIRWISE = 16 };

static sat_literal pair_literal(smt *core, term *formula, uint32_t i, uint32_t j)
{
    return smt_literal(core, term_equal(core->store, formula->args[j], formula->args[i]));
}

/* The names are strings because no theory would spend work on those. */
static void imply_different(smt *core, term *formula, sat_literal condition)
{
    store *store = core->store;
    sort *names = sort_builtin(store, SORT_STRING, 0);
    symbol *name = symbol_function(store, "name", 1, &formula->args[0]->sort, names);
    name->internal = true;
    for (uint32_t i = 0; i < formula->arity; i++) {
        enode *actual = smt_node(core, term_apply(store, name, &formula->args[i]));
        enode *expected = smt_node(core, term_nth_literal(store, names, i));
        smt_define_binary(core, sat_not(condition), smt_equality(core, actual, expected));
        relevancy_item member = node_item(smt_node(core, formula->args[i]));
        relevancy_need_all(&core->relevancy, literal_item(condition), SAT_TRUE, &member, 1);
    }
    VECTOR_PUSH(core->arena, core->groups, (distinct_group){condition, formula});
    core->countable_constraints += formula->arity;
}

static void imply_two_equal(smt *core, term *formula, sat_literal unless)
{
    term *witness = term_fresh_constant(core->store, "repeated", formula->args[0]->sort);
    uint32_t first = core->clause.size;
    sat_literal earlier = SAT_FALSE;
    for (uint32_t i = 0; i < formula->arity; i++) {
        sat_literal here = smt_literal(core, term_equal(core->store, witness, formula->args[i]));
        smt_push_literal(core, smt_ite_gate(core, here, earlier, SAT_FALSE));
        earlier = smt_ite_gate(core, here, SAT_TRUE, earlier);
    }
    smt_assert_clause(core, sat_not(unless), first);
}

sat_literal smt_distinct_literal(smt *core, term *formula)
{
    if (formula->arity <= PAIRWISE) {
        uint32_t first = core->clause.size;
        for (uint32_t i = 0; i < formula->arity; i++)
            for (uint32_t j = 0; j < i; j++)
                smt_push_literal(core, pair_literal(core, formula, i, j));
        return sat_not(smt_or_gate(core, first));
    }
    sat_literal different = sat_new_variable(core->sat);
    imply_different(core, formula, different);
    imply_two_equal(core, formula, different);
    return different;
}

void smt_assert_distinct(smt *core, term *formula)
{
    if (formula->arity > PAIRWISE) {
        imply_different(core, formula, SAT_TRUE);
        return;
    }
    for (uint32_t i = 0; i < formula->arity; i++) {
        for (uint32_t j = 0; j < i; j++) {
            uint32_t first = core->clause.size;
            smt_push_literal(core, sat_not(pair_literal(core, formula, i, j)));
            smt_assert_clause(core, SAT_TRUE, first);
        }
    }
}
