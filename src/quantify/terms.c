#include "quantify/terms.h"

#include "term/walk.h"

term **variables_like(store *store, arena *arena, term *const *terms, uint32_t count)
{
    term **variables = ARENA_ARRAY(arena, term *, count);
    for (uint32_t i = 0; i < count; i++)
        variables[i] = term_variable(store, "x", terms[i]->sort);
    return variables;
}

term **constants_like(store *store, arena *arena, term *const *terms, uint32_t count)
{
    term **constants = ARENA_ARRAY(arena, term *, count);
    for (uint32_t i = 0; i < count; i++)
        constants[i] = term_fresh_constant(store, "witness", terms[i]->sort);
    return constants;
}

unsigned terms_flags(term_vector terms)
{
    unsigned flags = 0;
    VECTOR_EACH (each, terms)
        flags |= (*each)->flags;
    return flags;
}

uint32_t term_position(term *const *terms, uint32_t count, const term *wanted)
{
    uint32_t position = 0;
    while (position < count && terms[position] != wanted)
        position++;
    return position;
}

term *definition_at(store *store, const definition *definition, const term *application)
{
    return term_substitute(store, definition->body, definition->parameters, application->args,
                           application->arity);
}
