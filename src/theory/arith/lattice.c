#include "theory/arith/lattice.h"

static void add_row(lattice *basis, variable_id variable)
{
    variable_facts *facts = facts_of(basis->theory, variable);
    if (facts->visit == basis->theory->visit)
        return;
    facts->visit = basis->theory->visit;
    VECTOR_PUSH(basis->arena, basis->rows, (lattice_row){.variable = variable});
}

/* A fixed unknown is a constant, and so connects nothing. */
static void find_rows(lattice *basis, variable_id start)
{
    const simplex *lp = &basis->theory->lp;
    basis->theory->visit++;
    add_row(basis, start);
    for (uint32_t i = 0; i < basis->rows.size; i++) {
        variable_id reached = basis->rows.at[i].variable;
        entry_vector neighbours = definition_of(lp, reached);
        if (neighbours.size == 0 && !is_fixed(lp, reached))
            neighbours = variable_at(lp, reached)->bounded_slacks;
        budget_tick(basis->arena->budget, 4 + 2 * (uint64_t)neighbours.size);
        VECTOR_EACH (neighbour, neighbours)
            add_row(basis, neighbour->variable);
    }
}

lattice lattice_around(arith *theory, arena *arena, variable_id unknown, uint64_t ticks)
{
    const simplex *lp = &theory->lp;
    lattice basis = {theory, arena, .last_tick = budget_tick_in(arena->budget, ticks)};
    find_rows(&basis, unknown);
    map columns = {0};
    for (uint32_t row = 0; row < basis.rows.size; row++) {
        const simplex_variable *subject = variable_at(lp, basis.rows.at[row].variable);
        if (subject->length > 0)
            continue;
        lattice_column *column = ARENA_NEW(arena, lattice_column);
        column->is_integer = subject->is_integer;
        VECTOR_PUSH(arena, column->coordinate, (sum_entry){row, 0, rational_of(1)});
        VECTOR_PUSH(arena, basis.free, column);
        map_put(arena, &columns, basis.rows.at[row].variable, column);
    }
    for (uint32_t row = 0; row < basis.rows.size; row++) {
        sum_entry itself = {basis.rows.at[row].variable, 0, rational_of(1)};
        entry_vector sum = definition_of(lp, itself.variable);
        if (sum.size == 0)
            sum = (entry_vector){&itself, 1, 1};
        VECTOR_EACH (entry, sum) {
            lattice_column *column = map_get(&columns, entry->variable);
            VECTOR_PUSH(arena, column->image,
                        (sum_entry){row, 0, rational_copy(arena, entry->coefficient)});
        }
    }
    return basis;
}

rational lattice_entry(const lattice_column *column, uint32_t row)
{
    for (uint32_t low = 0, high = column->image.size; low < high;) {
        const sum_entry *middle = &column->image.at[low + (high - low) / 2];
        if (middle->variable == row)
            return middle->coefficient;
        if (middle->variable < row)
            low += (high - low) / 2 + 1;
        else
            high = low + (high - low) / 2;
    }
    return rational_of(0);
}

static void add_multiple(lattice *basis, entry_vector *target, rational factor, entry_vector source)
{
    arena *arena = basis->arena;
    entry_vector *sum = &basis->merged;
    budget_tick(arena->budget, 2 + target->size / 2 + source.size);
    sum->size = 0;
    VECTOR_RESERVE(arena, *sum, (size_t)target->size + source.size);
    uint32_t taken = 0;
    VECTOR_EACH (added, source) {
        while (taken < target->size && target->at[taken].variable < added->variable)
            sum->at[sum->size++] = target->at[taken++];
        rational coefficient = rational_multiply(arena, factor, added->coefficient);
        if (taken < target->size && target->at[taken].variable == added->variable)
            coefficient = rational_add(arena, coefficient, target->at[taken++].coefficient);
        if (!rational_is_zero(coefficient))
            sum->at[sum->size++] = (sum_entry){added->variable, 0, coefficient};
    }
    while (taken < target->size)
        sum->at[sum->size++] = target->at[taken++];
    entry_vector spare = *target;
    *target = *sum;
    *sum = spare;
}

void lattice_add_column(lattice *basis, lattice_column *target, rational factor,
                        lattice_column *source)
{
    add_multiple(basis, &target->image, factor, source->image);
    if (source->is_integer)
        add_multiple(basis, &source->coordinate, rational_negate(basis->arena, factor),
                     target->coordinate);
}

void lattice_eliminate_real(lattice *basis, lattice_column *pivot, uint32_t row)
{
    arena *arena = basis->arena;
    rational factor = rational_negate(arena, rational_invert(arena, lattice_entry(pivot, row)));
    VECTOR_EACH (column, basis->free) {
        rational entry = lattice_entry(*column, row);
        if (*column != pivot && !rational_is_zero(entry))
            lattice_add_column(basis, *column, rational_multiply(arena, entry, factor), pivot);
    }
}

variable_id lattice_direction(lattice *basis, const lattice_column *column)
{
    VECTOR_EACH (entry, column->coordinate)
        arith_add_variable(basis->theory, basis->rows.at[entry->variable].variable,
                           entry->coefficient);
    return arith_finish_sum(basis->theory, rational_of(0)).variable;
}
