#include "reach/naming.h"

#include "term/walk.h"

static bool is_state(const map *uses, const term *subject)
{
    return subject->kind == TERM_ITE && map_get_number(uses, subject->id) > 1;
}

/* A use in an `ite` or a formula counts once, and any other twice. */
static map count_uses(arena *arena, const term_vector *terms)
{
    map uses = {0};
    VECTOR_EACH (each, *terms) {
        const term *parent = *each;
        budget_tick(arena->budget, 1 + (uint64_t)parent->arity);
        bool is_plain = parent->kind == TERM_ITE || parent->sort->kind == SORT_BOOL;
        for (uint32_t i = 0; i < parent->arity; i++) {
            uint32_t id = parent->args[i]->id;
            if (parent->args[i]->kind == TERM_ITE)
                map_put_number(arena, &uses, id, map_get_number(&uses, id) + (is_plain ? 1 : 2));
        }
    }
    return uses;
}

named_states states_name(store *store, arena *arena, const term_vector *conjuncts)
{
    named_states named = {0};
    struct arena *scratch = arena_open(store->budget);
    term_vector terms = term_subterms(scratch, conjuncts->at, conjuncts->size, 0);
    map uses = count_uses(scratch, &terms);
    rewriter rename = {.store = store, .arena = scratch, .flags = TERM_HAS_OTHER};
    VECTOR_EACH (each, terms) {
        if (!is_state(&uses, *each))
            continue;
        term *name = term_fresh_constant(store, "state", (*each)->sort);
        VECTOR_PUSH(arena, named.conjuncts, term_equal(store, name, term_rewrite(&rename, *each)));
        map_put(scratch, &rename.done, (*each)->id, name);
        map_put(arena, &named.meanings, name->id, *each);
    }
    for (uint32_t i = 0; named.meanings.size > 0 && i < conjuncts->size; i++)
        term_conjuncts(store, arena, term_rewrite(&rename, conjuncts->at[i]), &named.conjuncts);
    arena_close(scratch);
    return named;
}
