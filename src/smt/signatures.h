/* The congruence table: nodes by their label and the roots of their arguments.
 *
 * A node is entered again whenever an argument gets a new root. Its older entries do no harm, and
 * are right again after a backtrack. A lookup in a large table waits for memory, so a slot holds an
 * id where util/table.h would hold a pointer.
 */
#ifndef COPSE_SMT_SIGNATURES_H
#define COPSE_SMT_SIGNATURES_H

#include "smt/enode.h"
#include "util/table.h"

/* A label on arguments. */
typedef struct {
    enode_kind kind;
    const void *label;
    enode *const *args;
    uint32_t arity;
} enode_key;

typedef struct {
    uint32_t node; /* its id plus one, or 0 */
    uint32_t hash;
} signature_slot;

typedef struct {
    signature_slot *slots;
    uint32_t size, capacity;
} signature_table;

static inline enode_key key_of_node(const enode *node)
{
    return (enode_key){node->kind, node->label, node->args, node->arity};
}

static inline uint32_t label_id(const enode_key *key)
{
    if (key->kind == ENODE_LITERAL)
        return ~((const term *)key->label)->id;
    return key->label ? ((const symbol *)key->label)->id : 0;
}

static inline uint32_t signature_hash(const enode_key *key)
{
    uint32_t hash = label_id(key);
    for (uint32_t i = 0; i < key->arity; i++)
        hash = hash_mix(0, (uint64_t)hash << 32 | key->args[i]->root->id);
    return key->arity ? hash : hash_mix(0, hash);
}

/* A node other than `except` that is congruent to the key, or NULL. The table has slots. */
static inline enode *signature_find(const signature_table *table, enode *const *nodes,
                                    uint32_t hash, const enode_key *key, const enode *except)
{
    uint32_t mask = table->capacity - 1;
    for (uint32_t i = hash & mask; table->slots[i].node; i = (i + 1) & mask) {
        if (table->slots[i].hash != hash)
            continue;
        enode *candidate = nodes[table->slots[i].node - 1];
        bool matches = candidate->label == key->label && candidate != except;
        for (uint32_t j = 0; matches && j < key->arity; j++)
            matches = candidate->args[j]->root == key->args[j]->root;
        if (matches)
            return candidate;
    }
    return NULL;
}

/* Makes room for one more entry. */
void signature_reserve(arena *arena, signature_table *table);
void signature_insert(arena *arena, signature_table *table, uint32_t hash, uint32_t node);
/* The entry is there. */
void signature_remove(signature_table *table, uint32_t hash, uint32_t node);

#endif
