#include "preprocess/sort_bounds.h"

#include "term/analysis.h"

typedef struct {
    store *store;
    uint32_t count;
    struct {
        uint64_t bound;
        sort_facts facts;
    } sorts[];
} snapshot;

/* The sorts that engines make have no constructors. */
static void restore(void *data)
{
    const snapshot *before = data;
    for (uint32_t i = 0; i < before->store->sorts.size; i++) {
        sort *each = before->store->sorts.at[i];
        if (i < before->count) {
            each->bound = before->sorts[i].bound;
            each->facts = before->sorts[i].facts;
        } else if (!sort_has_constructors(each)) {
            sort_analyse_literals(each);
        }
    }
}

void sorts_bound(arena *extent, store *store, sort_bounds bounds)
{
    uint32_t count = store->sorts.size;
    snapshot *before = arena_allocate(extent, sizeof *before + count * sizeof *before->sorts);
    before->store = store;
    before->count = count;
    for (uint32_t i = 0; i < count; i++) {
        before->sorts[i].bound = store->sorts.at[i]->bound;
        before->sorts[i].facts = store->sorts.at[i]->facts;
    }
    arena_on_free(extent, restore, before);
    VECTOR_EACH (each, store->sorts)
        (*each)->bound = 0;
    VECTOR_EACH (each, bounds)
        each->sort->bound = each->size;
    sorts_reanalyse(store);
}
