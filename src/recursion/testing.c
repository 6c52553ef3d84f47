#include "recursion/testing.h"

#include "model/evaluate.h"
#include "term/utilities.h"
#include "term/walk.h"

enum {
    DRAWN_DEPTH = 4,
    DRAWN_LITERALS = 4,
    STOCK = 64,
    TESTS = 96,
    TEST_TICKS = 1 << 18,
    RANDOM_ENTRIES = 32,
    LARGEST_VALUE = 160,
};

struct samples {
    const specification *spec;
    store *store;
    arena *arena;
    model *model;
    uint64_t state;
    map results; /* of calls */
    map stocks;  /* for each sort, values from small to large */
    map calls;   /* each function on variables */
    map sizes;   /* of values, as trees */
};

static uint64_t random_below(samples *samples, uint64_t limit)
{
    samples->state = key_mix(samples->state, 1);
    return (samples->state >> 16) % limit;
}

static value *draw(samples *samples, sort *sort, uint32_t depth)
{
    value_pool *pool = samples->model->values;
    budget_descend(samples->store->budget);
    if (!sort_has_constructors(sort)) {
        uint64_t size = sort_size(sort) < DRAWN_LITERALS ? sort_size(sort) : DRAWN_LITERALS;
        return value_nth_of_any(pool, sort, random_below(samples, size));
    }
    if (depth == 0 && sort->facts.recursive)
        return value_default(pool, sort);
    /* A second throw after a leaf makes trees that are not mostly trivial. */
    symbol *constructor = sort->constructors[random_below(samples, sort->constructor_count)];
    if (constructor->arity == 0 && sort->facts.recursive)
        constructor = sort->constructors[random_below(samples, sort->constructor_count)];
    value **fields = ARENA_ARRAY(samples->arena, value *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        bool recursive = constructor->domain[i]->facts.component == sort->facts.component;
        fields[i] = depth == 0 && constructor->arity > 1
                        ? value_default(pool, constructor->domain[i])
                        : draw(samples, constructor->domain[i],
                               recursive   ? depth - 1
                               : depth > 1 ? DRAWN_DEPTH - 1
                                           : depth);
    }
    return value_construct(pool, constructor, fields);
}

value *samples_draw(samples *samples, sort *sort)
{
    return draw(samples, sort, DRAWN_DEPTH);
}

/* Left constant, an unspecified function would suggest laws that do not hold. */
static void scatter_entries(samples *samples, symbol *function)
{
    value **args = ARENA_ARRAY(samples->arena, value *, function->arity);
    for (uint32_t i = 0; i < RANDOM_ENTRIES; i++) {
        for (uint32_t j = 0; j < function->arity; j++)
            args[j] = samples_draw(samples, function->domain[j]);
        model_set(samples->model, function, args, samples_draw(samples, function->range));
    }
}

samples *samples_new(const specification *spec)
{
    samples *made = ARENA_NEW(spec->arena, samples);
    *made =
        (samples){spec, spec->store, spec->arena, .model = specification_model(spec, spec->arena)};
    VECTOR_EACH (function, spec->functions) {
        term_vector parts = term_subterms(spec->arena, &(*function)->definition.body, 1, 0);
        VECTOR_EACH (part, parts)
            if ((*part)->kind == TERM_APPLY && (*part)->symbol->kind == SYMBOL_FUNCTION &&
                !model_interpretation(made->model, (*part)->symbol))
                scatter_entries(made, (*part)->symbol);
    }
    return made;
}

static uint64_t tree_size(samples *samples, const value *tree)
{
    uint64_t size = map_get_number(&samples->sizes, tree->id);
    if (size != 0 || !tree->finite || !tree->constructor)
        return size ? size : 1;
    budget_descend(samples->store->budget);
    size = 1;
    for (uint32_t i = 0; i < tree->constructor->arity && size <= LARGEST_VALUE; i++)
        size += tree_size(samples, tree->fields[i]);
    map_put_number(samples->arena, &samples->sizes, tree->id, size);
    return size;
}

static term *call_on_variables(samples *samples, symbol *function)
{
    term *call = map_get(&samples->calls, function->id);
    if (!call) {
        const definition *given = &model_interpretation(samples->model, function)->definition;
        call = term_apply(samples->store, function, given->parameters);
        map_put(samples->arena, &samples->calls, function->id, call);
    }
    return call;
}

value *samples_apply(samples *samples, symbol *symbol, value *const *args)
{
    budget_tick(samples->store->budget, 4);
    if (symbol->kind == SYMBOL_CONSTRUCTOR)
        return value_construct(samples->model->values, symbol, args);
    uint64_t key = key_mix(0, symbol->id);
    for (uint32_t i = 0; i < symbol->arity; i++)
        key = key_mix(key, args[i]->id);
    value *result = map_get(&samples->results, key);
    if (result || map_has(&samples->results, key))
        return result;
    term *call = call_on_variables(samples, symbol);
    result = model_evaluate_with(samples->model, call, call->args, args, call->arity);
    if (result && tree_size(samples, result) > LARGEST_VALUE)
        result = NULL;
    map_put(samples->arena, &samples->results, key, result);
    return result;
}

static value *const *stock_of(samples *samples, sort *sort)
{
    value **stock = map_get(&samples->stocks, sort->id);
    if (!stock) {
        stock = ARENA_ARRAY(samples->arena, value *, STOCK);
        for (uint32_t i = 0; i < STOCK; i++)
            stock[i] = draw(samples, sort, 1 + i * DRAWN_DEPTH / STOCK);
        map_put(samples->arena, &samples->stocks, sort->id, stock);
    }
    return stock;
}

typedef struct {
    samples *samples;
    term *formula;
    bool satisfied;
} experiment;

static void run_tests(void *data)
{
    experiment *run = data;
    samples *samples = run->samples;
    arena *scratch = arena_open(samples->store->budget);
    term_vector constants = specification_constants(samples->spec, scratch, run->formula);
    term **renamed = variables_like(samples->store, scratch, constants.at, constants.size);
    term *open =
        term_substitute(samples->store, run->formula, constants.at, renamed, constants.size);
    term_vector variables = term_free_variables(scratch, open);
    value **drawn = ARENA_ARRAY(scratch, value *, variables.size);
    for (uint32_t i = 0; !run->satisfied && i < TESTS; i++) {
        uint32_t reach = STOCK / DRAWN_DEPTH + 2 * i;
        for (uint32_t j = 0; j < variables.size; j++)
            drawn[j] = stock_of(
                samples,
                variables.at[j]->sort)[random_below(samples, reach < STOCK ? reach : STOCK)];
        const value *truth =
            model_evaluate_with(samples->model, open, variables.at, drawn, variables.size);
        run->satisfied = truth && value_is_true(truth);
    }
    arena_close(scratch);
}

bool samples_satisfy(samples *samples, term *formula)
{
    experiment run = {samples, formula, false};
    budget_attempt(samples->store->budget, TEST_TICKS, run_tests, &run);
    samples->model->operands.size = 0; /* an evaluation may have been cut short */
    return run.satisfied;
}
