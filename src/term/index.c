#include "term/index.h"

enum { FIRST_CAPACITY = 128 };

static bool belongs_in_index(const term *subject)
{
    return subject->kind != TERM_VARIABLE && !follows_its_argument(subject) &&
           !is_kept_by_symbol(subject->kind, subject->arity);
}

/* The first slot from the term's home on that has this id plus one; 0 finds a free slot. */
static uint32_t *slot_with(const term_index *index, const term *subject, uint32_t number)
{
    uint32_t mask = index->capacity - 1;
    uint32_t i = subject->hash & mask;
    while ((index->slots[i] & mask) != number)
        i = (i + 1) & mask;
    return &index->slots[i];
}

void index_add(term_index *index, term *newest)
{
    if (is_kept_by_symbol(newest->kind, newest->arity))
        newest->symbol->constant = newest;
    if (!belongs_in_index(newest))
        return;
    *slot_with(index, newest, 0) = (newest->hash & ~(index->capacity - 1)) | (newest->id + 1);
    index->size++;
}

void index_remove(term_index *index, const term *newest)
{
    if (is_kept_by_symbol(newest->kind, newest->arity))
        newest->symbol->constant = NULL;
    if (!belongs_in_index(newest))
        return;
    *slot_with(index, newest, newest->id + 1) = 0;
    index->size--;
}

void index_reserve(store *store)
{
    term_index old = store->index;
    if (old.size < old.capacity / 2 && store->terms.size + 1 < old.capacity)
        return;
    if (old.capacity > UINT32_MAX / 2)
        budget_stop(store->budget, STOP_MEMORY);
    uint32_t capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    store->index = (term_index){ARENA_ARRAY(&store->indices, uint32_t, capacity), 0, capacity};
    VECTOR_EACH (each, store->terms)
        index_add(&store->index, *each);
    arena_discard(&store->indices, old.slots, old.capacity * sizeof *old.slots);
}
