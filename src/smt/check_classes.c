/* Checking the invariants of the e-graph and of relevancy. */
#include "smt/check.h"

static bool ring_is_sound(const egraph *graph, const enode *root, uint32_t *members)
{
    uint32_t proof_roots = 0;
    bool has_generator = false;
    const enode *member = root;
    do {
        const enode *generator = root->generator;
        bool generates = member->kind == ENODE_CONSTRUCT || member->kind == ENODE_LITERAL;
        if (++*members > graph->nodes.size || member->root != root || member->sort != root->sort ||
            (member->towards && member->towards->root != root) ||
            (generates && (!generator || generator->label != member->label)))
            return false;
        for (uint32_t i = 0; generates && i < member->arity; i++)
            if (member->args[i]->root != generator->args[i]->root)
                return false;
        proof_roots += !member->towards;
        has_generator |= member == generator;
        member = member->next;
    } while (member != root);
    return proof_roots == 1 && has_generator == (root->generator != NULL) &&
           (!root->attached || graph->nodes.at[root->attached]->root == root);
}

static bool are_congruent(const void *item, const void *key)
{
    const enode *left = item;
    const enode *right = key;
    bool congruent = left->kind == right->kind && left->label == right->label;
    for (uint32_t i = 0; congruent && i < left->arity; i++)
        congruent = left->args[i]->root == right->args[i]->root;
    return congruent;
}

static bool application_is_closed(arena *arena, table *seen, enode *node)
{
    const enode *generator = node->kind == ENODE_SELECT ? node->args[0]->root->generator : NULL;
    if (generator && generator->symbol == node->symbol->constructor &&
        generator->args[node->symbol->index]->root != node->root)
        return false;
    uint32_t hash = 0;
    if (node->label)
        hash = hash_mix(0, node->kind == ENODE_LITERAL ? node->literal->id : node->symbol->id);
    for (uint32_t i = 0; i < node->arity; i++)
        hash = hash_mix(hash, node->args[i]->root->id);
    const enode *twin = table_find(seen, hash, are_congruent, node);
    if (!twin)
        table_insert(arena, seen, hash, node);
    return !twin || twin->root == node->root;
}

bool egraph_is_closed(const egraph *graph)
{
    uint64_t ticks = graph->arena->budget->ticks; /* a check must not shorten the turn */
    arena *scratch = arena_open(graph->arena->budget);
    table seen = {0};
    uint32_t members = 0;
    bool holds = true;
    VECTOR_EACH (each, graph->nodes) {
        holds = holds && ((*each)->root != *each || ring_is_sound(graph, *each, &members));
        holds =
            holds && ((*each)->kind == ENODE_LEAF || application_is_closed(scratch, &seen, *each));
    }
    VECTOR_EACH (each, graph->atoms)
        holds = holds && (!*each || ((*each)->sides[0]->root == (*each)->sides[1]->root) ==
                                        (sat_value(graph->sat, (*each)->literal) > 0));
    VECTOR_EACH (each, graph->differences)
        holds = holds && each->left->root != each->right->root;
    VECTOR_EACH (each, graph->axioms)
        holds = holds && each->left->root == each->right->root;
    arena_close(scratch);
    graph->arena->budget->ticks = ticks;
    return holds && members == graph->nodes.size;
}

static bool is_marked(const relevancy *relevancy, relevancy_item item)
{
    if (item % 2)
        return relevancy->graph->nodes.at[item / 2]->is_relevant;
    return item == 0 ||
           (item / 2 < relevancy->variables.size && relevancy->variables.at[item / 2].is_relevant);
}

static bool need_is_met(const relevancy *relevancy, const relevancy_need *need)
{
    const sat *sat = relevancy->graph->sat;
    if (!is_marked(relevancy, need->owner) || sat_value(sat, need->condition) <= 0)
        return true;
    uint32_t met = 0;
    for (uint32_t i = 0; i < need->count; i++) {
        uint32_t operand = relevancy->operands.at[need->first + i];
        met += need->is_choice
                   ? sat_value(sat, operand) > 0 && is_marked(relevancy, literal_item(operand))
                   : is_marked(relevancy, operand);
    }
    return need->is_choice ? met > 0 : met == need->count;
}

bool relevancy_is_closed(const relevancy *relevancy)
{
    bool holds = true;
    VECTOR_EACH (need, relevancy->needs)
        holds &= need_is_met(relevancy, need);
    VECTOR_EACH (each, relevancy->graph->nodes) {
        const enode *generator = (*each)->root->generator;
        holds &= !(*each)->is_relevant || !generator || generator->is_relevant;
        for (uint32_t i = 0; (*each)->is_relevant && i < (*each)->arity; i++)
            holds &= (*each)->args[i]->is_relevant;
    }
    return holds;
}
