#include "model/define.h"

#include "model/evaluate.h"
#include "model/share.h"
#include "term/default.h"
#include "term/walk.h"

typedef struct {
    model *model;
    arena *arena;
    rewriter inliner;
    map rules; /* by symbol id; one without a body is under way */
    map listed;
    model_definitions result;
} definer;

static bool is_division(const symbol *symbol)
{
    return symbol->kind == SYMBOL_OPERATOR &&
           (symbol->operation == OPERATOR_DIV || symbol->operation == OPERATOR_MOD ||
            symbol->operation == OPERATOR_DIVIDE);
}

bool model_entry_counts(const model_entry *entry)
{
    const symbol *symbol = entry->symbol;
    if (symbol->kind == SYMBOL_SELECTOR)
        return entry->args[0]->constructor != symbol->constructor;
    if (symbol->kind == SYMBOL_OPERATOR)
        return is_division(symbol) && mpq_sgn(entry->args[1]->literal->number) == 0;
    return true;
}

static bool has_open_points(const interpretation *meaning)
{
    if (meaning->symbol->recursive)
        return meaning->definition.body;
    if (meaning->symbol->kind != SYMBOL_SELECTOR && !is_division(meaning->symbol))
        return false;
    VECTOR_EACH (entry, meaning->entries)
        if (model_entry_counts(*entry))
            return true;
    return meaning->otherwise || meaning->definition.body || meaning->relied_on;
}

static void list(definer *work, symbol *symbol)
{
    if (map_add(work->arena, &work->listed, symbol->id))
        VECTOR_PUSH(work->arena, work->result.symbols, symbol);
}

/* Puts a case for each entry in front of the rule's body. */
static term *with_entries(definer *work, const interpretation *meaning, definition rule)
{
    store *store = work->model->store;
    value_pool *pool = work->model->values;
    /* A division's entries all have the divisor zero. */
    uint32_t arity = is_division(meaning->symbol) ? 1 : meaning->symbol->arity;
    term **conditions = ARENA_ARRAY(work->arena, term *, arity);
    term *body = rule.body;
    for (uint32_t i = meaning->entries.size; i-- > 0;) {
        const model_entry *entry = meaning->entries.at[i];
        term *result = model_entry_counts(entry) ? value_term(pool, entry->result) : rule.body;
        if (result == rule.body)
            continue;
        for (uint32_t j = 0; j < arity; j++)
            conditions[j] = term_equal(store, rule.parameters[j], value_term(pool, entry->args[j]));
        body = term_ite(store, term_and(store, conditions, arity), result, body);
    }
    return body;
}

/* The value of a symbol that has the same one at all of its open points; NULL for the others. */
static value *only_value(model *model, symbol *symbol)
{
    if (symbol->kind == SYMBOL_SELECTOR && model->default_values)
        return model_evaluate(model, selector_default(model->store, symbol));
    return symbol->arity == 0 ? model_evaluate(model, term_apply(model->store, symbol, NULL))
                              : NULL;
}

static definition make_rule(definer *work, symbol *symbol)
{
    model *model = work->model;
    value *only = only_value(model, symbol);
    const interpretation *meaning = only ? NULL : model_interpretation(model, symbol);
    definition rule = meaning ? meaning->definition : (definition){0};
    if (rule.body) {
        rule.body = term_rewrite(&work->inliner, rule.body);
    } else {
        value *otherwise = meaning ? meaning->otherwise : only;
        rule.body = value_term(model->values,
                               otherwise ? otherwise : value_default(model->values, symbol->range));
        rule.parameters = ARENA_ARRAY(work->arena, term *, symbol->arity);
        for (uint32_t i = 0; i < symbol->arity; i++)
            rule.parameters[i] = term_variable(model->store, "x", symbol->domain[i]);
    }
    if (meaning)
        rule.body = with_entries(work, meaning, rule);
    return rule;
}

static const definition *rule_of(definer *work, symbol *symbol)
{
    definition *rule = map_get(&work->rules, symbol->id);
    if (!rule) {
        budget_descend(work->arena->budget);
        rule = ARENA_NEW(work->arena, definition);
        map_put(work->arena, &work->rules, symbol->id, rule);
        *rule = make_rule(work, symbol);
    }
    return rule;
}

static term *write_out_internal(rewriter *inliner, term *node)
{
    definer *work = inliner->data;
    if (node->kind != TERM_APPLY || !node->symbol->internal || node->symbol->recursive)
        return node;
    const definition *rule = rule_of(work, node->symbol);
    if (rule->body && !map_has(&work->listed, node->symbol->id))
        return term_substitute(inliner->store, rule->body, rule->parameters, node->args,
                               node->arity);
    list(work, node->symbol);
    return node;
}

static void define_constants(definer *work, symbol *const *declared, uint32_t count)
{
    symbol_vector constants = {0};
    value_vector values = {0};
    for (uint32_t i = 0; i < count; i++) {
        value *tree = model_shows(declared[i]) ? only_value(work->model, declared[i]) : NULL;
        if (tree) {
            VECTOR_PUSH(work->arena, constants, declared[i]);
            VECTOR_PUSH(work->arena, values, tree);
        }
    }
    term **terms = constant_terms(work->arena, work->model, constants.at, values.at, values.size);
    definition *rules = ARENA_ARRAY(work->arena, definition, constants.size);
    for (uint32_t i = 0; i < constants.size; i++) {
        rules[i].body = terms[i];
        map_put(work->arena, &work->rules, constants.at[i]->id, &rules[i]);
    }
}

model_definitions model_as_definitions(arena *arena, model *model, symbol *const *declared,
                                       uint32_t count)
{
    definer work = {.model = model, .arena = arena};
    work.inliner = (rewriter){.store = model->store,
                              .arena = arena,
                              .flags = TERM_HAS_CONSTANT | TERM_HAS_FUNCTION,
                              .rule = write_out_internal,
                              .data = &work};
    /* First, since evaluating a constant that has a definition may record open points. */
    define_constants(&work, declared, count);
    VECTOR_EACH (meaning, model->interpretations)
        if (has_open_points(*meaning) && !(*meaning)->symbol->internal)
            list(&work, (*meaning)->symbol);
    for (uint32_t i = 0; i < count; i++)
        if (model_shows(declared[i]))
            list(&work, declared[i]);
    for (uint32_t i = 0; i < work.result.symbols.size; i++)
        VECTOR_PUSH(arena, work.result.rules, *rule_of(&work, work.result.symbols.at[i]));
    return work.result;
}
