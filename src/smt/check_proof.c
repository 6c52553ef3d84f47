/* Checking the e-graph's explanations, and lemmas that need only the laws of equality. */
#include "smt/check.h"

#include "smt/egraph_access.h"

const enode *partition_find(node_partition *partition, const enode *node)
{
    for (enode *parent; (parent = map_get(&partition->parents, node->id)); node = parent) {
        enode *grandparent = map_get(&partition->parents, parent->id);
        if (grandparent)
            map_put(partition->arena, &partition->parents, node->id, parent = grandparent);
    }
    return node;
}

void partition_unite(node_partition *partition, const enode *left, const enode *right)
{
    left = partition_find(partition, left);
    right = partition_find(partition, right);
    if (left != right)
        map_put(partition->arena, &partition->parents, left->id, (enode *)right);
}

node_partition partition_of_premises(arena *arena, const lemma *claim)
{
    node_partition equal = {.arena = arena};
    for (uint32_t i = 0; i < claim->equal_count; i++)
        partition_unite(&equal, claim->equal[i].left, claim->equal[i].right);
    return equal;
}

typedef struct {
    const egraph *graph;
    node_partition equal;
    map premises;
} replay;

static bool has_ends(const equation *edge, const enode *one, const enode *other)
{
    return (edge->left == one && edge->right == other) ||
           (edge->left == other && edge->right == one);
}

static bool is_stated(const replay *state, const equation *edge)
{
    const egraph *graph = state->graph;
    sat_literal literal = edge->cause.first;
    if (literal == SAT_TRUE)
        return map_has(&graph->is_axiom, pair_key(edge->left, edge->right));
    const atom *stated = egraph_atom_of(graph, literal);
    if (!stated || !map_has(&state->premises, literal))
        return false;
    if (literal == stated->literal)
        return has_ends(edge, stated->sides[0], stated->sides[1]);
    return stated->sides[1] == graph->true_node &&
           has_ends(edge, stated->sides[0], graph->false_node);
}

static bool is_congruence(replay *state, const enode *left, const enode *right)
{
    bool holds =
        left->kind == right->kind && left->kind != ENODE_LEAF && left->label == right->label;
    for (uint32_t i = 0; holds && i < left->arity; i++)
        holds = partition_joins(&state->equal, left->args[i], right->args[i]);
    return holds;
}

static bool is_projection(const enode *selection, const enode *field, const enode *whole,
                          const enode *construction)
{
    return selection->kind == ENODE_SELECT && selection->args[0] == whole &&
           selection->symbol->constructor == construction->symbol &&
           construction->args[selection->symbol->index] == field;
}

static bool follows_from_constructor(const equation *edge, const enode *first, const enode *second)
{
    if (second->kind != ENODE_CONSTRUCT)
        return false;
    for (uint32_t i = 0; first->label == second->label && i < second->arity; i++)
        if (has_ends(edge, first->args[i], second->args[i]))
            return true;
    return is_projection(edge->left, edge->right, first, second) ||
           is_projection(edge->right, edge->left, first, second);
}

static bool is_justified(replay *state, const equation *edge)
{
    if (edge->cause.second == CAUSE_LITERAL)
        return is_stated(state, edge);
    if (edge->cause.second == CAUSE_CONGRUENCE)
        return is_congruence(state, edge->left, edge->right);
    const enode *first = state->graph->nodes.at[edge->cause.first];
    const enode *second = state->graph->nodes.at[edge->cause.second];
    return partition_joins(&state->equal, first, second) &&
           follows_from_constructor(edge, first, second);
}

bool egraph_proof_holds(const egraph *graph, const sat_literal *premises, uint32_t premise_count,
                        const enode_pair *pairs, uint32_t pair_count)
{
    arena *scratch = arena_open(graph->arena->budget);
    replay state = {graph, {.arena = scratch}, {0}};
    for (uint32_t i = 0; i < premise_count; i++)
        map_add(scratch, &state.premises, premises[i]);
    /* An edge mostly rests on later ones. Sweeps go both ways, so that few are needed. */
    bool backwards = true;
    for (uint32_t joined = UINT32_MAX; joined != state.equal.parents.size; backwards = !backwards) {
        joined = state.equal.parents.size;
        for (uint32_t i = 0; i < graph->proof.size; i++) {
            const equation *edge = &graph->proof.at[backwards ? graph->proof.size - 1 - i : i];
            if (is_justified(&state, edge))
                partition_unite(&state.equal, edge->left, edge->right);
        }
    }
    bool holds = true;
    for (uint32_t i = 0; i < pair_count; i++)
        holds &= partition_joins(&state.equal, pairs[i].left, pairs[i].right);
    arena_close(scratch);
    return holds;
}

static bool is_generator(const enode *node)
{
    return node->kind == ENODE_CONSTRUCT || node->kind == ENODE_LITERAL;
}

static bool meets_different_node(const egraph *graph, node_partition *equal, const enode *node,
                                 const enode_vector *others)
{
    VECTOR_EACH (other, *others)
        if (is_generator(node) && is_generator(*other) && node->label != (*other)->label &&
            partition_joins(equal, node, *other))
            return true;
    for (const different_nodes *run = egraph_different_from(graph, node); run; run = run->older)
        for (uint32_t i = 0; i < run->count; i++)
            if (partition_joins(equal, node, run->at[i]))
                return true;
    return false;
}

/* Takes all literals to be false, and looks for a contradiction. */
static bool follows_by_equality(const smt *core, const lemma *claim)
{
    const egraph *graph = smt_egraph(core);
    arena *scratch = arena_open(graph->arena->budget);
    node_partition equal = partition_of_premises(scratch, claim);
    enode_vector mentioned = {0};
    for (uint32_t i = 0; i < claim->equal_count; i++) {
        VECTOR_PUSH(scratch, mentioned, claim->equal[i].left);
        VECTOR_PUSH(scratch, mentioned, claim->equal[i].right);
    }
    for (uint32_t i = 0; i < claim->count; i++) {
        const atom *stated = egraph_atom_of(graph, claim->literals[i]);
        if (stated && stated->literal != claim->literals[i]) {
            partition_unite(&equal, stated->sides[0], stated->sides[1]);
            VECTOR_PUSH(scratch, mentioned, stated->sides[0]);
            VECTOR_PUSH(scratch, mentioned, stated->sides[1]);
        }
    }
    bool refuted = false;
    for (uint32_t i = 0; i < claim->count; i++) {
        const atom *stated = egraph_atom_of(graph, claim->literals[i]);
        refuted |= claim->literals[i] == SAT_TRUE ||
                   (stated && stated->literal == claim->literals[i] &&
                    partition_joins(&equal, stated->sides[0], stated->sides[1]));
    }
    VECTOR_EACH (each, mentioned)
        refuted = refuted || meets_different_node(graph, &equal, *each, &mentioned);
    arena_close(scratch);
    return refuted;
}

static bool follows_by_congruence(const smt *core, const lemma *claim)
{
    const enode_pair *results = claim->certificate;
    enode_pair sides;
    if (claim->count != 2 || !(claim->literals[0] & 1) ||
        !smt_equation_of(core, claim->literals[0], &sides) || results->left->arity != 1 ||
        results->left->label != results->right->label)
        return false;
    bool is_turned = !smt_same_node(core, results->left->args[0], sides.left);
    return smt_same_node(core, results->left->args[0], is_turned ? sides.right : sides.left) &&
           smt_same_node(core, results->right->args[0], is_turned ? sides.left : sides.right) &&
           smt_states_equation(core, claim->literals[1], results->left, results->right);
}

const lemma_rule congruence_rule = {"core.congruence", follows_by_congruence, false};
const lemma_rule equality_rule = {"core.equality", follows_by_equality, false};
