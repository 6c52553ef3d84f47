/* The hash index of a store's terms. A lookup in a large one waits for memory, so a slot is only
 * four bytes: an id plus one in the low bits, and the rest of the term's hash above it. Terms
 * leave in the reverse order of their entry, so leaving only frees a slot. */
#ifndef COPSE_TERM_INDEX_H
#define COPSE_TERM_INDEX_H

#include "term/term.h"

static inline term *index_find(const store *store, uint32_t hash,
                               bool (*matches)(const term *candidate, const void *key),
                               const void *key)
{
    const term_index *index = &store->index;
    uint32_t mask = index->capacity - 1;
    for (uint32_t i = hash & mask; index->size > 0 && index->slots[i]; i = (i + 1) & mask) {
        if ((index->slots[i] ^ hash) > mask)
            continue;
        term *candidate = store->terms.at[(index->slots[i] & mask) - 1];
        if (matches(candidate, key))
            return candidate;
    }
    return NULL;
}

/* Most negations are made right after their argument. They are found there, not in the index. */
static inline bool follows_its_argument(const term *subject)
{
    return subject->kind == TERM_NOT && subject->id == subject->args[0]->id + 1;
}

/* A symbol without arguments keeps its own term, which spares most lookups. */
static inline bool is_kept_by_symbol(term_kind kind, uint32_t arity)
{
    return arity == 0 && (kind == TERM_APPLY || kind == TERM_CONSTRUCT);
}

/* Makes room for the store's next term, so that index_add cannot stop the budget. */
void index_reserve(store *store);

/* For the store's newest term. */
void index_add(term_index *index, term *newest);
void index_remove(term_index *index, const term *newest);

#endif
