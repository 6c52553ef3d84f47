#include "term/sort.h"

#include "term/analysis.h"
#include "term/store.h"

sort *sort_declare(store *store, sort_kind kind, const char *name, uint32_t constructor_count)
{
    sort *fresh = arena_allocate(&store->objects, sizeof *fresh);
    *fresh = (sort){
        .id = store->sorts.size,
        .kind = kind,
        .name = arena_string(&store->objects, name, strlen(name)),
        .constructor_count = constructor_count,
        .constructors = ARENA_ARRAY(&store->objects, symbol *, constructor_count),
    };
    VECTOR_PUSH(&store->indices, store->sorts, fresh);
    return fresh;
}

static const char *builtin_name(sort_kind kind)
{
    switch (kind) {
    case SORT_INT:
        return "Int";
    case SORT_REAL:
        return "Real";
    case SORT_STRING:
        return "String";
    default:
        return "BitVec";
    }
}

sort *sort_builtin(store *store, sort_kind kind, uint32_t width)
{
    if (kind == SORT_BOOL)
        return store->boolean;
    if (kind != SORT_BITVECTOR)
        width = 0;
    VECTOR_EACH (known, store->builtin_sorts)
        if ((*known)->kind == kind && (*known)->width == width)
            return *known;
    VECTOR_RESERVE(&store->indices, store->builtin_sorts, store->builtin_sorts.size + 1);
    sort *fresh = sort_declare(store, kind, builtin_name(kind), 0);
    fresh->width = width;
    sort_analyse_literals(fresh);
    VECTOR_PUSH(&store->indices, store->builtin_sorts, fresh);
    return fresh;
}

sort *sort_uninterpreted(store *store, const char *name)
{
    sort *fresh = sort_declare(store, SORT_UNINTERPRETED, name, 0);
    sort_analyse_literals(fresh);
    return fresh;
}

sort *sort_array(store *store, sort *index, sort *element)
{
    budget_tick(store->budget, store->builtin_sorts.size / 4);
    VECTOR_EACH (known, store->builtin_sorts)
        if ((*known)->index == index && (*known)->element == element)
            return *known;
    VECTOR_RESERVE(&store->indices, store->builtin_sorts, store->builtin_sorts.size + 1);
    sort *fresh = sort_declare(store, SORT_ARRAY, "Array", 0);
    fresh->index = index;
    fresh->element = element;
    if (sort_size(index) > 0 && sort_size(element) > 0)
        sort_analyse_literals(fresh);
    VECTOR_PUSH(&store->indices, store->builtin_sorts, fresh);
    return fresh;
}
