#include "model/model.h"

#include "model/pool.h"

typedef struct {
    const symbol *symbol;
    value *const *args;
} point;

model *model_new(arena *arena, store *store)
{
    model *made = ARENA_NEW(arena, model);
    made->store = store;
    made->arena = arena;
    made->values = value_pool_new(arena, store);
    return made;
}

static bool is_entry_at(const void *item, const void *key)
{
    const model_entry *entry = item;
    const point *wanted = key;
    return entry->symbol == wanted->symbol &&
           same_values(entry->args, wanted->args, wanted->symbol->arity);
}

static model_entry *find_entry(const model *model, const symbol *symbol, value *const *args)
{
    point wanted = {symbol, args};
    return table_find(&model->entries, application_hash(symbol, args), is_entry_at, &wanted);
}

value *model_lookup(const model *model, const symbol *symbol, value *const *args)
{
    const model_entry *entry = find_entry(model, symbol, args);
    return entry ? entry->result : NULL;
}

const interpretation *model_interpretation(const model *model, const symbol *symbol)
{
    return map_get(&model->by_symbol, symbol->id);
}

static interpretation *interpret(model *model, symbol *symbol)
{
    interpretation *meaning = map_get(&model->by_symbol, symbol->id);
    if (meaning)
        return meaning;
    meaning = ARENA_NEW(model->arena, interpretation);
    meaning->symbol = symbol;
    VECTOR_RESERVE(model->arena, model->interpretations, (size_t)model->interpretations.size + 1);
    map_put(model->arena, &model->by_symbol, symbol->id, meaning);
    VECTOR_PUSH(model->arena, model->interpretations, meaning);
    return meaning;
}

void model_record(model *model, symbol *symbol, value *const *args, value *result)
{
    model_entry *entry = find_entry(model, symbol, args);
    if (!entry) {
        interpretation *meaning = interpret(model, symbol);
        entry = arena_allocate(model->arena, sizeof *entry + symbol->arity * sizeof(value *));
        entry->symbol = symbol;
        for (uint32_t i = 0; i < symbol->arity; i++)
            entry->args[i] = args[i];
        table_reserve(model->arena, &model->entries);
        VECTOR_PUSH(model->arena, meaning->entries, entry);
        table_insert(model->arena, &model->entries, application_hash(symbol, args), entry);
    }
    entry->result = result;
}

void model_rely_on(model *model, symbol *selector)
{
    interpret(model, selector)->relied_on = true;
}

void model_forget_evaluations(model *model)
{
    if (model->evaluated.size > 0)
        map_clear(model->arena, &model->evaluated);
    model->questions = (table){0};
}

void model_set(model *model, symbol *symbol, value *const *args, value *result)
{
    model_forget_evaluations(model);
    model_record(model, symbol, args, result);
}

void model_define(model *model, symbol *symbol, definition definition)
{
    model_forget_evaluations(model);
    if (definition.body && symbol->arity > 0)
        definition.parameters =
            arena_copy(model->arena, definition.parameters, symbol->arity * sizeof(term *));
    interpret(model, symbol)->definition = definition;
}

void model_set_otherwise(model *model, symbol *symbol, value *result)
{
    model_forget_evaluations(model);
    interpret(model, symbol)->otherwise = result;
}
