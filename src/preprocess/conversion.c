#include "preprocess/conversion.h"

#include "model/evaluate.h"
#include "term/walk.h"

static term *value_of_constant(rewriter *pass, term *node)
{
    model *model = pass->data;
    return term_is_constant(node) ? value_term(model->values, model_evaluate(model, node)) : node;
}

/* The model may have entries from occurrences that guards made irrelevant; those are replaced. */
static void define_selector(model *model, conversion_step step)
{
    symbol *selector = step.subject->symbol;
    rewriter pin = {model->store, model->arena, TERM_HAS_CONSTANT, value_of_constant, model, {0}};
    definition elsewhere = {step.subject->args, term_rewrite(&pin, step.meaning)};
    model_define(model, selector, elsewhere);
    const interpretation *table = model_interpretation(model, selector);
    for (uint32_t i = 0; i < table->entries.size; i++) {
        value *point = table->entries.at[i]->args[0];
        model_set(model, selector, &point,
                  model_evaluate_with(model, elsewhere.body, elsewhere.parameters, &point, 1));
    }
}

/* No term that has been evaluated so far depends on the new entry, so evaluations stay valid. */
static void add_entry(model *model, conversion_step step)
{
    const term *subject = step.subject;
    value **args = ARENA_ARRAY(model->arena, value *, subject->arity);
    for (uint32_t i = 0; i < subject->arity; i++)
        if (!(args[i] = model_evaluate(model, subject->args[i])))
            return;
    if (subject->kind == TERM_SELECT && args[0]->constructor == subject->symbol->constructor)
        return;
    value *result = model_evaluate(model, step.meaning);
    if (result)
        model_record(model, subject->symbol, args, result);
}

void conversion_undo(const conversion_stack *steps, model *model)
{
    /* The engines may have taken operators and recursive functions as unspecified. */
    bool trusted = model->trusts_entries;
    model->trusts_entries = true;
    model_forget_evaluations(model);
    for (uint32_t i = steps->size; i-- > 0;) {
        if (steps->at[i].subject->flags & TERM_OPEN)
            define_selector(model, steps->at[i]);
        else
            add_entry(model, steps->at[i]);
    }
    model->trusts_entries = trusted;
    model_forget_evaluations(model);
}
