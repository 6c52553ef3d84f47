/* The occurs check for datatypes: a depth-first walk from the classes that changed.
 *
 * A walk may cost far more than the merge that called for it, so the next one waits until as much
 * other work has been done. That keeps long chains linear and still finds most cycles at once.
 */
#include "smt/egraph.h"

enum { FREE_TICKS = 64 };

static void explain_cycle(egraph *graph, const node *closing, literal_vector *conflict)
{
    egraph_begin_explanation(graph);
    for (const node *root = NULL; root != closing;) {
        path_step step = VECTOR_POP(graph->path);
        root = step.root;
        node *field = root->generator->args[step.next_field - 1];
        egraph_explain(graph, field, field->root->generator, conflict);
    }
}

/* A root is stamped `entered` while it is on the path, and one more when it is finished. */
static bool walk_from(egraph *graph, node *next, uint64_t entered, literal_vector *conflict)
{
    graph->path.size = 0;
    for (;;) {
        budget_tick(graph->arena->budget, 1);
        if (next && next->visited == entered) {
            explain_cycle(graph, next, conflict);
            return false;
        }
        if (next && next->visited < entered && next->generator && !next->generator->is_value) {
            next->visited = entered;
            VECTOR_PUSH(graph->arena, graph->path, (path_step){next, 0});
        }
        if (graph->path.size == 0)
            return true;
        path_step *step = &VECTOR_LAST(graph->path);
        next = NULL;
        if (step->next_field == step->root->generator->arity) {
            VECTOR_POP(graph->path).root->visited = entered + 1;
            continue;
        }
        node *field = step->root->generator->args[step->next_field++];
        if (field->sort->facts.component == step->root->sort->facts.component)
            next = field->root;
    }
}

bool egraph_check_acyclic(egraph *graph, bool now, literal_vector *conflict)
{
    const budget *budget = graph->arena->budget;
    uint64_t start = budget->ticks;
    if (graph->changed.size == 0 || (!now && start + FREE_TICKS < graph->next_cycle_check))
        return true;
    uint64_t entered = graph->stamp + 1;
    graph->stamp += 2;
    bool acyclic = true;
    for (uint32_t i = graph->changed.size; acyclic && i-- > 0;)
        acyclic = walk_from(graph, graph->nodes.at[graph->changed.at[i]]->root, entered, conflict);
    /* After a conflict the list stays: the backtrack may leave another cycle standing. */
    if (acyclic)
        graph->changed.size = 0;
    graph->next_cycle_check = budget->ticks + (budget->ticks - start);
    return acyclic;
}
