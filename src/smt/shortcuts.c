/* Atoms for the ends of two equations that conflicts often chain.
 *
 * Learned clauses can name only the atoms that exist. With those of the input alone, a chain of n
 * choices between two ways from a term to the next takes 2^n conflicts.
 */
#include "smt/egraph.h"

enum { USES_FOR_ATOM = 48, MOST_COUNTED = 1 << 16 };

static bool is_decided_edge(const node *step)
{
    return step->cause.kind == BY_LITERAL && step->cause.literal != SAT_TRUE;
}

static void count_use(egraph *graph, node *start, node *end)
{
    if (graph->chain_uses.size == MOST_COUNTED)
        map_clear(graph->arena, &graph->chain_uses);
    uint64_t key = node_pair(start, end);
    uint64_t uses = map_get_number(&graph->chain_uses, key) + 1;
    map_put_number(graph->arena, &graph->chain_uses, key, uses);
    if (uses == USES_FOR_ATOM)
        VECTOR_PUSH(graph->arena, graph->wanted_shortcuts, key);
}

const atom *egraph_shortcut_from(egraph *graph, node *start)
{
    if (!is_decided_edge(start) || !is_decided_edge(start->towards) ||
        sort_size(start->sort) < SORT_MANY)
        return NULL;
    node *end = start->towards->towards;
    const atom *shortcut = egraph_atom_between(graph, start, end);
    if (!shortcut)
        count_use(graph, start, end);
    return shortcut && sat_value(graph->sat, shortcut->literal) > 0 ? shortcut : NULL;
}

void egraph_add_shortcuts(egraph *graph)
{
    sat_restart(graph->sat);
    VECTOR_EACH (key, graph->wanted_shortcuts)
        egraph_equality(graph, graph->nodes.at[*key >> 32], graph->nodes.at[(uint32_t)*key]);
    graph->wanted_shortcuts.size = 0;
}
