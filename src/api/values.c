/* The values of a model, and walks over them. */
#include "api/handle.h"

#include "model/array.h"
#include "smtlib/command/questions.h"
#include "smtlib/print/print.h"

typedef struct {
    copse_value tree;
    size_t index;
    copse_root *root;
} value_request;

typedef struct {
    copse_value tree;
    copse_kind kind;
} kind_request;

typedef struct {
    copse_value array;
    size_t room;
    copse_cell *cells;
    size_t *count;
} cells_request;

static const node nowhere = {0};

/* A value's number is the serial number of its answer, and its own id plus one. */
uint64_t api_keep_value(copse *solver, value *kept)
{
    answer *answer = &solver->session.answer;
    if (solver->values_serial != answer->serial) {
        solver->values = (value_vector){0};
        solver->values_serial = answer->serial;
    }
    VECTOR_EXTEND(&answer->memory, solver->values, (size_t)kept->id + 1);
    solver->values.at[kept->id] = kept;
    return map_pair(answer->serial, kept->id + 1) + solver->salt;
}

value *api_value(copse *solver, copse_value handle)
{
    uint32_t serial = solver->session.answer.serial;
    uint64_t number = handle.id - solver->salt;
    uint32_t id = (uint32_t)number - 1;
    if (number >> 32 != serial || solver->values_serial != serial || id >= solver->values.size ||
        !solver->values.at[id])
        api_reject_handle(solver, handle.id, map_pair(serial, UINT32_MAX));
    return solver->values.at[id];
}

static uint64_t evaluate(copse *solver, const void *closed)
{
    term *asked = api_closed_term(solver, *(const copse_term *)closed).made;
    require_verdict(&solver->session, &nowhere, VERDICT_SAT);
    return api_keep_value(solver, question_value(&solver->session, &nowhere, asked));
}

copse_value copse_evaluate(copse *solver, copse_term closed)
{
    return (copse_value){api_make(solver, evaluate, &closed)};
}

static copse_kind kind_of(const sort *sort)
{
    switch (sort->kind) {
    case SORT_UNINTERPRETED:
        return COPSE_VALUE_ELEMENT;
    case SORT_INT:
        return COPSE_VALUE_INTEGER;
    case SORT_REAL:
        return COPSE_VALUE_REAL;
    case SORT_STRING:
        return COPSE_VALUE_STRING;
    case SORT_BITVECTOR:
        return COPSE_VALUE_BITVECTOR;
    case SORT_ARRAY:
        return COPSE_VALUE_ARRAY;
    default:
        return COPSE_VALUE_CONSTRUCTOR;
    }
}

static void find_kind(copse *solver, void *data)
{
    kind_request *request = data;
    request->kind = kind_of(api_value(solver, request->tree)->sort);
}

copse_kind copse_value_kind(copse *solver, copse_value tree)
{
    kind_request request = {tree, COPSE_VALUE_FAILED};
    api_call(solver, find_kind, &request);
    return request.kind;
}

static void describe_root(copse *solver, void *data)
{
    const value_request *request = data;
    const value *tree = api_value(solver, request->tree);
    const symbol *constructor = tree->constructor;
    if (!request->root)
        api_reject(solver, "the place for the root is NULL");
    *request->root = (copse_root){constructor ? constructor->name : NULL,
                                  constructor ? constructor->arity : 0, tree->finite};
}

copse_status copse_value_root(copse *solver, copse_value tree, copse_root *root)
{
    return api_call(solver, describe_root, &(value_request){.tree = tree, .root = root});
}

static uint64_t take_field(copse *solver, const void *data)
{
    const value_request *request = data;
    const value *tree = api_value(solver, request->tree);
    if (!tree->constructor || request->index >= tree->constructor->arity)
        api_reject(solver, "the value has no field at this index");
    return api_keep_value(solver, tree->fields[request->index]);
}

copse_value copse_value_field(copse *solver, copse_value tree, size_t index)
{
    return (copse_value){api_make(solver, take_field, &(value_request){tree, index, NULL})};
}

static const value *find_array(copse *solver, copse_value handle)
{
    const value *array = api_value(solver, handle);
    if (!value_is_array(array))
        api_reject(solver, "the value is not an array");
    return array;
}

static uint64_t take_background(copse *solver, const void *array)
{
    const value *found = find_array(solver, *(const copse_value *)array);
    return api_keep_value(solver, value_array_background(found));
}

copse_value copse_value_background(copse *solver, copse_value array)
{
    return (copse_value){api_make(solver, take_background, &array)};
}

static void list_cells(copse *solver, void *data)
{
    const cells_request *request = data;
    const value *array = find_array(solver, request->array);
    if (!request->count || (request->room > 0 && !request->cells))
        api_reject(solver, "the place for the cells or for their count is NULL");
    cell_vector cells = value_array_cells(&solver->session.scratch, array);
    for (size_t i = 0; i < cells.size && i < request->room; i++)
        request->cells[i] = (copse_cell){{api_keep_value(solver, cells.at[i].index)},
                                         {api_keep_value(solver, cells.at[i].element)}};
    *request->count = cells.size;
}

copse_status copse_value_cells(copse *solver, copse_value array, size_t room, copse_cell *cells,
                               size_t *count)
{
    return api_call(solver, list_cells, &(cells_request){array, room, cells, count});
}

static void write_value(copse *solver, void *handle)
{
    value *tree = api_value(solver, *(copse_value *)handle);
    print_value(&solver->session.reply, session_solver(&solver->session)->last.model->values, tree);
}

const char *copse_value_text(copse *solver, copse_value tree)
{
    return api_text(solver, write_value, &tree);
}
