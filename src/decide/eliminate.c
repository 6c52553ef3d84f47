#include "decide/eliminate.h"

#include "decide/bounds.h"
#include "decide/decide.h"
#include "schedule/ground.h"
#include "simplify/simplify.h"
#include "translate/letrec.h"

static term *eliminate_if_closed(rewriter *pass, term *node)
{
    if (node->kind != TERM_EXISTS || node->flags & TERM_OPEN)
        return node;
    return simplify_eliminate(pass->store, node);
}

rewriter quantifier_eliminator(store *store, arena *arena)
{
    return (rewriter){
        .store = store, .arena = arena, .flags = TERM_HAS_QUANTIFIER, .rule = eliminate_if_closed};
}

static bool implies(store *store, arena *arena, term *premise, term *conclusion)
{
    if (premise == conclusion)
        return true;
    static const settings by_search = {.engine = ENGINE_SEARCH};
    ground *solver = ground_new(arena, store, &by_search);
    ground_assert(solver, term_and2(store, premise, term_not(store, conclusion)));
    return ground_check(solver, NULL, 0, GROUND_NO_LIMIT, arena).verdict == VERDICT_UNSAT;
}

/* Where the bounds meet, they are the formula. */
term *decide_eliminate(store *store, term *formula)
{
    formula = remove_open_letrec(store, formula);
    if (!decide_only_trees(store, formula))
        return NULL;
    arena *scratch = arena_open(store->budget);
    rewriter pass = quantifier_eliminator(store, scratch);
    bounds range = formula_bounds(store, formula, SIZES_OPEN);
    term *must = term_rewrite(&pass, range.must);
    bool exact = implies(store, scratch, term_rewrite(&pass, range.may), must);
    arena_close(scratch);
    return exact ? must : NULL;
}
