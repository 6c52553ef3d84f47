/* From the machine's cells to a model. A hole that is still empty did not matter, and gets the
 * default of its sort. */
#include "model/array.h"
#include "recursion/narrowing.h"
#include "term/array.h"
#include "term/literal.h"

typedef struct {
    machine *machine;
    model *model;
    arena *scratch;
} exporter;

static value *value_of(exporter *job, const cell *tree, sort *sort);

static value *array_of(exporter *job, const cell *array, sort *sort)
{
    cell_vector cells = {0};
    VECTOR_EACH (point, job->machine->points)
        if (symbol_is_array_operator(point->symbol) && point->args[0] == array)
            VECTOR_PUSH(job->scratch, cells,
                        (array_cell){value_of(job, point->args[1], sort->index),
                                     value_of(job, &point->result->cell, sort->element)});
    value_pool *pool = job->model->values;
    return value_array(pool, sort, value_default(pool, sort->element), cells.at, cells.size);
}

static value **values_of(exporter *job, const symbol *applied, cell *const *args)
{
    value **values = ARENA_ARRAY(job->scratch, value *, applied->arity);
    for (uint32_t i = 0; i < applied->arity; i++)
        values[i] = value_of(job, args[i], applied->domain[i]);
    return values;
}

static value *value_of(exporter *job, const cell *tree, sort *sort)
{
    store *store = job->machine->store;
    value_pool *pool = job->model->values;
    budget_descend(store->budget);
    if (tree->kind == CELL_FORWARD)
        tree = tree->target;
    switch (tree->kind) {
    case CELL_DATA:
        return value_construct(pool, tree->constructor,
                               values_of(job, tree->constructor, tree->fields));
    case CELL_INTEGER:
        mpq_set_si(store_scratch(store, 0), (long)tree->integer, 1);
        return value_literal(pool, term_literal(store, sort, store_scratch(store, 0)));
    case CELL_LITERAL:
        return value_literal(pool, tree->literal);
    case CELL_ARRAY:
        return array_of(job, tree, sort);
    default:
        return value_default(pool, sort);
    }
}

void machine_export(machine *machine, model *model)
{
    exporter job = {machine, model, arena_open(machine->store->budget)};
    VECTOR_EACH (point, machine->points)
        if (!symbol_is_array_operator(point->symbol))
            model_set(model, point->symbol, values_of(&job, point->symbol, point->args),
                      value_of(&job, &point->result->cell, point->symbol->range));
    arena_close(job.scratch);
}
