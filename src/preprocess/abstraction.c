#include "preprocess/abstraction.h"

#include "term/utilities.h"

static term *atom_for(abstraction *pass, term *existential)
{
    term *body = existential->args[0];
    term *standard = term_standardised(pass->store, pass->arena, &pass->variables, body,
                                       term_free_variables(pass->arena, body));
    term *atom = map_get(&pass->atoms, standard->id);
    if (!atom) {
        atom = term_fresh_constant(pass->store, "exists", existential->sort);
        VECTOR_PUSH(pass->arena, pass->quantifiers, (abstracted_quantifier){existential, atom});
        map_put(pass->arena, &pass->atoms, standard->id, atom);
    }
    return atom;
}

term *abstract_quantifiers(abstraction *pass, term *formula)
{
    if (!(formula->flags & TERM_HAS_QUANTIFIER))
        return formula;
    term *result = map_get(&pass->done, formula->id);
    if (result)
        return result;
    budget_descend(pass->store->budget);
    if (formula->kind == TERM_EXISTS) {
        result = atom_for(pass, formula);
    } else {
        term **args = ARENA_ARRAY(pass->arena, term *, formula->arity);
        for (uint32_t i = 0; i < formula->arity; i++)
            args[i] = abstract_quantifiers(pass, formula->args[i]);
        result = term_rebuild(pass->store, formula, args);
    }
    map_put(pass->arena, &pass->done, formula->id, result);
    return result;
}
