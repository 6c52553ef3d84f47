/* Asserted formulas, which need no literal of their own. Each holds under a condition, which is
 * SAT_TRUE for the user's. */
#include "smt/state.h"

static bool may_flatten(smt *core, term *formula)
{
    encoding known = encoding_of(core, formula);
    if (known.has_literal || known.was_flattened)
        return false;
    smt_change_encoding(core, formula)->was_flattened = true;
    return true;
}

static void push_disjuncts(smt *core, term *junction, bool truth)
{
    budget_descend(core->store->budget);
    for (uint32_t i = 0; i < junction->arity; i++) {
        bool negated = junction->args[i]->kind == TERM_NOT;
        term *disjunct = negated ? junction->args[i]->args[0] : junction->args[i];
        bool wanted = truth != negated;
        if (disjunct->kind == (wanted ? TERM_OR : TERM_AND) && may_flatten(core, disjunct))
            push_disjuncts(core, disjunct, wanted);
        else
            smt_push_literal(core, smt_literal(core, disjunct) ^ !wanted);
    }
}

void smt_assert_clause(smt *core, sat_literal condition, uint32_t first)
{
    uint32_t count = core->clause.size - first;
    smt_push_literal(core, sat_not(condition));
    relevancy_need_one(&core->relevancy, literal_item(condition), condition,
                       core->clause.at + first, count);
    smt_define_from(core, first);
}

static void assert_disjunction(smt *core, sat_literal condition, term *junction, bool truth)
{
    uint32_t first = core->clause.size;
    push_disjuncts(core, junction, truth);
    THEORIES_EACH (each, core)
        if (each->table->take_clause && condition == SAT_TRUE)
            each->table->take_clause(each->self, core->clause.at + first,
                                     core->clause.size - first);
    smt_assert_clause(core, condition, first);
}

static void assert_truth(smt *core, sat_literal condition, term *formula, bool truth);

static void assert_equation(smt *core, term *formula, bool truth)
{
    term *simpler = smt_rewrite_equation(core, formula);
    if (simpler != formula) {
        budget_descend(core->store->budget);
        assert_truth(core, SAT_TRUE, simpler, truth);
        return;
    }
    enode_pair sides = smt_equation_sides(core, formula);
    relevancy_need_all(&core->relevancy, literal_item(SAT_TRUE), SAT_TRUE,
                       (relevancy_item[]){node_item(sides.left), node_item(sides.right)}, 2);
    core->countable_constraints += truth && sort_size(sides.left->sort) < SORT_MANY;
    (truth ? smt_assert_equal : smt_assert_different)(core, sides.left, sides.right);
}

/* False if the formula has no better form than a literal. */
static bool assert_directly(smt *core, sat_literal condition, term *formula, bool truth)
{
    bool is_fact = condition == SAT_TRUE && sat_level(core->sat) == 0;
    if (formula->kind == TERM_AND || formula->kind == TERM_OR) {
        if (condition != SAT_TRUE && !may_flatten(core, formula))
            return false;
        budget_descend(core->store->budget);
        if (formula->kind != (truth ? TERM_AND : TERM_OR))
            assert_disjunction(core, condition, formula, truth);
        else
            for (uint32_t i = 0; i < formula->arity; i++)
                assert_truth(core, condition, formula->args[i], truth);
    } else if (is_fact && truth && formula->kind == TERM_DISTINCT) {
        smt_assert_distinct(core, formula);
    } else if (is_fact && formula->kind == TERM_EQUAL &&
               formula->args[0]->sort->kind != SORT_BOOL) {
        assert_equation(core, formula, truth);
    } else {
        return false;
    }
    return true;
}

static void assert_truth(smt *core, sat_literal condition, term *formula, bool truth)
{
    if (formula->kind == TERM_NOT) {
        formula = formula->args[0];
        truth = !truth;
    }
    if (encoding_of(core, formula).has_literal ||
        !assert_directly(core, condition, formula, truth)) {
        uint32_t first = core->clause.size;
        sat_literal literal = smt_literal(core, formula) ^ !truth;
        THEORIES_EACH (each, core)
            if (each->table->take_fact && condition == SAT_TRUE)
                each->table->take_fact(each->self, formula, truth, literal);
        smt_push_literal(core, literal);
        smt_assert_clause(core, condition, first);
    } else if (condition == SAT_TRUE) {
        encoding *entry = smt_change_encoding(core, formula);
        entry->literal = truth ? SAT_TRUE : SAT_FALSE;
        entry->has_literal = true;
    }
}

void smt_add_formula(smt *core, sat_literal condition, term *formula)
{
    assert_truth(core, condition, formula, true);
}

void search_assert(search *engine, term *formula)
{
    sat_restart(engine->sat);
    assert_truth(engine, SAT_TRUE, formula, true);
}
