/* What the machine does with whole trees: comparing them, hashing them, and open points. */
#include "recursion/machine.h"
#include "term/array.h"
#include "term/utilities.h"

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

void machine_note_hint(machine *machine, cell *blocked, cell *other)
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
        machine_note_hint(machine, pair->left, pair->right);
        return false;
    }
    evaluated right = machine_force(machine, pair->right);
    if (!right.value) {
        machine_note_hint(machine, pair->right, pair->left);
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
