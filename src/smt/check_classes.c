/* Checking the e-graph's invariants. */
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
    return holds && members == graph->nodes.size;
}
