#include "trees/dependence.h"

#include "term/walk.h"

static bool is_binder(const term *subterm)
{
    return subterm->kind == TERM_EXISTS || subterm->kind == TERM_LETREC;
}

static uint64_t bits_of_all(const dependences *found, term *const *terms, uint32_t count)
{
    uint64_t bits = 0;
    for (uint32_t i = 0; i < count; i++)
        bits |= map_get_number(&found->bits, terms[i]->id);
    return bits;
}

static void add_field(arena *arena, dependences *found, term *root, term *selection)
{
    term_vector *fields = map_get(&found->fields, root->id);
    if (!fields) {
        fields = ARENA_NEW(arena, term_vector);
        map_put(arena, &found->fields, root->id, fields);
    }
    VECTOR_PUSH(arena, *fields, selection);
    map_put(arena, &found->roots, selection->id, root);
}

static void open_records(arena *arena, dependences *found, const term_vector *subterms)
{
    map used_whole = {0};
    VECTOR_EACH (parent, *subterms)
        for (uint32_t i = 0; (*parent)->kind != TERM_SELECT && i < (*parent)->arity; i++)
            if ((*parent)->args[i]->sort->constructor_count == 1)
                map_add(arena, &used_whole, (*parent)->args[i]->id);
    VECTOR_EACH (subterm, *subterms) {
        if ((*subterm)->kind != TERM_SELECT || !depends_on_binder(found, *subterm))
            continue;
        term *record = (*subterm)->args[0];
        term *root = record->kind == TERM_VARIABLE ? record : map_get(&found->roots, record->id);
        if (root && record->sort->constructor_count == 1 && !map_has(&used_whole, record->id))
            add_field(arena, found, root, *subterm);
    }
}

dependences dependences_find(arena *arena, term *const *roots, uint32_t count)
{
    dependences found = {.accepted = true};
    term_vector subterms =
        term_subterms(arena, roots, count, TERM_OPEN | TERM_HAS_QUANTIFIER | TERM_HAS_LETREC);
    VECTOR_EACH (subterm, subterms) {
        if (!is_binder(*subterm))
            continue;
        const binder *bound = (*subterm)->binder;
        uint64_t bit = (*subterm)->kind == TERM_EXISTS ? DEPENDS_ON_QUANTIFIER : DEPENDS_ON_LETREC;
        for (uint32_t i = 0; i < bound->count; i++)
            map_put_number(arena, &found.bits, bound->variables[i]->id, bit);
    }
    VECTOR_EACH (place, subterms) {
        const term *subterm = *place;
        uint64_t bits = is_binder(subterm) ? bits_of_all(&found, subterm->binder->free_variables,
                                                         subterm->binder->free_count)
                                           : bits_of_all(&found, subterm->args, subterm->arity);
        if (!bits)
            continue;
        map_put_number(arena, &found.bits, subterm->id, bits);
        if (subterm->kind == TERM_APPLY ||
            (subterm->kind == TERM_SELECT && bits & DEPENDS_ON_LETREC))
            found.accepted = false;
    }
    open_records(arena, &found, &subterms);
    return found;
}
