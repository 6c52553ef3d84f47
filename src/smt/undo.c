/* Taking back the e-graph's changes, for a backtrack or a pop. Nothing here can stop the budget. */
#include "smt/egraph.h"

static void undo_merge(const egraph *graph, const egraph_change *merge)
{
    enode *moved = graph->nodes.at[merge->subject];
    enode *root = moved->root;
    enode *after_root = root->next;
    root->next = moved->next;
    moved->next = after_root;
    root->weight -= moved->weight;
    if (merge->brought & BROUGHT_GENERATOR)
        root->generator = NULL;
    if (merge->brought & BROUGHT_ATTACHED)
        root->attached = 0;
    enode *member = moved;
    do {
        member->root = moved;
        member = member->next;
    } while (member != moved);
    /* Later merges may have turned the edge round. */
    enode *start = graph->nodes.at[merge->data[0]];
    enode *target = graph->nodes.at[merge->data[1]];
    (start->towards == target ? start : target)->towards = NULL;
}

static void undo_to(egraph *graph, uint32_t change_count)
{
    while (graph->changes.size > change_count) {
        const egraph_change *last = &VECTOR_POP(graph->changes);
        enode *subject = graph->nodes.at[last->subject];
        if (last->kind == UNDO_MERGE) {
            undo_merge(graph, last);
        } else if (last->kind == UNDO_SIGNATURE) {
            signature_remove(&graph->signatures, last->data[0], last->subject);
        } else if (last->kind == UNDO_ATOM) {
            subject->root->weight--;
            graph->nodes.at[last->data[0]]->root->weight--;
        } else if (last->kind == UNDO_ATTACH) {
            subject->attached = 0;
        } else {
            for (uint32_t i = 0; i < subject->arity; i++)
                subject->args[i]->root->weight--;
        }
    }
    graph->pending.size = graph->new_atoms.size = graph->put_off.size = 0;
    graph->merges.size = graph->attached_merges.size = 0;
}

void egraph_open_level(egraph *graph)
{
    VECTOR_PUSH(graph->arena, graph->level_starts, graph->changes.size);
}

void egraph_backtrack(egraph *graph, uint32_t level)
{
    undo_to(graph, graph->level_starts.at[level]);
    graph->level_starts.size = level;
    graph->assignments = sat_trail(graph->sat)->size;
    backlog_backtrack(&graph->backlog, level);
}

egraph_mark egraph_save(egraph *graph)
{
    graph->scopes++;
    return (egraph_mark){graph->changes.size, graph->assignments,      graph->nodes.size,
                         graph->axioms.size,  graph->differences.size, arena_save(&graph->memory)};
}

static void remove_last_node(egraph *graph)
{
    const enode *gone = VECTOR_POP(graph->nodes);
    for (uint32_t i = 0; i < gone->arity; i++)
        gone->args[i]->parents = gone->args[i]->parents->next;
    if (graph->late_nodes.size && gone->kind != ENODE_LEAF)
        table_remove(&graph->late_nodes, egraph_hash_arguments(gone), gone);
}

static void remove_atom(egraph *graph, const atom *gone)
{
    for (int side = 0; side < 2; side++) {
        gone->sides[side]->atoms = gone->next[side];
        gone->sides[side]->atom_count--;
    }
    map_remove(&graph->atom_by_sides, pair_key(gone->sides[0], gone->sides[1]));
}

static void remove_last_different(egraph *graph, enode *subject)
{
    different_nodes **newest = &graph->different.at[subject->id];
    if (--(*newest)->count == 0)
        *newest = (*newest)->older;
    subject->atom_count--;
}

void egraph_restore(egraph *graph, egraph_mark mark)
{
    undo_to(graph, mark.changes);
    backlog_clear(&graph->backlog);
    while (graph->atoms.size > sat_variable_count(graph->sat)) {
        const atom *last = VECTOR_POP(graph->atoms);
        if (last)
            remove_atom(graph, last);
    }
    while (graph->differences.size > mark.differences) {
        enode_pair last = VECTOR_POP(graph->differences);
        remove_last_different(graph, last.left);
        remove_last_different(graph, last.right);
    }
    while (graph->nodes.size > mark.nodes)
        remove_last_node(graph);
    graph->scopes--;
    graph->assignments = mark.assignments;
    while (graph->axioms.size > mark.axioms) {
        enode_pair last = VECTOR_POP(graph->axioms);
        map_remove(&graph->is_axiom, pair_key(last.left, last.right));
    }
    arena_restore(&graph->memory, mark.memory);
    map_clear(graph->arena, &graph->chain_uses);
    graph->wanted_chains.size = 0;
}
