#include "exact/choice.h"

#include "preprocess/unguarded.h"
#include "term/walk.h"

static term *unknown_of(store *store, sort *sort)
{
    return term_fresh_constant(store, "guess", sort);
}

static conversion_step make_guess(store *store, symbol *selector, uint32_t rows)
{
    term *argument = term_variable(store, "x", selector->domain[0]);
    term *body = unknown_of(store, selector->range);
    if (selector->range == argument->sort)
        body = term_ite(store, unknown_of(store, store->boolean), argument, body);
    for (uint32_t row = 0; row < rows; row++) {
        term *point = unknown_of(store, argument->sort);
        term *result = unknown_of(store, selector->range);
        body = term_ite(store, term_equal(store, argument, point), result, body);
    }
    return (conversion_step){term_select(store, selector, argument), body};
}

static term *spell_out_guess(rewriter *pass, term *node)
{
    const conversion_step *guess =
        node->kind == TERM_SELECT ? map_get(pass->data, node->symbol->id) : NULL;
    if (!guess)
        return node;
    store *store = pass->store;
    return term_ite(store, term_test(store, node->symbol->constructor, node->args[0]), node,
                    term_substitute(store, guess->meaning, guess->subject->args, node->args, 1));
}

term *guess_selectors(store *store, arena *arena, term *formula, uint32_t rows,
                      conversion_stack *guesses)
{
    map by_selector = {0};
    term_vector unguarded = unguarded_selections(store, arena, formula).list;
    VECTOR_EACH (selection, unguarded) {
        symbol *selector = (*selection)->symbol;
        if (map_has(&by_selector, selector->id))
            continue;
        conversion_step guess = make_guess(store, selector, rows);
        VECTOR_PUSH(arena, *guesses, guess);
        map_put(arena, &by_selector, selector->id, arena_copy(arena, &guess, sizeof guess));
    }
    rewriter pass = {store, arena, TERM_HAS_SELECTOR, spell_out_guess, &by_selector, {0}};
    return term_rewrite(&pass, formula);
}
