/* The services of smt/core.h that only read the core's state, or pass a call on. */
#include "smt/state.h"

store *smt_store(const smt *core)
{
    return core->store;
}

const egraph *smt_egraph(const smt *core)
{
    return &core->graph;
}

const group_vector *smt_groups(const smt *core)
{
    return &core->groups;
}

uint32_t smt_countable_constraints(const smt *core)
{
    return core->countable_constraints;
}

enode *smt_find_node(const smt *core, const term *subject)
{
    return encoded_node(core, subject);
}

enode *smt_boolean(const smt *core, bool truth)
{
    return truth ? core->graph.true_node : core->graph.false_node;
}

const enode_vector *smt_nodes(const smt *core)
{
    return &core->graph.nodes;
}

static bool is_denied(const smt *core, const enode *left, const enode *right)
{
    const atom *between = egraph_atom_between(&core->graph, left, right);
    return between && sat_value(core->sat, between->literal) < 0;
}

bool smt_known_different(const smt *core, const enode *left, const enode *right)
{
    return generators_clash(left->root->generator, right->root->generator) ||
           is_denied(core, left, right) || is_denied(core, left->root, right->root);
}

sat_literal smt_new_literal(smt *core)
{
    return sat_new_variable(core->sat);
}

bool smt_equation_of(const smt *core, sat_literal literal, enode_pair *sides)
{
    const atom *stated = egraph_atom_of(&core->graph, literal);
    if (stated)
        *sides = (enode_pair){stated->sides[0], stated->sides[1]};
    return stated != NULL;
}

bool smt_same_node(const smt *core, const enode *left, const enode *right)
{
    return left == right || (sat_level(core->sat) == 0 && left->root == right->root);
}

bool smt_states_equation(const smt *core, sat_literal literal, const enode *left,
                         const enode *right)
{
    const egraph *graph = &core->graph;
    if (literal == SAT_TRUE)
        return smt_same_node(core, left, right);
    if (literal == SAT_FALSE)
        return generators_clash(egraph_fixed_generator(graph, (enode *)left),
                                egraph_fixed_generator(graph, (enode *)right));
    const atom *between = egraph_atom_between(graph, left, right);
    return between && between->literal == literal;
}

int smt_truth(const smt *core, sat_literal literal)
{
    return sat_value(core->sat, literal);
}

int smt_fixed_truth(const smt *core, sat_literal literal)
{
    return sat_fixed_value(core->sat, literal);
}

uint64_t smt_conflicts(const smt *core)
{
    return sat_conflicts(core->sat);
}

void smt_prefer(smt *core, sat_literal literal)
{
    sat_prefer(core->sat, literal);
}

void smt_decide_first(smt *core, sat_literal literal)
{
    sat_decide_first(core->sat, literal);
}

bool smt_is_relevant(const smt *core, const enode *node)
{
    return node->is_relevant || !core->relevancy.is_on;
}

void smt_make_relevant(smt *core, enode *node)
{
    relevancy_mark_item(&core->relevancy, node_item(node));
}

void smt_make_relevant_literal(smt *core, sat_literal literal)
{
    relevancy_mark_item(&core->relevancy, literal_item(literal));
}

void smt_tie_relevancy(smt *core, enode *node, sat_literal literal)
{
    relevancy_item item = literal_item(literal);
    relevancy_need_all(&core->relevancy, node_item(node), SAT_TRUE, &item, 1);
}

bool smt_has_matcher(const smt *core)
{
    return core->hearing_all != 0;
}
