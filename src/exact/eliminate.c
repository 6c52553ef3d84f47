#include "exact/eliminate.h"

#include "exact/bounds.h"
#include "exact/decide.h"
#include "exact/leaves.h"
#include "preprocess/letrec.h"
#include "trees/simplify.h"

static term *eliminate_if_closed(rewriter *pass, term *node)
{
    if (node->kind != TERM_EXISTS || node->flags & TERM_OPEN)
        return node;
    if (!has_open_operator(pass->arena, node))
        return simplifier_eliminate(pass->data, node);
    term *result = eliminate_with_numbers(pass->store, node);
    return result ? result : node;
}

rewriter quantifier_eliminator(store *store, arena *arena)
{
    return (rewriter){.store = store,
                      .arena = arena,
                      .flags = TERM_HAS_QUANTIFIER,
                      .rule = eliminate_if_closed,
                      .data = simplifier_new(arena, store)};
}

/* Where the bounds meet, they are the formula. */
term *decide_eliminate(store *store, term *formula)
{
    formula = remove_open_letrec(store, formula);
    if (!formula_is_in_fragment(store, formula, WITH_ARITHMETIC))
        return NULL;
    arena *scratch = arena_open(store->budget);
    rewriter pass = quantifier_eliminator(store, scratch);
    bounds range = formula_bounds(store, formula, WITH_ARITHMETIC);
    term *must = term_rewrite(&pass, range.must);
    term *may = term_rewrite(&pass, range.may);
    arena_close(scratch);
    if ((must->flags | may->flags) & TERM_HAS_QUANTIFIER)
        return NULL;
    return may == must || decide_implication(store, may, must) == IMPLICATION_HOLDS ? must : NULL;
}
