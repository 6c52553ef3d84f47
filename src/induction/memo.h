/* A table from terms to terms that is emptied in constant time. All zero is the empty table. */
#ifndef COPSE_INDUCTION_MEMO_H
#define COPSE_INDUCTION_MEMO_H

#include "term/term.h"

typedef struct {
    term *result;
    uint64_t era; /* the table's, plus one */
} memo_entry;

typedef struct {
    VECTOR(memo_entry) entries; /* by term id */
    uint64_t era;
} memo;

static inline term *memo_get(const memo *table, const term *key)
{
    return key->id < table->entries.size && table->entries.at[key->id].era == table->era + 1
               ? table->entries.at[key->id].result
               : NULL;
}

static inline void memo_put(arena *arena, memo *table, const term *key, term *result)
{
    VECTOR_EXTEND(arena, table->entries, (size_t)key->id + 1);
    table->entries.at[key->id] = (memo_entry){result, table->era + 1};
}

static inline void memo_clear(memo *table)
{
    table->era++;
}

#endif
