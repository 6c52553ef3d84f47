/* Taking back relevancy's marks and needs. Nothing here but opening a level can stop the budget. */
#include "smt/relevancy.h"

static void undo(relevancy *relevancy, relevancy_change change)
{
    enode *const *nodes = relevancy->graph->nodes.at;
    relevancy_variable *variables = relevancy->variables.at;
    if (change.kind == RELEVANCY_MARK && change.subject % 2)
        nodes[change.subject / 2]->is_relevant = false;
    else if (change.kind == RELEVANCY_MARK)
        variables[change.subject / 2].is_relevant = false;
    else if (change.kind == RELEVANCY_CLASS)
        nodes[change.subject]->has_relevant_member = false;
    else if (change.kind == RELEVANCY_WAIT)
        variables[change.subject / 2].waiting[change.subject % 2] =
            VECTOR_POP(relevancy->waits).next;
    else if (change.kind == RELEVANCY_ANNOUNCEMENT)
        variables[change.subject].was_announced = false;
    else
        relevancy->needs.at[change.subject].progress = (uint8_t)change.kind;
}

static void undo_to(relevancy *relevancy, uint32_t change_count)
{
    while (relevancy->changes.size > change_count)
        undo(relevancy, VECTOR_POP(relevancy->changes));
    relevancy->queue.size = relevancy->new_nodes.size = relevancy->new_literals.size = 0;
}

void relevancy_open_level(relevancy *relevancy)
{
    VECTOR_PUSH(relevancy->graph->arena, relevancy->level_starts, relevancy->changes.size);
}

void relevancy_backtrack(relevancy *relevancy, uint32_t level)
{
    undo_to(relevancy, relevancy->level_starts.at[level]);
    relevancy->level_starts.size = level;
    relevancy->assignments = sat_trail(relevancy->graph->sat)->size;
    backlog_backtrack(&relevancy->backlog, level);
}

relevancy_mark relevancy_save(const relevancy *relevancy)
{
    return (relevancy_mark){relevancy->changes.size, relevancy->needs.size,
                            relevancy->operands.size, relevancy->assignments, relevancy->is_on};
}

void relevancy_restore(relevancy *relevancy, relevancy_mark mark)
{
    undo_to(relevancy, mark.changes);
    while (relevancy->needs.size > mark.needs) {
        relevancy_need last = VECTOR_POP(relevancy->needs);
        if (last.owner % 2)
            relevancy->node_needs.at[last.owner / 2] = last.next;
        else
            relevancy->variables.at[last.owner / 2].needs = last.next;
    }
    backlog_clear(&relevancy->backlog);
    relevancy->operands.size = mark.operands;
    relevancy->assignments = mark.assignments;
    relevancy->is_on = mark.is_on;
}
