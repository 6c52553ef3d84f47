#include "simplify/dependence.h"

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
    return found;
}
