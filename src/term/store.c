#include "term/store.h"

#include "term/analysis.h"
#include "term/intern.h"

void store_init(store *store, budget *budget)
{
    *store = (struct store){.budget = budget};
    arena_init(&store->objects, budget);
    arena_init(&store->indices, budget);

    store->boolean = sort_declare(store, SORT_BOOL, "Bool", 2);
    symbol *falsity = symbol_constructor(store, store->boolean, 0, "false", 0, NULL, NULL);
    symbol *truth = symbol_constructor(store, store->boolean, 1, "true", 0, NULL, NULL);
    store->boolean->facts =
        (sort_facts){.finite_count = 2, .default_constructor = falsity, .least_size = 1};
    store->false_term = term_apply(store, falsity, NULL);
    store->true_term = term_apply(store, truth, NULL);
}

void store_free(store *store)
{
    for (unsigned i = 0; store->has_scratch && i < STORE_SCRATCH_NUMBERS; i++)
        mpq_clear(store->scratch[i]);
    arena_free(&store->objects);
    arena_free(&store->indices);
    *store = (struct store){0};
}

store_mark store_save(const store *store)
{
    return (store_mark){store->sorts.size, store->symbols.size, store->terms.size,
                        arena_save(&store->objects)};
}

void store_restore(store *store, store_mark mark)
{
    while (store->terms.size > mark.terms)
        term_unregister_last(store);
    while (store->symbols.size > mark.symbols) {
        const symbol *gone = VECTOR_POP(store->symbols);
        if (gone->kind == SYMBOL_OPERATOR)
            table_remove(&store->operators, operator_hash(gone), gone);
    }
    while (store->builtin_sorts.size && VECTOR_LAST(store->builtin_sorts)->id >= mark.sorts)
        store->builtin_sorts.size--;
    store->sorts.size = mark.sorts;
    arena_restore(&store->objects, mark.objects);
}

mpq_ptr store_scratch(store *store, unsigned index)
{
    for (unsigned i = 0; !store->has_scratch && i < STORE_SCRATCH_NUMBERS; i++)
        mpq_init(store->scratch[i]);
    store->has_scratch = true;
    return store->scratch[index];
}
