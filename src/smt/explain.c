/* Explanations from the proof forest. The path between two equal nodes never changes while they
 * stay equal, so an implied atom can be explained long after it was implied. */
#include "smt/egraph.h"

void egraph_begin_explanation(egraph *graph)
{
    graph->explanation++;
}

/* Climbs from both nodes in turns, so that the cost is that of the path between them. */
static node *common_ancestor(egraph *graph, node *left, node *right)
{
    uint64_t stamp = ++graph->stamp;
    while (left->on_path != stamp) {
        left->on_path = stamp;
        node *above = left->towards;
        left = right ? right : above;
        right = right ? above : NULL;
    }
    return left;
}

static void require(egraph *graph, node *left, node *right)
{
    if (left == right)
        return;
    VECTOR_PUSH(graph->arena, graph->to_explain, left);
    VECTOR_PUSH(graph->arena, graph->to_explain, right);
}

static void explain_path(egraph *graph, node *step, const node *ancestor, literal_vector *reason)
{
    for (; step != ancestor; step = step->towards) {
        budget_tick(graph->arena->budget, 2);
        if (step->explained == graph->explanation)
            continue;
        bool may_skip = reason == graph->conflict && step->towards != ancestor;
        const atom *shortcut = may_skip ? egraph_shortcut_from(graph, step) : NULL;
        if (shortcut) {
            VECTOR_PUSH(graph->arena, *reason, shortcut->literal);
            step = step->towards;
            continue;
        }
        step->explained = graph->explanation;
        const cause *cause = &step->cause;
        if (cause->kind == BY_EQUALITY)
            require(graph, cause->left, cause->right);
        else if (cause->kind == BY_CONGRUENCE)
            for (uint32_t i = 0; i < cause->left->arity; i++)
                require(graph, cause->left->args[i], cause->right->args[i]);
        else if (cause->literal != SAT_TRUE)
            VECTOR_PUSH(graph->arena, *reason, cause->literal);
    }
}

void egraph_explain(egraph *graph, node *left, node *right, literal_vector *reason)
{
    require(graph, left, right);
    while (graph->to_explain.size) {
        right = VECTOR_POP(graph->to_explain);
        left = VECTOR_POP(graph->to_explain);
        const node *ancestor = common_ancestor(graph, left, right);
        explain_path(graph, left, ancestor, reason);
        explain_path(graph, right, ancestor, reason);
    }
}

void egraph_explain_atom(egraph *graph, const atom *implied, literal_vector *reason)
{
    egraph_begin_explanation(graph);
    if (implied->premise != SAT_TRUE)
        VECTOR_PUSH(graph->arena, *reason, implied->premise);
    egraph_explain(graph, implied->equal[0], implied->equal[1], reason);
    egraph_explain(graph, implied->equal[2], implied->equal[3], reason);
}
