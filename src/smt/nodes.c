/* Nodes and equations as theories get them, and what the core notes about each node. */
#include "smt/state.h"

static void tell_of_node(smt *core, enode *node)
{
    theory_set audience = audience_of(core, node);
    /* The owner of the sort comes first, so that the others find its variable. */
    const theory_slot *owner = &core->theories[node->sort_owner];
    if (theory_is_in(audience, node->sort_owner) && owner->table->take_node)
        owner->table->take_node(owner->self, node);
    audience &= ~(1U << node->sort_owner);
    for (; audience; audience &= audience - 1) {
        const theory_slot *slot = &core->theories[__builtin_ctz(audience)];
        if (slot->table->take_node)
            slot->table->take_node(slot->self, node);
    }
}

static void equate_only_value(smt *core, enode *node)
{
    enode *first = map_get(&core->only_values, node->sort->id);
    if (first) {
        egraph_assert_equal(&core->graph, node, first);
        return;
    }
    map_put(core->arena, &core->only_values, node->sort->id, node);
    VECTOR_PUSH(core->arena, core->single_valued, node->sort->id);
}

static theory_id owner_of_key(smt *core, const enode_key *key)
{
    if (key->kind == ENODE_SELECT || key->kind == ENODE_FIN)
        return key->args[0]->sort_owner;
    symbol *function = key->kind == ENODE_APPLY ? (symbol *)key->label : NULL;
    return function && function->kind == SYMBOL_OPERATOR ? smt_owner_of_operator(core, function)
                                                         : 0;
}

static enode *make_node(smt *core, enode_key key, sort *sort, bool is_mentioned)
{
    theory_id sort_owner = smt_owner_of_sort(core, sort);
    theory_id term_owner = owner_of_key(core, &key);
    uint32_t old_count = core->graph.nodes.size;
    enode *node = egraph_node(&core->graph, key, sort);
    node->is_mentioned |= is_mentioned;
    if (node->id < old_count)
        return node;
    node->sort_owner = sort_owner;
    node->term_owner = term_owner;
    if (core->generation) {
        VECTOR_EXTEND(core->arena, core->generations, node->id + 1);
        core->generations.at[node->id] = core->generation;
    }
    if (sort_size(sort) == 1)
        equate_only_value(core, node);
    tell_of_node(core, node);
    return node;
}

enode *smt_make_node(smt *core, enode_key key, sort *sort)
{
    return make_node(core, key, sort, false);
}

enode *smt_mention_node(smt *core, enode_key key, sort *sort)
{
    return make_node(core, key, sort, true);
}

static enode_key key_of_application(const symbol *label, enode *const *args)
{
    enode_kind kind = label->kind == SYMBOL_CONSTRUCTOR ? ENODE_CONSTRUCT
                      : label->kind == SYMBOL_SELECTOR  ? ENODE_SELECT
                                                        : ENODE_APPLY;
    return (enode_key){kind, label, args, label->arity};
}

enode *smt_apply(smt *core, symbol *function, enode *const *args)
{
    return make_node(core, key_of_application(function, args), function->range, true);
}

enode *smt_find_congruent(const smt *core, const symbol *label, enode *const *args)
{
    return egraph_find(&core->graph, key_of_application(label, args));
}

static const theory_slot *equation_taker(const smt *core, const enode *side)
{
    const theory_slot *owner = &core->theories[side->sort_owner];
    return theory_is_in(core->made, side->sort_owner) && owner->table->take_equation ? owner : NULL;
}

sat_literal smt_equality(smt *core, enode *left, enode *right)
{
    uint32_t old_count = core->graph.atoms.size;
    sat_literal literal = egraph_equality(&core->graph, left, right);
    const theory_slot *owner =
        core->graph.atoms.size > old_count ? equation_taker(core, left) : NULL;
    if (owner)
        owner->table->take_equation(owner->self, left, right, literal);
    return literal;
}

void smt_assert_equal(smt *core, enode *left, enode *right)
{
    egraph_assert_equal(&core->graph, left, right);
}

/* A difference needs an atom if a theory wants it, or if a tester or a split may come to share it.
 */
void smt_assert_different(smt *core, enode *left, enode *right)
{
    core->countable_constraints += sort_size(left->sort) < SORT_MANY;
    if (left->root == right->root || left->root->generator || right->root->generator ||
        equation_taker(core, left)) {
        sat_literal equal = smt_equality(core, left, right);
        smt_define_binary(core, sat_not(equal), SAT_FALSE);
        relevancy_item needed = literal_item(equal);
        relevancy_need_all(&core->relevancy, literal_item(SAT_TRUE), SAT_TRUE, &needed, 1);
    } else {
        egraph_assert_different(&core->graph, left, right);
    }
}

static term *spell(smt *core, enode *node)
{
    if (node->kind == ENODE_LITERAL || node->kind == ENODE_LEAF)
        return node->kind == ENODE_LEAF ? node->leaf : node->literal;
    if (node->kind == ENODE_FIN)
        return term_fin(core->store, smt_term(core, node->args[0]));
    for (uint32_t i = 0; i < node->arity; i++)
        smt_term(core, node->args[i]);
    core->operands.size = 0;
    for (uint32_t i = 0; i < node->arity; i++)
        VECTOR_PUSH(core->arena, core->operands, core->terms.at[node->args[i]->id]);
    return term_apply(core->store, node->symbol, core->operands.at);
}

term *smt_term(smt *core, enode *node)
{
    VECTOR_EXTEND(core->arena, core->terms, node->id + 1);
    if (!core->terms.at[node->id]) {
        budget_descend(core->store->budget);
        term *spelt = spell(core, node);
        core->terms.at[node->id] = spelt;
        VECTOR_PUSH(core->arena, core->named, node->id);
    }
    return core->terms.at[node->id];
}

uint32_t smt_set_generation(smt *core, uint32_t generation)
{
    uint32_t before = core->generation;
    core->generation = generation;
    return before;
}

uint32_t smt_generation(const smt *core, const enode *node)
{
    return node->id < core->generations.size ? core->generations.at[node->id] : 0;
}

void smt_attach(smt *core, enode *node, uint32_t variable)
{
    SELF_CHECK(smt_variable(core, node) == SMT_NO_VARIABLE, "a node got a second variable");
    VECTOR_EXTEND(core->arena, core->theory_variables, node->id + 1);
    core->theory_variables.at[node->id] = variable + 1;
    VECTOR_PUSH(core->arena, core->attached, node->id);
    egraph_attach(&core->graph, node);
}

uint32_t smt_variable(const smt *core, const enode *node)
{
    return node->id < core->theory_variables.size ? core->theory_variables.at[node->id] - 1
                                                  : SMT_NO_VARIABLE;
}

enode *smt_attached(const smt *core, const enode *node)
{
    return node->root->attached ? core->graph.nodes.at[node->root->attached] : NULL;
}

void smt_forget_nodes(smt *core, const smt_scope *scope)
{
    while (core->attached.size > scope->attached)
        core->theory_variables.at[VECTOR_POP(core->attached)] = 0;
    while (core->named.size > scope->named)
        core->terms.at[VECTOR_POP(core->named)] = NULL;
    while (core->single_valued.size > scope->single_valued)
        map_remove(&core->only_values, VECTOR_POP(core->single_valued));
    if (core->generations.size > scope->graph.nodes)
        core->generations.size = scope->graph.nodes;
}
