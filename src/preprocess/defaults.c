#include "preprocess/defaults.h"

#include "term/default.h"

static term *spell_out(rewriter *pass, term *rebuilt)
{
    store *store = pass->store;
    if (rebuilt->kind != TERM_SELECT)
        return rebuilt;
    term *fits = term_test(store, rebuilt->symbol->constructor, rebuilt->args[0]);
    if (fits == store->true_term)
        return rebuilt;
    return term_ite(store, fits, rebuilt,
                    term_rewrite(pass, selector_default(store, rebuilt->symbol)));
}

rewriter default_speller(store *store, arena *arena)
{
    return (rewriter){
        .store = store, .arena = arena, .flags = TERM_HAS_SELECTOR, .rule = spell_out};
}

term *spell_out_defaults(store *store, term *formula)
{
    rewriter pass = default_speller(store, arena_open(store->budget));
    term *result = term_rewrite(&pass, formula);
    arena_close(pass.arena);
    return result;
}
