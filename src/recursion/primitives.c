/* What the machine does with whole trees: comparing and hashing, operators, open points. */
#include "recursion/machine.h"
#include "term/array.h"
#include "term/compute.h"
#include "term/literal.h"
#include "term/utilities.h"

enum { MOST_OPERANDS = 3 };

static const int64_t LARGEST_WORD = (INT64_C(1) << 62) - 1;

typedef struct {
    cell *left, *right;
} cell_pair;

static bool is_codata(const cell *tree)
{
    return tree->kind == CELL_DATA && tree->constructor->range->kind == SORT_CODATATYPE;
}

static bool is_array(const cell *tree)
{
    return tree->kind == CELL_ARRAY ||
           (tree->kind == CELL_DATA && tree->constructor->kind == SYMBOL_OPERATOR);
}

/* A search tries first the integer that a hole is compared with. */
static void note_hint(machine *machine, cell *blocked, cell *other)
{
    hole *blocker = machine->blocker;
    if (!blocker || blocker->sort->kind != SORT_INT || blocker->has_hint || blocked == other)
        return;
    open_parts open = {true, blocker, machine->awaited};
    const cell *known = machine_force(machine, other).value;
    if (known && known->kind == CELL_INTEGER) {
        blocker->has_hint = true;
        blocker->hint = known->integer;
    }
    machine_block(machine, open);
}

/* Forces both, and puts the values in their place. */
static bool force_pair(machine *machine, cell_pair *pair, level_set *reason)
{
    evaluated left = machine_force(machine, pair->left);
    if (!left.value) {
        note_hint(machine, pair->left, pair->right);
        return false;
    }
    evaluated right = machine_force(machine, pair->right);
    if (!right.value) {
        note_hint(machine, pair->right, pair->left);
        return false;
    }
    *pair = (cell_pair){left.value, right.value};
    *reason |= left.reason | right.reason;
    return true;
}

static evaluated compare_arrays(machine *machine, cell_pair pair, level_set reason)
{
    uint64_t hashes[2] = {0};
    if (!machine->guesses || !machine_hash(machine, pair.left, &hashes[0]).value ||
        !machine_hash(machine, pair.right, &hashes[1]).value)
        return machine_fail(machine);
    return machine_truth(machine, hashes[0] == hashes[1], reason);
}

/* Breadth first, so that no infinite path hides a difference. */
static evaluated compare_codata(machine *machine, cell_pair roots, level_set reason)
{
    cell_pair *queue = machine_allocate(machine, machine->horizon * sizeof *queue);
    uint32_t size = 0;
    bool is_cut = false;
    open_parts open = {0};
    queue[size++] = roots;
    for (uint32_t next = 0; next < size; next++) {
        cell_pair pair = queue[next];
        if (!force_pair(machine, &pair, &reason)) {
            open_parts_add(&open, machine);
            continue;
        }
        const symbol *constructor = pair.left->constructor;
        if (constructor != pair.right->constructor)
            return machine_truth(machine, false, reason);
        for (uint32_t i = 0; pair.left != pair.right && i < constructor->arity; i++) {
            cell_pair fields = {pair.left->fields[i], pair.right->fields[i]};
            if (constructor->domain[i]->kind == SORT_CODATATYPE) {
                is_cut |= size == machine->horizon;
                if (size < machine->horizon)
                    queue[size++] = fields;
                continue;
            }
            evaluated same = machine_compare(machine, fields.left, fields.right);
            reason |= same.reason;
            if (!same.value)
                open_parts_add(&open, machine);
            else if (!cell_is_true(same.value))
                return machine_truth(machine, false, reason);
        }
    }
    if (open.is_open)
        return machine_block(machine, open);
    return is_cut && !machine->guesses ? machine_fail(machine)
                                       : machine_truth(machine, true, reason);
}

static evaluated compare_fields(machine *machine, cell_pair pair, level_set above)
{
    open_parts open = {0};
    level_set reason = above;
    for (uint32_t i = 0; i < pair.left->constructor->arity; i++) {
        evaluated same = machine_compare(machine, pair.left->fields[i], pair.right->fields[i]);
        if (!same.value)
            open_parts_add(&open, machine);
        else if (!cell_is_true(same.value))
            return machine_truth(machine, false, above | same.reason);
        reason |= same.reason;
    }
    return open.is_open ? machine_block(machine, open) : machine_truth(machine, true, reason);
}

evaluated machine_compare(machine *machine, cell *left, cell *right)
{
    cell_pair pair = {left, right};
    level_set reason = 0;
    if (left != right && !force_pair(machine, &pair, &reason))
        return (evaluated){0};
    if (pair.left == pair.right)
        return machine_truth(machine, true, reason);
    if (pair.left->kind == CELL_INTEGER)
        return machine_truth(machine, pair.left->integer == pair.right->integer, reason);
    if (pair.left->kind == CELL_LITERAL)
        return machine_truth(machine, pair.left->literal == pair.right->literal, reason);
    if (is_array(pair.left))
        return compare_arrays(machine, pair, reason);
    if (pair.left->constructor != pair.right->constructor)
        return machine_truth(machine, false, reason);
    if (--machine->fuel < 0)
        return machine_fail(machine);
    budget_descend(machine->store->budget);
    return is_codata(pair.left) ? compare_codata(machine, pair, reason)
                                : compare_fields(machine, pair, reason);
}

/* `room` counts down the nodes of codatatypes; a part beyond them is left out. */
static evaluated hash_within(machine *machine, cell *tree, uint64_t *hash, uint32_t *room)
{
    evaluated root = machine_force(machine, tree);
    const cell *top = root.value;
    if (!top)
        return root;
    if (top->kind != CELL_DATA) {
        *hash =
            key_mix(*hash, top->kind == CELL_LITERAL ? top->literal->hash : (uint64_t)top->integer);
        return root;
    }
    if (is_codata(top) && (*room == 0 || --*room == 0))
        return root;
    if (--machine->fuel < 0)
        return machine_fail(machine);
    budget_descend(machine->store->budget);
    *hash = key_mix(*hash, top->constructor->id);
    for (uint32_t i = 0; i < top->constructor->arity; i++) {
        evaluated field = hash_within(machine, top->fields[i], hash, room);
        if (!field.value)
            return field;
        root.reason |= field.reason;
    }
    return root;
}

evaluated machine_hash(machine *machine, cell *tree, uint64_t *hash)
{
    uint32_t room = machine->horizon;
    evaluated whole = hash_within(machine, tree, hash, &room);
    return whole.value && room == 0 && !machine->guesses ? machine_fail(machine) : whole;
}

evaluated machine_is_finite(machine *machine, cell *tree)
{
    uint64_t hash = 0;
    uint32_t room = 4 * machine->horizon;
    evaluated whole = hash_within(machine, tree, &hash, &room);
    if (!whole.value)
        return whole;
    return room == 0 && !machine->guesses ? machine_fail(machine)
                                          : machine_truth(machine, room > 0, whole.reason);
}

/* Points are told apart by their hashes. The evaluator sees a model before it is given out. */
evaluated machine_open_point(machine *machine, symbol *symbol, cell *const *args)
{
    uint64_t key = key_mix(machine->salt, symbol->id);
    level_set reason = 0;
    for (uint32_t i = 0; i < symbol->arity; i++) {
        evaluated argument = machine_hash(machine, args[i], &key);
        if (!argument.value)
            return argument;
        /* One array can be written in many ways. */
        bool is_read = symbol_is_array_operator(symbol) && i == 0;
        if (!machine->guesses && !is_read && symbol->domain[i]->facts.has_array)
            return machine_fail(machine);
        reason |= argument.reason;
    }
    hole *result = NULL;
    budget_tick(machine->store->budget, 2 + machine->points.size / 4);
    VECTOR_EACH (point, machine->points)
        if (point->key == key)
            result = point->result;
    if (!result) {
        uint32_t size = (uint32_t)(key >> 24) % (machine->spread + 1);
        result = hole_new(machine, symbol->range, key, size, (machine->spread + 3) / 2);
        cell **kept = machine_allocate(machine, symbol->arity * sizeof(cell *));
        for (uint32_t i = 0; i < symbol->arity; i++)
            kept[i] = args[i];
        VECTOR_PUSH(machine->arena, machine->points, (open_point){symbol, key, kept, result});
    }
    evaluated found = machine_force(machine, &result->cell);
    return (evaluated){found.value, found.reason | reason};
}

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
                note_hint(machine, args[i], args[1 - i]);
            return operand;
        }
        values[i] = operand.value;
        reason |= operand.reason;
    }
    evaluated result = compute(machine, operation, values);
    return (evaluated){result.value, result.reason | reason};
}
