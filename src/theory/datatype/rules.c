/* Checkers for the lemmas of datatypes. They share no code with the theory. */
#include "theory/datatype/rules.h"

#include "smt/check.h"
#include "smt/core.h"
#include "term/literal.h"

static bool is_field_of(const smt *core, const enode *field, const symbol *selector, enode *subject)
{
    if (field->kind == ENODE_SELECT && field->symbol == selector &&
        smt_same_node(core, field->args[0], subject))
        return true;
    const enode *selection = smt_find_congruent(core, selector, &subject);
    return selection && smt_same_node(core, field, selection);
}

static bool is_instance(const smt *core, const enode *instance, enode *subject, uint32_t index)
{
    sort *sort = subject->sort;
    if (!sort_has_constructors(sort))
        return instance->kind == ENODE_LITERAL &&
               instance->literal == term_nth_literal(smt_store(core), sort, index);
    const symbol *constructor = sort->constructors[index];
    bool holds = instance->symbol == constructor;
    for (uint32_t i = 0; holds && i < constructor->arity; i++)
        holds = is_field_of(core, instance->args[i], constructor->selectors[i], subject);
    return holds;
}

static bool check_split(const smt *core, const lemma *claim)
{
    const split_certificate *split = claim->certificate;
    const sort *sort = split->subject->sort;
    bool holds =
        claim->count == (sort_has_constructors(sort) ? sort->constructor_count : sort_size(sort));
    for (uint32_t i = 0; holds && i < claim->count; i++)
        holds = is_instance(core, split->instances[i], split->subject, i) &&
                smt_states_equation(core, claim->literals[i], split->subject, split->instances[i]);
    return holds;
}

static bool has_argument(const enode *parent, const enode *wanted)
{
    for (uint32_t i = 0; i < parent->arity; i++)
        if (parent->args[i] == wanted)
            return true;
    return false;
}

static bool is_cycle(const lemma *claim)
{
    uint32_t count = claim->equal_count;
    bool holds = count > 0;
    for (uint32_t i = 0; holds && i < count; i++)
        holds = claim->equal[i].right->kind == ENODE_CONSTRUCT &&
                has_argument(claim->equal[i].right, claim->equal[(i + 1) % count].left);
    return holds;
}

static bool check_acyclicity(const smt *core, const lemma *claim)
{
    (void)core;
    bool holds = is_cycle(claim);
    for (uint32_t i = 0; holds && i < claim->equal_count; i++)
        holds = claim->equal[i].right->sort->kind == SORT_DATATYPE;
    return holds;
}

static bool states_fin(const smt *core, sat_literal literal, const enode *subject)
{
    const sort_facts *facts = &subject->sort->facts;
    if (facts->infinite_count == 0 || facts->finite_count == 0)
        return literal == (facts->finite_count ? SAT_TRUE : SAT_FALSE);
    VECTOR_EACH (each, *smt_nodes(core))
        if ((*each)->kind == ENODE_FIN && smt_same_node(core, (*each)->args[0], subject) &&
            smt_states_equation(core, literal, *each, smt_boolean(core, true)))
            return true;
    return false;
}

static bool check_infinite_cycle(const smt *core, const lemma *claim)
{
    return is_cycle(claim) && claim->count == 1 &&
           states_fin(core, sat_not(claim->literals[0]),
                      claim->equal[claim->equal_count - 1].right);
}

static bool check_finite_field(const smt *core, const lemma *claim)
{
    const enode *whole = claim->certificate;
    if (whole->kind != ENODE_CONSTRUCT || claim->count != 2 ||
        !states_fin(core, sat_not(claim->literals[0]), whole))
        return false;
    for (uint32_t i = 0; i < whole->arity; i++)
        if (states_fin(core, claim->literals[1], whole->args[i]))
            return true;
    return false;
}

static bool check_finite_whole(const smt *core, const lemma *claim)
{
    const enode *whole = claim->certificate;
    bool holds = whole->kind == ENODE_CONSTRUCT && claim->count == whole->arity + 1 &&
                 states_fin(core, claim->literals[whole->arity], whole);
    for (uint32_t i = 0; holds && i < whole->arity; i++)
        holds = states_fin(core, sat_not(claim->literals[i]), whole->args[i]);
    return holds;
}

/* The tree is a constant that no formula of the user has, so this clause helps to define it. */
static bool check_only_infinite(const smt *core, const lemma *claim)
{
    const only_infinite_certificate *named = claim->certificate;
    return named->subject->sort->facts.infinite_count == 1 && claim->count == 2 &&
           named->tree->kind == ENODE_APPLY && named->tree->symbol->internal &&
           states_fin(core, claim->literals[0], named->subject) &&
           smt_states_equation(core, claim->literals[1], named->subject, named->tree);
}

static bool check_bisimulation(const smt *core, const lemma *claim)
{
    const bisimulation_certificate *relation = claim->certificate;
    arena *scratch = arena_open(smt_store(core)->budget);
    node_partition related = partition_of_premises(scratch, claim);
    for (uint32_t i = 0; i < relation->count; i++)
        partition_unite(&related, relation->related[i].left, relation->related[i].right);
    bool holds = relation->count > 0 && claim->count == 1 &&
                 smt_states_equation(core, claim->literals[0], relation->related[0].left,
                                     relation->related[0].right);
    for (uint32_t i = 0; holds && i < relation->count; i++) {
        enode_pair pair = relation->related[i];
        holds = pair.left->kind == ENODE_CONSTRUCT && pair.left->label == pair.right->label;
        for (uint32_t j = 0; holds && j < pair.left->arity; j++)
            holds = partition_joins(&related, pair.left->args[j], pair.right->args[j]);
    }
    arena_close(scratch);
    return holds;
}

bool equality_narrows_to(enode_pair whole, enode_pair parts, uint32_t depth)
{
    const enode *left = whole.left->root;
    const enode *right = whole.right->root;
    if (left == right || (left == parts.left->root && right == parts.right->root))
        return true;
    bool holds = depth > 0 && left->generator && right->generator &&
                 left->generator->label == right->generator->label;
    for (uint32_t i = 0; holds && i < left->generator->arity; i++)
        holds = equality_narrows_to(
            (enode_pair){left->generator->args[i], right->generator->args[i]}, parts, depth - 1);
    return holds;
}

const lemma_rule split_rule = {"datatype.split", check_split, false};
const lemma_rule acyclicity_rule = {"datatype.acyclicity", check_acyclicity, false};
const lemma_rule infinite_cycle_rule = {"datatype.infinite-cycle", check_infinite_cycle, false};
const lemma_rule finite_field_rule = {"datatype.finite-field", check_finite_field, false};
const lemma_rule finite_whole_rule = {"datatype.finite-whole", check_finite_whole, false};
const lemma_rule only_infinite_rule = {"datatype.only-infinite", check_only_infinite, false};
const lemma_rule bisimulation_rule = {"datatype.bisimulation", check_bisimulation, false};
