#include "preprocess/abstraction.h"

term *abstract_quantifiers(abstraction *pass, term *formula)
{
    if (!(formula->flags & TERM_HAS_QUANTIFIER))
        return formula;
    term *result = map_get(&pass->done, formula->id);
    if (result)
        return result;
    budget_descend(pass->store->budget);
    if (formula->kind == TERM_EXISTS) {
        result = term_fresh_constant(pass->store, "exists", formula->sort);
        VECTOR_PUSH(pass->arena, pass->quantifiers, (abstracted_quantifier){formula, result});
    } else {
        term **args = ARENA_ARRAY(pass->arena, term *, formula->arity);
        for (uint32_t i = 0; i < formula->arity; i++)
            args[i] = abstract_quantifiers(pass, formula->args[i]);
        result = term_rebuild(pass->store, formula, args);
    }
    map_put(pass->arena, &pass->done, formula->id, result);
    return result;
}
