/* Solving equations over the integers, by Euclid's algorithm on columns: the Hermite normal form.
 * What is left free is a parameter of all solutions, so a row can only take its offset plus
 * multiples of the gcd of its entries. That refutes an equation, or tightens a bound. */
#include "theory/arith/lattice.h"

#include <stdlib.h>

static rational limit_of_row(const lattice *basis, uint32_t row, bound_side side)
{
    return limit_of(&basis->theory->lp, basis->rows.at[row].variable, side)->real;
}

/* The row over `spacing` is an integer, once multiples of the equations have taken the fractions
 * out of the solved columns. The equations are triangular, so the last is settled first. */
static bool cut_row(lattice *basis, uint32_t row, bound_side side, rational spacing)
{
    arena *arena = basis->arena;
    arith *self = basis->theory;
    rational *multipliers = ARENA_ARRAY(arena, rational, basis->rows.size);
    multipliers[row] = rational_invert(arena, spacing);
    self->premises.size = 0;
    VECTOR_PUSH(self->arena, self->premises,
                (weighted_bound){variable_at(&self->lp, basis->rows.at[row].variable)->bounds[side],
                                 multipliers[row]});
    for (uint32_t i = basis->solved.size; i-- > 0;) {
        const lattice_column *column = basis->solved.at[i];
        rational sum = rational_of(0);
        budget_tick(arena->budget, column->image.size);
        VECTOR_EACH (entry, column->image)
            sum =
                rational_add_product(arena, sum, multipliers[entry->variable], entry->coefficient);
        if (column->is_integer)
            sum = rational_subtract(arena, sum, rational_floor(arena, sum));
        if (rational_is_zero(sum))
            continue;
        multipliers[column->equation] = rational_divide(arena, rational_negate(arena, sum),
                                                        lattice_entry(column, column->equation));
        variable_id fixed = basis->rows.at[column->equation].variable;
        VECTOR_PUSH(self->arena, self->premises,
                    (weighted_bound){variable_at(&self->lp, fixed)->bounds[LOWER],
                                     multipliers[column->equation]});
    }
    arena_discard(arena, multipliers, basis->rows.size * sizeof *multipliers);
    return arith_add_cut(self);
}

/* A real column if there is one, then the smallest entry, then the shortest column. */
static bool is_better_pivot(arena *arena, const lattice_column *left, const lattice_column *right,
                            uint32_t row)
{
    if (left->is_integer != right->is_integer)
        return right->is_integer;
    int order = !left->is_integer
                    ? 0
                    : rational_compare(rational_abs(arena, lattice_entry(left, row)),
                                       rational_abs(arena, lattice_entry(right, row)));
    return order ? order < 0 : left->image.size < right->image.size;
}

/* Leaves the row an entry in only one of these columns, which it gives. */
static lattice_column *isolate(lattice *basis, uint32_t row, column_vector columns)
{
    arena *arena = basis->arena;
    rational half = rational_invert(arena, rational_of(2));
    while (columns.size > 1) {
        lattice_column *pivot = columns.at[0];
        VECTOR_EACH (column, columns)
            if (is_better_pivot(arena, *column, pivot, row))
                pivot = *column;
        if (!pivot->is_integer) {
            lattice_eliminate_real(basis, pivot, row);
            return pivot;
        }
        rational inverse =
            rational_negate(arena, rational_invert(arena, lattice_entry(pivot, row)));
        uint32_t kept = 0;
        VECTOR_EACH (column, columns) {
            rational near = rational_add_product(arena, half, lattice_entry(*column, row), inverse);
            if (*column != pivot)
                lattice_add_column(basis, *column, rational_floor(arena, near), pivot);
            if (!rational_is_zero(lattice_entry(*column, row)))
                columns.at[kept++] = *column;
        }
        columns.size = kept;
    }
    return columns.at[0];
}

/* False if the equation has no solution. One that follows from the others has no free column. */
static bool solve_equation(lattice *basis, uint32_t row, column_vector *columns)
{
    arena *arena = basis->arena;
    columns->size = 0;
    budget_tick(arena->budget, basis->free.size);
    VECTOR_EACH (column, basis->free)
        if (!rational_is_zero(lattice_entry(*column, row)))
            VECTOR_PUSH(arena, *columns, *column);
    if (columns->size == 0)
        return true;
    lattice_column *pivot = isolate(basis, row, *columns);
    rational rest = rational_subtract(arena, rational_copy(arena, limit_of_row(basis, row, LOWER)),
                                      basis->rows.at[row].offset);
    rational value = rational_divide(arena, rest, lattice_entry(pivot, row));
    if (pivot->is_integer && !rational_is_integer(value))
        return !cut_row(basis, row, LOWER, lattice_entry(pivot, row));
    VECTOR_EACH (entry, pivot->image) {
        rational *offset = &basis->rows.at[entry->variable].offset;
        *offset = rational_add_product(arena, *offset, value, entry->coefficient);
    }
    uint32_t place = 0;
    while (basis->free.at[place] != pivot)
        place++;
    basis->free.at[place] = VECTOR_POP(basis->free);
    pivot->equation = row;
    VECTOR_PUSH(arena, basis->solved, pivot);
    return true;
}

/* Whether the row's value lies between this bound and the nearest value that it can take. */
static bool is_in_gap(const lattice *basis, uint32_t row, bound_side side, rational spacing)
{
    arena *arena = basis->arena;
    const simplex *lp = &basis->theory->lp;
    const lattice_row *subject = &basis->rows.at[row];
    if (!limit_of(lp, subject->variable, side))
        return false;
    rational sign = rational_of(side_sign(side));
    rational limit = limit_of_row(basis, row, side);
    rational beyond =
        rational_multiply(arena, sign, rational_subtract(arena, limit, subject->offset));
    rational value = variable_at(lp, subject->variable)->value.real;
    rational distance = rational_multiply(arena, sign, rational_subtract(arena, limit, value));
    return rational_compare(distance, rational_mod(arena, beyond, spacing)) < 0;
}

static bool tighten_bounds(lattice *basis)
{
    arena *arena = basis->arena;
    rational *spacings = ARENA_ARRAY(arena, rational, basis->rows.size);
    bool *is_dense = ARENA_ARRAY(arena, bool, basis->rows.size);
    VECTOR_EACH (column, basis->free) {
        budget_tick(arena->budget, (*column)->image.size);
        VECTOR_EACH (entry, (*column)->image) {
            rational *spacing = &spacings[entry->variable];
            *spacing = rational_gcd(arena, *spacing, entry->coefficient);
            is_dense[entry->variable] |= !(*column)->is_integer;
        }
    }
    bool any = false;
    for (uint32_t row = 0; row < basis->rows.size; row++)
        for (bound_side side = LOWER; side <= UPPER; side++)
            if (!is_dense[row] && !rational_is_zero(spacings[row]) &&
                is_in_gap(basis, row, side, spacings[row]))
                any |= cut_row(basis, row, side, spacings[row]);
    return any;
}

static int by_number(const void *left, const void *right)
{
    return (*(const uint64_t *)left > *(const uint64_t *)right) -
           (*(const uint64_t *)left < *(const uint64_t *)right);
}

lattice_result lattice_solve_equations(lattice *basis)
{
    const simplex *lp = &basis->theory->lp;
    /* Short equations first, since they cause little fill. */
    VECTOR(uint64_t) equations = {0};
    for (uint32_t row = 0; row < basis->rows.size; row++)
        if (is_fixed(lp, basis->rows.at[row].variable))
            VECTOR_PUSH(basis->arena, equations,
                        map_pair(variable_at(lp, basis->rows.at[row].variable)->length, row));
    if (equations.size == 0)
        return LATTICE_DONE;
    qsort(equations.at, equations.size, sizeof *equations.at, by_number);
    column_vector columns = {0};
    VECTOR_EACH (equation, equations) {
        if (lattice_is_too_costly(basis))
            return LATTICE_TOO_COSTLY;
        if (!solve_equation(basis, (uint32_t)*equation, &columns))
            return LATTICE_LEMMA;
    }
    return tighten_bounds(basis) ? LATTICE_LEMMA : LATTICE_DONE;
}
