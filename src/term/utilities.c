#include "term/utilities.h"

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

term *constructor_on_constants(store *store, arena *arena, symbol *constructor)
{
    term **fields = ARENA_ARRAY(arena, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = term_fresh_constant(store, "field", constructor->domain[i]);
    return term_apply(store, constructor, fields);
}

bool term_occurs(arena *arena, const term *wanted, term *const *roots, uint32_t count)
{
    term_vector parts = term_subterms(arena, roots, count, wanted->flags & TERM_HAS_CONSTANT);
    return term_position(parts.at, parts.size, wanted) < parts.size;
}

term *term_replace(store *store, term *root, const term *from, term *to)
{
    rewriter replacer = {store, arena_open(store->budget), .flags = TERM_HAS_OTHER};
    map_put(replacer.arena, &replacer.done, from->id, to);
    term *replaced = term_rewrite(&replacer, root);
    arena_close(replacer.arena);
    return replaced;
}

bool term_match(budget *budget, term *pattern, term *subject, term_vector variables, term **bound)
{
    budget_descend(budget);
    if (!(pattern->flags & TERM_OPEN) || pattern->sort != subject->sort)
        return pattern == subject;
    if (pattern->kind == TERM_VARIABLE) {
        uint32_t place = term_position(variables.at, variables.size, pattern);
        if (place < variables.size && !bound[place])
            bound[place] = subject;
        return place < variables.size && bound[place] == subject;
    }
    bool same = pattern->kind == subject->kind && pattern->symbol == subject->symbol &&
                pattern->arity == subject->arity;
    for (uint32_t i = 0; same && i < pattern->arity; i++)
        same = term_match(budget, pattern->args[i], subject->args[i], variables, bound);
    return same;
}

term *term_standardised(store *store, arena *arena, map *variables, term *root, term_vector leaves)
{
    term **standard = ARENA_ARRAY(arena, term *, leaves.size);
    for (uint32_t i = 0; i < leaves.size; i++) {
        uint64_t key = map_pair(leaves.at[i]->sort->id, i);
        if (!map_has(variables, key))
            map_put(arena, variables, key, term_variable(store, "x", leaves.at[i]->sort));
        standard[i] = map_get(variables, key);
    }
    return term_substitute(store, root, leaves.at, standard, leaves.size);
}

term *definition_at(store *store, const definition *definition, const term *application)
{
    return term_substitute(store, definition->body, definition->parameters, application->args,
                           application->arity);
}
