/* Bromberger and Weidenbach's unit cube test, in the coordinates of a lattice. Rounding moves each
 * coordinate by at most a half. So a point that is far enough from every bound for that can be
 * rounded, and the simplex finds one if there is one. */
#include "theory/arith/lattice.h"

static bool round_point(lattice *basis, uint32_t count)
{
    arena *arena = basis->arena;
    simplex *lp = &basis->theory->lp;
    delta_rational *steps = ARENA_ARRAY(arena, delta_rational, basis->rows.size);
    rational half = rational_invert(arena, rational_of(2));
    for (uint32_t i = 0; i < count; i++) {
        const lattice_column *column = basis->free.at[i];
        if (!column->is_integer)
            continue;
        delta_rational value = {0};
        budget_tick(arena->budget, column->coordinate.size + column->image.size);
        VECTOR_EACH (entry, column->coordinate)
            delta_add_product(arena, &value, entry->coefficient,
                              &variable_at(lp, basis->rows.at[entry->variable].variable)->value);
        rational nearest = rational_floor(arena, rational_add(arena, value.real, half));
        delta_rational step = delta_subtract(arena, delta_of(nearest), value);
        VECTOR_EACH (entry, column->image)
            delta_add_product(arena, &steps[entry->variable], entry->coefficient, &step);
    }
    for (uint32_t row = 0; row < basis->rows.size; row++) {
        const simplex_variable *moved = variable_at(lp, basis->rows.at[row].variable);
        if (moved->length > 0)
            continue;
        delta_add_product(arena, &steps[row], rational_of(1), &moved->value);
        simplex_set_value(lp, basis->rows.at[row].variable, steps[row]);
    }
    return simplex_settle(lp);
}

/* An integer row only has to stay short of the next integer beyond its bound. */
static bool shrink_bounds(lattice *basis, variable_id row, rational margin)
{
    arena *arena = basis->arena;
    simplex *lp = &basis->theory->lp;
    delta_rational inset = delta_of(margin);
    if (variable_at(lp, row)->is_integer)
        inset = (delta_rational){rational_subtract(arena, margin, rational_of(1)), rational_of(1)};
    for (bound_side side = LOWER; side <= UPPER; side++) {
        if (!limit_of(lp, row, side))
            continue;
        delta_rational limit = *limit_of(lp, row, side);
        delta_add_product(arena, &limit, rational_of(-side_sign(side)), &inset);
        if (!simplex_assert(lp, row, side, limit, 0))
            return false;
    }
    return true;
}

static bool find_centre(lattice *basis, uint32_t count)
{
    arena *arena = basis->arena;
    simplex *lp = &basis->theory->lp;
    rational *spans = ARENA_ARRAY(arena, rational, basis->rows.size);
    for (uint32_t i = 0; i < count; i++)
        if (basis->free.at[i]->is_integer)
            VECTOR_EACH (entry, basis->free.at[i]->image)
                spans[entry->variable] = rational_add(arena, spans[entry->variable],
                                                      rational_abs(arena, entry->coefficient));
    uint32_t height = lp->bounds.size;
    bool fits = true;
    for (uint32_t row = 0; fits && row < basis->rows.size; row++)
        fits = shrink_bounds(basis, basis->rows.at[row].variable,
                             rational_divide(arena, spans[row], rational_of(2)));
    fits = fits && simplex_check(lp);
    simplex_backtrack(lp, height);
    simplex_settle(lp);
    return fits;
}

bool lattice_cube_test(lattice *basis, uint32_t count)
{
    return round_point(basis, count) || (find_centre(basis, count) && round_point(basis, count));
}
