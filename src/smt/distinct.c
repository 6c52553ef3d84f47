/* `distinct` in linear size. The terms are different if some function gives them different names;
 * they are not if two of them equal one witness. */
#include "smt/check.h"
#include "smt/state.h"

#include "term/literal.h"

/* Up to so many terms get an atom for each pair, which propagates better but is quadratic. */
enum { PAIRWISE = 16 };

static sat_literal pair_literal(smt *core, term *formula, uint32_t i, uint32_t j)
{
    return smt_literal(core, term_equal(core->store, formula->args[j], formula->args[i]));
}

/* So many atoms may come to pass names on at one pause of the search. Each costs one more atom,
 * which slows every merge of its sides. */
enum { MOST_LINKS = 1 << 16 };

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
    VECTOR_PUSH(core->arena, core->groups, (distinct_group){condition, formula, name, 0});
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

/* Gives the number of atoms that it linked. */
static uint32_t pass_name_on(smt *core, const distinct_group *group, enode *member)
{
    enode *own_name = smt_apply(core, group->name, &member);
    uint32_t linked = 0;
    for (const atom *each = member->atoms;
         each && sat_variable(each->literal) >= group->named_below;
         each = each->next[each->sides[1] == member]) {
        if (sat_value(core->sat, each->literal) != 0)
            continue;
        enode *other_name = smt_apply(core, group->name, &each->sides[each->sides[0] == member]);
        sat_literal clause[] = {sat_not(each->literal), smt_equality(core, own_name, other_name)};
        enode_pair names = {own_name, other_name};
        smt_add_lemma(core, (lemma){&congruence_rule, clause, 2, .certificate = &names});
        linked++;
    }
    return linked;
}

/* Once x equals one member of a group, it differs from the others. The e-graph sees that only if x
 * has a name too, and an atom for each name; without them it takes a conflict for each pair. */
void smt_link_groups(smt *core)
{
    uint32_t variables = sat_variable_count(core->sat);
    uint32_t linked = 0;
    for (uint32_t index = 0; index < core->groups.size && linked < MOST_LINKS; index++) {
        distinct_group group = core->groups.at[index];
        if (sat_value(core->sat, group.literal) < 0)
            continue;
        for (uint32_t i = 0; i < group.formula->arity; i++)
            linked += pass_name_on(core, &group, smt_node(core, group.formula->args[i]));
        core->groups.at[index].named_below = variables;
    }
}
