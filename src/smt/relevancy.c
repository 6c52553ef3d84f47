#include "smt/relevancy.h"

#include <stdlib.h>

enum { START_NEED, MARK_ALL_OLDER };

static void record(relevancy *relevancy, uint32_t kind, uint32_t subject)
{
    VECTOR_PUSH(relevancy->graph->arena, relevancy->changes, (relevancy_change){kind, subject});
}

static relevancy_variable *variable_at(relevancy *relevancy, uint32_t index)
{
    VECTOR_EXTEND(relevancy->graph->arena, relevancy->variables, index + 1);
    return &relevancy->variables.at[index];
}

static uint32_t *needs_of(relevancy *relevancy, relevancy_item owner)
{
    if (owner % 2 == 0)
        return &variable_at(relevancy, owner / 2)->needs;
    VECTOR_EXTEND(relevancy->graph->arena, relevancy->node_needs, owner / 2 + 1);
    return &relevancy->node_needs.at[owner / 2];
}

bool relevancy_has(const relevancy *relevancy, relevancy_item item)
{
    if (!relevancy->is_on || item == literal_item(SAT_TRUE))
        return true;
    if (item % 2)
        return relevancy->graph->nodes.at[item / 2]->is_relevant;
    return item / 2 < relevancy->variables.size && relevancy->variables.at[item / 2].is_relevant;
}

bool relevancy_was_announced(const relevancy *relevancy, sat_literal literal)
{
    return sat_variable(literal) < relevancy->variables.size &&
           relevancy->variables.at[sat_variable(literal)].was_announced;
}

void relevancy_mark_item(relevancy *relevancy, relevancy_item item)
{
    if (relevancy_has(relevancy, item))
        return;
    if (item % 2)
        relevancy->graph->nodes.at[item / 2]->is_relevant = true;
    else
        variable_at(relevancy, item / 2)->is_relevant = true;
    record(relevancy, RELEVANCY_MARK, item);
    VECTOR_PUSH(relevancy->graph->arena, relevancy->queue, item);
}

void relevancy_turn_on(relevancy *relevancy)
{
    const egraph *graph = relevancy->graph;
    if (relevancy->is_on)
        return;
    relevancy->is_on = true;
    relevancy->assignments = sat_trail(graph->sat)->size;
    VECTOR_EXTEND(graph->arena, relevancy->level_starts, sat_level(graph->sat));
    backlog_add(graph->arena, &relevancy->backlog, MARK_ALL_OLDER, graph->nodes.size,
                sat_variable_count(graph->sat));
}

static void add_need(relevancy *relevancy, relevancy_need need, const uint32_t *operands)
{
    arena *arena = relevancy->graph->arena;
    if (!relevancy->is_on || need.condition == SAT_FALSE)
        return;
    need.first = relevancy->operands.size;
    for (uint32_t i = 0; i < need.count; i++)
        VECTOR_PUSH(arena, relevancy->operands, operands[i]);
    need.next = *needs_of(relevancy, need.owner);
    VECTOR_PUSH(arena, relevancy->needs, need);
    *needs_of(relevancy, need.owner) = relevancy->needs.size;
    if (relevancy_has(relevancy, need.owner))
        backlog_add(arena, &relevancy->backlog, START_NEED, relevancy->needs.size - 1, 0);
}

void relevancy_need_all(relevancy *relevancy, relevancy_item owner, sat_literal condition,
                        const relevancy_item *items, uint32_t count)
{
    add_need(relevancy, (relevancy_need){.owner = owner, .condition = condition, .count = count},
             items);
}

void relevancy_need_one(relevancy *relevancy, relevancy_item owner, sat_literal condition,
                        const sat_literal *literals, uint32_t count)
{
    add_need(
        relevancy,
        (relevancy_need){.owner = owner, .condition = condition, .count = count, .is_choice = true},
        literals);
}

static void set_progress(relevancy *relevancy, uint32_t need, uint8_t progress)
{
    record(relevancy, relevancy->needs.at[need].progress, need);
    relevancy->needs.at[need].progress = progress;
}

static void wait_for(relevancy *relevancy, uint32_t need, sat_literal literal)
{
    uint32_t *head = &variable_at(relevancy, sat_variable(literal))->waiting[literal & 1];
    VECTOR_PUSH(relevancy->graph->arena, relevancy->waits, (relevancy_wait){need, *head});
    *head = relevancy->waits.size;
    record(relevancy, RELEVANCY_WAIT, literal);
}

/* A true literal that is relevant anyway adds nothing; otherwise the one that came first will do.
 */
static sat_literal choose(const relevancy *relevancy, const sat_literal *literals, uint32_t count)
{
    const sat *sat = relevancy->graph->sat;
    sat_literal chosen = SAT_FALSE;
    for (uint32_t i = 0; i < count; i++) {
        if (sat_value(sat, literals[i]) <= 0)
            continue;
        if (relevancy_has(relevancy, literal_item(literals[i])))
            return literals[i];
        if (chosen == SAT_FALSE || sat_position(sat, literals[i]) < sat_position(sat, chosen))
            chosen = literals[i];
    }
    return chosen;
}

/* Takes a need of a relevant owner as far as the assignment allows. */
static void advance(relevancy *relevancy, uint32_t index)
{
    const sat *sat = relevancy->graph->sat;
    relevancy_need need = relevancy->needs.at[index];
    const uint32_t *operands = relevancy->operands.at + need.first;
    int condition = sat_value(sat, need.condition);
    if (need.progress == NEED_MET || condition < 0)
        return;
    if (condition == 0) {
        if (need.progress == NEED_IDLE) {
            set_progress(relevancy, index, NEED_AWAITS_CONDITION);
            wait_for(relevancy, index, need.condition);
        }
        return;
    }
    budget_tick(relevancy->graph->arena->budget, 1 + (uint64_t)need.count);
    sat_literal chosen = need.is_choice ? choose(relevancy, operands, need.count) : SAT_TRUE;
    if (chosen != SAT_FALSE) {
        set_progress(relevancy, index, NEED_MET);
        relevancy_mark_item(relevancy, literal_item(chosen));
        for (uint32_t i = 0; !need.is_choice && i < need.count; i++)
            relevancy_mark_item(relevancy, operands[i]);
    } else if (need.progress != NEED_AWAITS_CHOICE) {
        set_progress(relevancy, index, NEED_AWAITS_CHOICE);
        for (uint32_t i = 0; i < need.count; i++)
            if (sat_value(sat, operands[i]) == 0)
                wait_for(relevancy, index, operands[i]);
    }
}

static void mark_class(relevancy *relevancy, enode *root)
{
    if (!root->has_relevant_member) {
        root->has_relevant_member = true;
        record(relevancy, RELEVANCY_CLASS, root->id);
    }
    if (root->generator)
        relevancy_mark_item(relevancy, node_item(root->generator));
}

void relevancy_note_merge(relevancy *relevancy, const class_merge *merge)
{
    if (merge->root->has_relevant_member || merge->absorbed->has_relevant_member)
        mark_class(relevancy, merge->root->root);
}

static void visit_node(relevancy *relevancy, enode *node)
{
    const egraph *graph = relevancy->graph;
    VECTOR_PUSH(graph->arena, relevancy->new_nodes, node->id);
    for (uint32_t i = 0; i < node->arity; i++)
        relevancy_mark_item(relevancy, node_item(node->args[i]));
    mark_class(relevancy, node->root);
    const atom *truth =
        node->sort->kind == SORT_BOOL ? egraph_atom_between(graph, node, graph->true_node) : NULL;
    if (truth)
        relevancy_mark_item(relevancy, literal_item(truth->literal));
}

static void announce(relevancy *relevancy, uint32_t index)
{
    relevancy_variable *about = &relevancy->variables.at[index];
    int value = sat_value(relevancy->graph->sat, 2 * index);
    if (!about->is_relevant || about->was_announced || value == 0)
        return;
    about->was_announced = true;
    record(relevancy, RELEVANCY_ANNOUNCEMENT, index);
    VECTOR_PUSH(relevancy->graph->arena, relevancy->new_literals, 2 * index + (value < 0));
}

/* The constructor of a tester counts only once it generates the class. */
static void visit_variable(relevancy *relevancy, uint32_t index)
{
    const atom *equation = egraph_atom_of(relevancy->graph, 2 * index);
    for (int side = 0; equation && side < 2; side++)
        if (equation->sides[side]->is_mentioned || equation->sides[side]->kind != ENODE_CONSTRUCT)
            relevancy_mark_item(relevancy, node_item(equation->sides[side]));
    announce(relevancy, index);
}

static void visit(relevancy *relevancy, relevancy_item item)
{
    budget_tick(relevancy->graph->arena->budget, 3);
    if (item % 2)
        visit_node(relevancy, relevancy->graph->nodes.at[item / 2]);
    else
        visit_variable(relevancy, item / 2);
    for (uint32_t link = *needs_of(relevancy, item); link;
         link = relevancy->needs.at[link - 1].next)
        advance(relevancy, link - 1);
}

static void read_assignment(relevancy *relevancy, sat_literal literal)
{
    if (sat_variable(literal) >= relevancy->variables.size)
        return;
    announce(relevancy, sat_variable(literal));
    for (uint32_t link = relevancy->variables.at[sat_variable(literal)].waiting[literal & 1]; link;
         link = relevancy->waits.at[link - 1].next)
        advance(relevancy, relevancy->waits.at[link - 1].need);
}

static void catch_up(relevancy *relevancy, backlog_item item)
{
    if (item.kind == START_NEED) {
        if (relevancy_has(relevancy, relevancy->needs.at[item.first].owner))
            advance(relevancy, item.first);
        return;
    }
    for (uint32_t id = 0; id < item.first; id++)
        relevancy_mark_item(relevancy, node_item(relevancy->graph->nodes.at[id]));
    for (uint32_t index = 0; index < item.second; index++)
        relevancy_mark_item(relevancy, literal_item(2 * index));
}

bool relevancy_has_work(const relevancy *relevancy)
{
    return relevancy->queue.size || backlog_is_due(&relevancy->backlog);
}

static int rising(const void *left, const void *right)
{
    uint32_t first = *(const uint32_t *)left;
    uint32_t second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

void relevancy_propagate(relevancy *relevancy)
{
    const sat *sat = relevancy->graph->sat;
    const literal_vector *trail = sat_trail(sat);
    for (;;) {
        if (relevancy->queue.size)
            visit(relevancy, VECTOR_POP(relevancy->queue));
        else if (backlog_is_due(&relevancy->backlog))
            catch_up(relevancy, backlog_take(&relevancy->backlog, sat_level(sat)));
        else if (relevancy->assignments < trail->size)
            read_assignment(relevancy, trail->at[relevancy->assignments++]);
        else
            break;
    }
    if (relevancy->new_nodes.size > 1)
        qsort(relevancy->new_nodes.at, relevancy->new_nodes.size, sizeof(uint32_t), rising);
}
