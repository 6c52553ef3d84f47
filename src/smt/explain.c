/* Explanations from the proof forest. The path between two equal nodes never changes while they
 * stay equal, so an implied atom can be explained long after it was implied. */
#include "smt/egraph.h"

typedef struct {
    egraph *graph;
    bool is_conflict;
    literal_vector *reason;
} explanation;

egraph_inference egraph_reason(const egraph *graph, const atom *about, sat_literal implied)
{
    enode *const *sides = about->sides;
    if (implied == about->literal)
        return (egraph_inference){{implied}, {{sides[0], sides[1]}}, 1, 1};
    enode *first = graph->nodes.at[about->because[0]];
    enode *second = graph->nodes.at[about->because[1]];
    if (about->premise == SAT_FALSE)
        return (egraph_inference){{implied}, {{sides[0], first}, {sides[1], second}}, 1, 2};
    return (egraph_inference){{implied, sat_not(about->premise)},
                              {{first, second}},
                              about->premise == SAT_TRUE ? 1 : 2,
                              1};
}

static uint32_t next_path_stamp(egraph *graph)
{
    if (++graph->path_stamp == 0) {
        VECTOR_EACH (each, graph->stamps)
            each->on_path = 0;
        graph->path_stamp = 1;
    }
    return graph->path_stamp;
}

static void begin_explanation(egraph *graph)
{
    if (++graph->explanation == 0) {
        VECTOR_EACH (each, graph->stamps)
            each->explained = 0;
        graph->explanation = 1;
    }
    VECTOR_EXTEND(graph->arena, graph->stamps, graph->nodes.size);
    graph->proof.size = 0;
}

/* Climbs from both nodes in turns, so that the cost is that of the path between them. */
static enode *common_ancestor(egraph *graph, enode *left, enode *right)
{
    uint32_t stamp = next_path_stamp(graph);
    while (graph->stamps.at[left->id].on_path != stamp) {
        graph->stamps.at[left->id].on_path = stamp;
        enode *above = left->towards;
        left = right ? right : above;
        right = right ? above : NULL;
    }
    return left;
}

static void require(egraph *graph, enode *left, enode *right)
{
    if (left != right)
        VECTOR_PUSH(graph->arena, graph->to_explain, (enode_pair){left, right});
}

static void explain_edge(const explanation *state, equation edge)
{
    egraph *graph = state->graph;
    if (SELF_CHECKS)
        VECTOR_PUSH(graph->arena, graph->proof, edge);
    if (edge.cause.second == CAUSE_CONGRUENCE)
        for (uint32_t i = 0; i < edge.left->arity; i++)
            require(graph, edge.left->args[i], edge.right->args[i]);
    else if (edge.cause.second != CAUSE_LITERAL)
        require(graph, graph->nodes.at[edge.cause.first], graph->nodes.at[edge.cause.second]);
    else if (edge.cause.first != SAT_TRUE)
        VECTOR_PUSH(graph->arena, *state->reason, edge.cause.first);
}

/* Only a conflict may use an atom that spans two edges, since it may be younger than they are. */
static void explain_path(const explanation *state, enode *step, const enode *ancestor)
{
    egraph *graph = state->graph;
    for (; step != ancestor; step = step->towards) {
        budget_tick(graph->arena->budget, 2);
        if (graph->stamps.at[step->id].explained == graph->explanation)
            continue;
        bool may_skip = state->is_conflict && step->towards != ancestor;
        const atom *chain = may_skip ? egraph_chain_from(graph, step) : NULL;
        if (chain) {
            explain_edge(state,
                         (equation){step, step->towards->towards, {chain->literal, CAUSE_LITERAL}});
            step = step->towards;
        } else {
            graph->stamps.at[step->id].explained = graph->explanation;
            explain_edge(state, (equation){step, step->towards, step->cause});
        }
    }
}

void egraph_explain(egraph *graph, const enode_pair *pairs, uint32_t count, bool is_conflict,
                    literal_vector *reason)
{
    explanation state = {graph, is_conflict, reason};
    begin_explanation(graph);
    for (uint32_t i = 0; i < count; i++) {
        SELF_CHECK(pairs[i].left->root == pairs[i].right->root, "a lemma's premise is not equal");
        require(graph, pairs[i].left, pairs[i].right);
        while (graph->to_explain.size) {
            enode_pair next = VECTOR_POP(graph->to_explain);
            const enode *ancestor = common_ancestor(graph, next.left, next.right);
            explain_path(&state, next.left, ancestor);
            explain_path(&state, next.right, ancestor);
        }
    }
}
