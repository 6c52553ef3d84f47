/* Filling holes. A random value is a function of its hole's seed, whenever it is looked at. */
#include "recursion/machine.h"
#include "term/literal.h"
#include "term/utilities.h"

/* One in so many random values of a codatatype is infinite, and one in so many integers negative.
 * Rarer cases would be missed by a few dozen tests; more frequent ones would crowd out the rest. */
enum { INFINITE_ODDS = 6, NEGATIVE_ODDS = 6 };
enum { ENDLESS = 1 << 30 };

static uint32_t random_below(uint64_t seed, uint32_t purpose, uint32_t limit)
{
    return (uint32_t)((key_mix(seed, purpose) >> 16) % limit);
}

hole *hole_new(machine *machine, sort *sort, uint64_t seed, uint32_t size, uint32_t spread)
{
    hole *made = machine_allocate(machine, sizeof *made);
    *made = (hole){{CELL_HOLE, .level = machine->levels.size}, sort, seed, size, .spread = spread};
    return made;
}

static bool is_recursive_field(const symbol *constructor, uint32_t field)
{
    return constructor->domain[field]->facts.component == constructor->range->facts.component;
}

uint32_t constructor_recursive_fields(const symbol *constructor)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < constructor->arity; i++)
        count += is_recursive_field(constructor, i);
    return count;
}

static void fill(machine *machine, hole *filled, cell *content, level_set reason)
{
    machine_note_change(machine, &filled->cell);
    filled->cell.kind = CELL_FORWARD;
    filled->cell.target = content;
    filled->cell.reason = reason;
}

void hole_fill_constructor(machine *machine, hole *filled, symbol *constructor, level_set reason)
{
    cell *data = machine_cell(machine, CELL_DATA);
    data->constructor = constructor;
    data->fields = machine_allocate(machine, constructor->arity * sizeof(cell *));
    uint32_t heirs = constructor_recursive_fields(constructor);
    uint32_t depth = filled->depth + (heirs > 0);
    uint32_t left = filled->size - (heirs > 0 && filled->size > 0);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        uint64_t seed = key_mix(filled->seed, i + 8);
        bool inherits = is_recursive_field(constructor, i);
        uint32_t most = filled->sort->facts.recursive ? filled->spread : filled->size + 1;
        uint32_t size = !inherits     ? random_below(seed, 0, most + 1)
                        : --heirs > 0 ? random_below(seed, 0, left + 1)
                                      : left;
        left -= inherits ? size : 0;
        hole *field = hole_new(machine, constructor->domain[i], seed, size, filled->spread);
        field->depth = depth;
        data->fields[i] = &field->cell;
    }
    budget_tick(machine->store->budget, 2 + 2 * (uint64_t)constructor->arity);
    fill(machine, filled, data, reason);
}

void hole_fill_leaf(machine *machine, hole *filled, int64_t index, level_set reason)
{
    sort *sort = filled->sort;
    cell *leaf = machine_cell(machine, sort->kind == SORT_ARRAY ? CELL_ARRAY : CELL_INTEGER);
    leaf->integer = index;
    if (sort->kind != SORT_ARRAY && sort->kind != SORT_INT && sort->kind != SORT_UNINTERPRETED) {
        leaf->kind = CELL_LITERAL;
        leaf->literal = term_nth_literal(machine->store, sort, (uint64_t)index % sort_size(sort));
        budget_tick(machine->store->budget, 16);
    }
    fill(machine, filled, leaf, reason);
}

static symbol *random_constructor(hole *filled)
{
    const sort *sort = filled->sort;
    if (sort->kind == SORT_CODATATYPE && filled->depth == 0 &&
        random_below(filled->seed, 1, INFINITE_ODDS) == 0)
        filled->size = ENDLESS;
    bool goes_on = filled->size > 0 && sort->facts.recursive;
    symbol *chosen = sort->facts.default_constructor;
    for (uint32_t i = 0, fitting = 0; i < sort->constructor_count; i++)
        if ((constructor_recursive_fields(sort->constructors[i]) > 0) == goes_on &&
            random_below(filled->seed, 64 + i, ++fitting) == 0)
            chosen = sort->constructors[i];
    return chosen;
}

bool hole_fill_unasked(machine *machine, hole *filled)
{
    const sort *sort = filled->sort;
    if (sort->kind == SORT_ARRAY) {
        hole_fill_leaf(machine, filled, (int64_t)filled->seed, 0);
    } else if (sort->constructor_count == 1) {
        hole_fill_constructor(machine, filled, sort->constructors[0], 0);
    } else if (!machine->draws) {
        return false;
    } else if (sort_has_constructors(sort)) {
        budget_tick(machine->store->budget, sort->constructor_count);
        hole_fill_constructor(machine, filled, random_constructor(filled), 0);
    } else {
        bool negative = sort->kind == SORT_INT && random_below(filled->seed, 1, NEGATIVE_ODDS) == 0;
        hole_fill_leaf(machine, filled, negative ? -1 - (int64_t)filled->size / 2 : filled->size,
                       0);
    }
    return true;
}
