#include "trees/translate.h"

#include "preprocess/letrec.h"
#include "preprocess/naming.h"
#include "preprocess/unguarded.h"
#include "term/walk.h"
#include "trees/fin_guards.h"
#include "trees/selectors.h"

/* The ids of the symbols whose results on quantified variables are a choice. */
static map chosen_under_quantifiers(store *store, arena *arena, term *formula)
{
    map symbols = {0};
    selection_set unguarded = unguarded_selections(store, arena, formula);
    term_vector nodes = term_subterms(arena, &formula, 1, TERM_OPEN | TERM_HAS_QUANTIFIER);
    VECTOR_EACH (node, nodes)
        if ((*node)->kind == TERM_APPLY || map_has(&unguarded.ids, (*node)->id))
            map_add(arena, &symbols, (*node)->symbol->id);
    return symbols;
}

/* A guarded sel(t) is a field of t; where the constructor does not fit, any value will do. */
static term *name_field(naming *names, term *selection)
{
    if (selection->kind != TERM_SELECT || map_has(names->data, selection->symbol->id))
        return selection;
    store *store = names->store;
    symbol *constructor = selection->symbol->constructor;
    term *argument = selection->args[0];
    term **fields = ARENA_ARRAY(names->arena, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = naming_variable(names, constructor->selectors[i]->name, constructor->domain[i]);
    VECTOR_PUSH(names->arena, names->definitions,
                term_implies(store, term_test(store, constructor, argument),
                             term_equal(store, argument, term_apply(store, constructor, fields))));
    return fields[selection->symbol->index];
}

term *translate_to_trees(store *store, term *formula)
{
    arena *scratch = arena_open(store->budget);
    formula = remove_open_letrec(store, formula);
    map staying = chosen_under_quantifiers(store, scratch, formula);

    conversion_stack replaced = {0};
    term_vector parts = {0};
    VECTOR_PUSH(scratch, parts, eliminate_selectors(store, scratch, formula, &replaced));
    VECTOR_EACH (each, replaced) {
        const symbol *applied = each->subject->symbol;
        if (applied->kind == SYMBOL_OPERATOR || map_has(&staying, applied->id))
            VECTOR_PUSH(scratch, parts, term_equal(store, each->meaning, each->subject));
    }
    naming fields = {
        .store = store, .flag = TERM_HAS_SELECTOR, .name = name_field, .data = &staying};
    formula = name_in_atoms(fields, term_and(store, parts.at, parts.size));
    arena_close(scratch);
    return add_fin_guards(store, formula);
}
