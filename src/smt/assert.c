/* Top-level formulas, which need no literal of their own. */
#include "smt/state.h"

static bool may_flatten(search *search, term *formula)
{
    encoding known = encoding_of(search, formula);
    if (known.has_literal || known.was_flattened)
        return false;
    change_encoding(search, formula)->was_flattened = true;
    return true;
}

static void push_disjuncts(search *search, term *junction, bool truth)
{
    budget_descend(search->store->budget);
    for (uint32_t i = 0; i < junction->arity; i++) {
        bool negated = junction->args[i]->kind == TERM_NOT;
        term *disjunct = negated ? junction->args[i]->args[0] : junction->args[i];
        bool wanted = truth != negated;
        if (disjunct->kind == (wanted ? TERM_OR : TERM_AND) && may_flatten(search, disjunct))
            push_disjuncts(search, disjunct, wanted);
        else
            push_literal(search, literal_of(search, disjunct) ^ !wanted);
    }
}

static void assert_clause(search *search, term *junction, bool truth)
{
    uint32_t first = search->clause.size;
    push_disjuncts(search, junction, truth);
    note_domain(search, search->clause.at + first, search->clause.size - first);
    add_clause_from(search, first);
}

static void assert_truth(search *search, term *formula, bool truth);

/* False if the formula has no better form than a unit clause. */
static bool assert_directly(search *search, term *formula, bool truth)
{
    if (formula->kind == (truth ? TERM_AND : TERM_OR)) {
        budget_descend(search->store->budget);
        for (uint32_t i = 0; i < formula->arity; i++)
            assert_truth(search, formula->args[i], truth);
    } else if (formula->kind == TERM_AND || formula->kind == TERM_OR) {
        assert_clause(search, formula, truth);
    } else if (truth && formula->kind == TERM_DISTINCT) {
        assert_distinct(search, formula);
    } else if (formula->kind == TERM_EQUAL && formula->args[0]->sort->kind != SORT_BOOL) {
        node *sides[2];
        equation_nodes(search, formula, sides);
        (truth ? egraph_assert_equal : egraph_assert_different)(&search->graph, sides[0], sides[1]);
    } else {
        return false;
    }
    return true;
}

static void assert_truth(search *search, term *formula, bool truth)
{
    if (formula->kind == TERM_NOT) {
        formula = formula->args[0];
        truth = !truth;
    }
    if (!encoding_of(search, formula).has_literal && assert_directly(search, formula, truth)) {
        encoding *entry = change_encoding(search, formula);
        entry->literal = truth ? SAT_TRUE : SAT_FALSE;
        entry->has_literal = true;
    } else {
        sat_literal unit = literal_of(search, formula) ^ !truth;
        sat_add_clause(search->sat, &unit, 1);
    }
}

void search_assert(search *engine, term *formula)
{
    sat_restart(engine->sat);
    assert_truth(engine, formula, true);
}
