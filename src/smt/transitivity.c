/* Atoms for the ends of two equations that conflicts often chain.
 *
 * Learned clauses can name only the atoms that exist. With those of the input alone, a chain of n
 * choices between two ways from a term to the next takes 2^n conflicts.
 */
#include "smt/egraph.h"

/* A chain gets its atom after so many conflicts. Fewer add atoms that only slow propagation; more
 * multiply the conflicts that each link of a long chain takes. */
enum { USES_FOR_ATOM = 48 };
/* The counts start again when there are so many, which bounds their memory. */
enum { MOST_COUNTED = 1 << 16 };

static bool is_decided_edge(const enode *step)
{
    return step->cause.second == CAUSE_LITERAL && step->cause.first != SAT_TRUE;
}

static void count_use(egraph *graph, const enode *start, const enode *end)
{
    if (graph->chain_uses.size == MOST_COUNTED)
        map_clear(graph->arena, &graph->chain_uses);
    uint64_t key = pair_key(start, end);
    uint64_t uses = map_get_number(&graph->chain_uses, key) + 1;
    map_put_number(graph->arena, &graph->chain_uses, key, uses);
    if (uses == USES_FOR_ATOM)
        VECTOR_PUSH(graph->arena, graph->wanted_chains, key);
}

const atom *egraph_chain_from(egraph *graph, enode *start)
{
    if (!is_decided_edge(start) || !is_decided_edge(start->towards) ||
        sort_size(start->sort) < SORT_MANY)
        return NULL;
    const enode *end = start->towards->towards;
    const atom *chain = egraph_atom_between(graph, start, end);
    if (!chain)
        count_use(graph, start, end);
    return chain && sat_value(graph->sat, chain->literal) > 0 ? chain : NULL;
}
