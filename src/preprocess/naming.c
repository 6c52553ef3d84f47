#include "preprocess/naming.h"

#include "term/walk.h"

term *naming_variable(naming *names, const char *name, sort *sort)
{
    VECTOR_PUSH(names->arena, names->variables, term_variable(names->store, name, sort));
    return VECTOR_LAST(names->variables);
}

static bool is_candidate(const naming *names, const term *node)
{
    return node->flags & TERM_OPEN && node->flags & names->flag;
}

/* Formulas below the atom have been dealt with already. A letrec is named before its arguments,
 * which are in the scope of its variables. */
static term *name_within(naming *names, term *node)
{
    budget_descend(names->store->budget);
    term *named = map_get(&names->done, node->id);
    if (named)
        return named;
    term **args = ARENA_ARRAY(names->arena, term *, node->arity);
    for (uint32_t i = 0; i < node->arity; i++) {
        term *argument = node->args[i];
        bool descend = node->kind != TERM_LETREC && argument->sort != names->store->boolean &&
                       is_candidate(names, argument);
        args[i] = descend ? name_within(names, argument) : argument;
    }
    named = term_rebuild(names->store, node, args);
    if (is_candidate(names, named))
        named = names->name(names, named);
    map_put(names->arena, &names->done, node->id, named);
    return named;
}

static term *quantify_around_atom(rewriter *pass, term *atom)
{
    store *store = pass->store;
    naming names = *(const naming *)pass->data;
    if (atom->sort != store->boolean || !is_candidate(&names, atom))
        return atom;
    term *named = name_within(&names, atom);
    if (names.variables.size == 0)
        return atom;
    /* The parts of a letrec may have more to name. */
    VECTOR_EACH (part, names.definitions)
        *part = term_rewrite(pass, *part);
    VECTOR_PUSH(pass->arena, names.definitions, named);
    return term_exists(store, names.variables.at, names.variables.size,
                       term_and(store, names.definitions.at, names.definitions.size));
}

term *name_in_atoms(naming how, term *formula)
{
    how.arena = arena_open(how.store->budget);
    rewriter pass = {.store = how.store,
                     .arena = how.arena,
                     .flags = how.flag,
                     .rule = quantify_around_atom,
                     .data = &how};
    term *result = term_rewrite(&pass, formula);
    arena_close(how.arena);
    return result;
}
