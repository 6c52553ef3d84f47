#include "exact/choice.h"

#include "model/evaluate.h"
#include "preprocess/unguarded.h"
#include "term/walk.h"

static term *new_unknown(store *store, arena *arena, selector_choice *choice, sort *sort)
{
    VECTOR_PUSH(arena, choice->unknowns, term_fresh_constant(store, "guess", sort));
    return VECTOR_LAST(choice->unknowns);
}

static guess make_guess(store *store, arena *arena, selector_choice *choice, symbol *selector,
                        uint32_t rows)
{
    term **argument = ARENA_NEW(arena, term *);
    *argument = term_variable(store, "x", selector->domain[0]);
    term *body = new_unknown(store, arena, choice, selector->range);
    if (selector->range == selector->domain[0])
        body = term_ite(store, new_unknown(store, arena, choice, store->boolean), *argument, body);
    for (uint32_t row = 0; row < rows; row++) {
        term *point = new_unknown(store, arena, choice, selector->domain[0]);
        term *result = new_unknown(store, arena, choice, selector->range);
        body = term_ite(store, term_equal(store, *argument, point), result, body);
    }
    return (guess){selector, {argument, body}};
}

static term *spell_out_guess(rewriter *pass, term *node)
{
    const definition *elsewhere =
        node->kind == TERM_SELECT ? map_get(pass->data, node->symbol->id) : NULL;
    if (!elsewhere)
        return node;
    store *store = pass->store;
    return term_ite(store, term_test(store, node->symbol->constructor, node->args[0]), node,
                    term_substitute(store, elsewhere->body, elsewhere->parameters, node->args, 1));
}

selector_choice choice_make(store *store, arena *arena, term *formula, uint32_t rows)
{
    selector_choice choice = {0};
    map by_selector = {0};
    term_vector unguarded = unguarded_selections(store, arena, formula).list;
    VECTOR_EACH (selection, unguarded) {
        symbol *selector = (*selection)->symbol;
        if (map_has(&by_selector, selector->id))
            continue;
        guess made = make_guess(store, arena, &choice, selector, rows);
        VECTOR_PUSH(arena, choice.guesses, made);
        map_put(arena, &by_selector, selector->id,
                arena_copy(arena, &made.elsewhere, sizeof made.elsewhere));
    }
    rewriter pass = {.store = store,
                     .arena = arena,
                     .flags = TERM_HAS_SELECTOR,
                     .rule = spell_out_guess,
                     .data = &by_selector};
    choice.formula = term_rewrite(&pass, formula);
    return choice;
}

/* The model may have entries from occurrences that the guards made irrelevant. */
static void define_selector(model *model, symbol *selector, definition elsewhere)
{
    model_define(model, selector, elsewhere);
    const interpretation *table = model_interpretation(model, selector);
    for (uint32_t i = 0; i < table->entries.size; i++) {
        value *point = table->entries.at[i]->args[0];
        model_set(model, selector, &point,
                  model_evaluate_with(model, elsewhere.body, elsewhere.parameters, &point, 1));
    }
}

void choice_adopt(const selector_choice *choice, model *model)
{
    term_vector unknowns = choice->unknowns;
    term **values = ARENA_ARRAY(model->arena, term *, unknowns.size);
    for (uint32_t i = 0; i < unknowns.size; i++)
        values[i] = value_term(model->values, model_evaluate(model, unknowns.at[i]));
    VECTOR_EACH (made, choice->guesses) {
        definition elsewhere = {
            arena_copy(model->arena, made->elsewhere.parameters, sizeof(term *)),
            term_substitute(model->store, made->elsewhere.body, unknowns.at, values,
                            unknowns.size)};
        define_selector(model, made->selector, elsewhere);
    }
}
