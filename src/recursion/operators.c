/* The machine's operators. Integers are words, and all else goes through literals. */
#include "recursion/machine.h"
#include "term/array.h"
#include "term/compute.h"
#include "term/literal.h"

enum { MOST_OPERANDS = 3 };

static const int64_t LARGEST_WORD = (INT64_C(1) << 62) - 1;

static evaluated read_array(machine *machine, symbol *select, cell *array, cell *index)
{
    level_set reason = 0;
    evaluated found = {0};
    for (;;) {
        evaluated top = machine_force(machine, array);
        if (!top.value)
            return top;
        reason |= top.reason;
        if (top.value->kind == CELL_ARRAY) {
            found = machine_open_point(machine, select, (cell *[]){top.value, index});
            break;
        }
        cell **fields = top.value->fields;
        bool is_store = top.value->constructor->operation == OPERATOR_ARRAY_STORE;
        evaluated hit =
            is_store ? machine_compare(machine, fields[1], index) : machine_truth(machine, true, 0);
        if (!hit.value || --machine->fuel < 0)
            return hit.value ? machine_fail(machine) : hit;
        reason |= hit.reason;
        if (cell_is_true(hit.value)) {
            found = machine_force(machine, fields[is_store ? 2 : 0]);
            break;
        }
        array = fields[0];
    }
    return (evaluated){found.value, found.reason | reason};
}

static evaluated word(machine *machine, int64_t integer)
{
    if (integer > LARGEST_WORD || integer < -LARGEST_WORD)
        return machine_fail(machine);
    cell *made = machine_cell(machine, CELL_INTEGER);
    made->integer = integer;
    return (evaluated){made, 0};
}

static evaluated compute_by_terms(machine *machine, symbol *operation, cell **args)
{
    store *store = machine->store;
    term *literals[MOST_OPERANDS] = {0};
    budget_tick(store->budget, 32);
    for (uint32_t i = 0; i < operation->arity; i++) {
        if (args[i]->kind == CELL_INTEGER)
            mpq_set_si(store_scratch(store, 0), (long)args[i]->integer, 1);
        literals[i] = args[i]->kind == CELL_INTEGER
                          ? term_literal(store, operation->domain[i], store_scratch(store, 0))
                          : args[i]->literal;
    }
    term *result = operator_compute(store, operation, literals);
    int64_t integer = 0;
    if (!result)
        return machine_open_point(machine, operation, args);
    if (result->kind == TERM_CONSTRUCT)
        return machine_truth(machine, result == store->true_term, 0);
    if (result->sort->kind == SORT_INT)
        return literal_as_word(result, &integer) ? word(machine, integer) : machine_fail(machine);
    cell *made = machine_cell(machine, CELL_LITERAL);
    made->literal = result;
    return (evaluated){made, 0};
}

static evaluated compute(machine *machine, symbol *operation, cell **args)
{
    if (operation->arity != 2 || args[0]->kind != CELL_INTEGER || args[1]->kind != CELL_INTEGER)
        return compute_by_terms(machine, operation, args);
    int64_t left = args[0]->integer;
    int64_t right = args[1]->integer;
    int64_t result = 0;
    switch (operation->operation) {
    case OPERATOR_ADD:
        return word(machine, left + right);
    case OPERATOR_SUBTRACT:
        return word(machine, left - right);
    case OPERATOR_MULTIPLY:
        return __builtin_mul_overflow(left, right, &result) ? machine_fail(machine)
                                                            : word(machine, result);
    case OPERATOR_LESS:
        return machine_truth(machine, left < right, 0);
    case OPERATOR_AT_MOST:
        return machine_truth(machine, left <= right, 0);
    case OPERATOR_DIV:
    case OPERATOR_MOD:
        if (right <= 0)
            break;
        result = (left % right + right) % right;
        return word(machine,
                    operation->operation == OPERATOR_MOD ? result : (left - result) / right);
    default:
        break;
    }
    return compute_by_terms(machine, operation, args);
}

evaluated machine_operate(machine *machine, symbol *operation, cell **args)
{
    if (operation->operation == OPERATOR_ARRAY_SELECT)
        return read_array(machine, operation, args[0], args[1]);
    if (symbol_is_array_operator(operation) || operation->arity > MOST_OPERANDS)
        return machine_fail(machine);
    cell *values[MOST_OPERANDS] = {0};
    level_set reason = 0;
    for (uint32_t i = 0; i < operation->arity; i++) {
        evaluated operand = machine_force(machine, args[i]);
        if (!operand.value) {
            if (operation->range->kind == SORT_BOOL && operation->arity == 2)
                machine_note_hint(machine, args[i], args[1 - i]);
            return operand;
        }
        values[i] = operand.value;
        reason |= operand.reason;
    }
    evaluated result = compute(machine, operation, values);
    return (evaluated){result.value, result.reason | reason};
}
