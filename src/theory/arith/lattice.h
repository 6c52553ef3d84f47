/* A change of basis for the unknowns of one connected part of the bounds.
 *
 * A row is one of those unknowns, or a bounded slack over them. A column is a new coordinate: its
 * image says how each row moves with it, and `coordinate` is an integer one as a sum of unknowns.
 * At first the coordinates are the unknowns. Columns only ever get whole multiples of integer
 * columns added, or any multiples of real ones. So the integer unknowns are whole exactly when the
 * integer coordinates are. Both kinds of vector have a row's index as `variable`, in increasing
 * order.
 */
#ifndef COPSE_THEORY_ARITH_LATTICE_H
#define COPSE_THEORY_ARITH_LATTICE_H

#include "theory/arith/state.h"

typedef struct {
    variable_id variable;
    rational offset; /* what the solved columns add to it */
    double weight;   /* the inverse of its range */
    bool has_range;  /* it is bounded on both sides, if only by way of other rows */
} lattice_row;

typedef struct {
    entry_vector image, coordinate;
    bool is_integer;
    uint32_t equation; /* of a solved column: the row that fixes its value */
} lattice_column;

typedef VECTOR(lattice_column *) column_vector;

typedef struct {
    arith *theory;
    arena *arena;
    uint64_t last_tick; /* at which the work on it is given up */
    VECTOR(lattice_row) rows;
    column_vector free, solved; /* the image of a free column is 0 in every solved equation */
    entry_vector merged;
} lattice;

typedef enum { LATTICE_DONE, LATTICE_LEMMA, LATTICE_TOO_COSTLY } lattice_result;

/* lattice.c */
lattice lattice_around(arith *theory, arena *arena, variable_id unknown, uint64_t ticks);
rational lattice_entry(const lattice_column *column, uint32_t row);
/* target += factor * source */
void lattice_add_column(lattice *basis, lattice_column *target, rational factor,
                        lattice_column *source);
/* Makes the row 0 in every free column but this real one. */
void lattice_eliminate_real(lattice *basis, lattice_column *pivot, uint32_t row);
/* The variable of the simplex that is this coordinate, up to its sign. */
variable_id lattice_direction(lattice *basis, const lattice_column *column);

static inline bool lattice_is_too_costly(const lattice *basis)
{
    return basis->arena->budget->ticks > basis->last_tick;
}

/* equations.c: solves the fixed rows, and rounds the bounds of the others. */
lattice_result lattice_solve_equations(lattice *basis);

/* reduction.c: makes the free integer columns short and nearly orthogonal, as measured by the
 * ranges of the rows. They come first in `free`, those along which the range is widest in front. */
lattice_result lattice_reduce(lattice *basis);
bool lattice_is_bounded_along(const lattice *basis, const lattice_column *column);

/* cube.c: true if it has moved the point to where all unknowns of the rows are whole. Only the
 * first so many free columns are rounded, and the caller has fixed the other integer ones. */
bool lattice_cube_test(lattice *basis, uint32_t count);

#endif
