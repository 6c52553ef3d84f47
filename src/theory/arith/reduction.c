/* Basis reduction, as in Lenstra's algorithm for integer programs.
 *
 * Each row is scaled by the inverse of its range, which makes the solutions roughly a ball. After
 * LLL reduction the last coordinates take few values in it, so they are the ones to branch on, and
 * the first are so short that rounding them seldom leaves it. Floating point only chooses the
 * steps, as in Schnorr and Euchner's version; the columns stay exact.
 */
#include "theory/arith/lattice.h"

enum {
    /* Reduction takes cubic time and more. Doubling this lets one attempt take 16 times as long. */
    MOST_COLUMNS = 256,
    MOST_BITS = 200, /* beyond which squares of weighted entries might overflow a double */
    MOST_PASSES = 8, /* of size reduction on one column; each makes up for some rounding errors */
};

#define LOVASZ_FACTOR 0.9
/* How much wider than any other an infinite range is taken to be. A direction without bounds may be
 * as long as a determinant of the rows, and must still count as the shortest. */
#define INFINITE_RANGE 1e50
/* A row that cannot move at all gets this range, so that its weight is finite. */
#define LEAST_RANGE 1e-6
#define LARGEST_STEP 4e18

static double to_double(rational number)
{
    rational_view view;
    return mpq_get_d(rational_to_gmp(number, &view));
}

static double magnitude(double number)
{
    return number < 0 ? -number : number;
}

static bool find_range(lattice *basis, variable_id row, double *range)
{
    simplex *lp = &basis->theory->lp;
    rational ends[2];
    for (bound_side side = LOWER; side <= UPPER; side++) {
        if (limit_of(lp, row, side))
            ends[side] = rational_copy(basis->arena, limit_of(lp, row, side)->real);
        else if (simplex_maximise(lp, row, side))
            ends[side] = rational_copy(basis->arena, simplex_value(lp, row).real);
        else
            return false;
    }
    rational width = rational_subtract(basis->arena, ends[UPPER], ends[LOWER]);
    *range = to_double(width) + (variable_at(lp, row)->is_integer ? 1 : LEAST_RANGE);
    return rational_bits(rational_floor(basis->arena, width)) <= MOST_BITS;
}

static double norm_of(const simplex *lp, variable_id row)
{
    double norm = variable_at(lp, row)->length == 0;
    VECTOR_EACH (entry, definition_of(lp, row))
        norm += magnitude(to_double(entry->coefficient));
    return norm;
}

static void weigh_rows(lattice *basis)
{
    simplex *lp = &basis->theory->lp;
    delta_rational *point = ARENA_ARRAY(basis->arena, delta_rational, basis->rows.size);
    for (uint32_t i = 0; i < basis->rows.size; i++)
        point[i] = delta_copy(basis->arena, variable_at(lp, basis->rows.at[i].variable)->value);
    double widest = 1;
    VECTOR_EACH (row, basis->rows) {
        double range = 0;
        row->has_range = !lattice_is_too_costly(basis) && find_range(basis, row->variable, &range);
        if (row->has_range) {
            row->weight = 1 / range;
            widest = range > widest ? range : widest;
            widest = norm_of(lp, row->variable) > widest ? norm_of(lp, row->variable) : widest;
        }
    }
    for (uint32_t i = 0; i < basis->rows.size; i++) {
        lattice_row *row = &basis->rows.at[i];
        if (!row->has_range)
            row->weight = 1 / (INFINITE_RANGE * widest * norm_of(lp, row->variable));
        if (variable_at(lp, row->variable)->length == 0)
            simplex_set_value(lp, row->variable, point[i]);
    }
    simplex_settle(lp);
}

/* A real coordinate takes up whatever the integer ones do to the row that it weighs most in.
 * Gives the number of integer columns, which it puts first. */
static uint32_t project_out_reals(lattice *basis)
{
    column_vector all = basis->free;
    for (uint32_t i = all.size; i-- > 0;) {
        lattice_column *column = all.at[i];
        if (column->is_integer)
            continue;
        uint32_t heaviest = 0;
        double most = -1;
        VECTOR_EACH (entry, column->image) {
            double weight =
                magnitude(to_double(entry->coefficient)) * basis->rows.at[entry->variable].weight;
            heaviest = weight > most ? entry->variable : heaviest;
            most = weight > most ? weight : most;
        }
        all.at[i] = VECTOR_POP(basis->free);
        all.at[basis->free.size] = column;
        lattice_eliminate_real(basis, column, heaviest);
    }
    uint32_t integers = basis->free.size;
    basis->free = all;
    return integers;
}

/* The Gram-Schmidt vectors of the first columns, their squared lengths, and their shares. */
typedef struct {
    lattice *basis;
    uint32_t count;
    double *vectors, *lengths, *shares;
} orthogonal_basis;

static double dot(const double *left, const double *right, uint32_t size)
{
    double sum = 0;
    for (uint32_t i = 0; i < size; i++)
        sum += left[i] * right[i];
    return sum;
}

/* False if the numbers are out of range. */
static bool orthogonalise(orthogonal_basis *gram, uint32_t k)
{
    const lattice *basis = gram->basis;
    uint32_t size = basis->rows.size;
    double *vector = gram->vectors + (size_t)k * size;
    budget_tick(basis->arena->budget, 2 * (uint64_t)size + (uint64_t)k * size / 4);
    memset(vector, 0, size * sizeof *vector);
    VECTOR_EACH (entry, basis->free.at[k]->image)
        vector[entry->variable] =
            to_double(entry->coefficient) * basis->rows.at[entry->variable].weight;
    for (uint32_t j = 0; j < k; j++) {
        const double *earlier = gram->vectors + (size_t)j * size;
        double share = dot(vector, earlier, size) / gram->lengths[j];
        gram->shares[k * gram->count + j] = share;
        for (uint32_t i = 0; i < size; i++)
            vector[i] -= share * earlier[i];
    }
    gram->lengths[k] = dot(vector, vector, size);
    return __builtin_isfinite(gram->lengths[k]);
}

/* True if the column has changed. */
static bool reduce_size(orthogonal_basis *gram, uint32_t k)
{
    double *shares = gram->shares + k * gram->count;
    bool has_changed = false;
    for (uint32_t j = k; j-- > 0;) {
        if (magnitude(shares[j]) <= 0.51 || magnitude(shares[j]) > LARGEST_STEP)
            continue;
        int64_t step = (int64_t)(shares[j] + (shares[j] < 0 ? -0.5 : 0.5));
        lattice_add_column(gram->basis, gram->basis->free.at[k], rational_of(-step),
                           gram->basis->free.at[j]);
        for (uint32_t i = 0; i < j; i++)
            shares[i] -= (double)step * gram->shares[j * gram->count + i];
        has_changed = true;
    }
    return has_changed;
}

static lattice_result reduce_integers(lattice *basis, uint32_t count)
{
    arena *arena = basis->arena;
    orthogonal_basis gram = {
        basis, count, ARENA_ARRAY(arena, double, (size_t)count * basis->rows.size),
        ARENA_ARRAY(arena, double, count), ARENA_ARRAY(arena, double, (size_t)count *count)};
    for (uint32_t k = 0; k < count;) {
        for (uint32_t pass = 0;; pass++) {
            if (lattice_is_too_costly(basis) || !orthogonalise(&gram, k))
                return LATTICE_TOO_COSTLY;
            if (pass == MOST_PASSES || !reduce_size(&gram, k))
                break;
        }
        double share = k ? gram.shares[k * count + k - 1] : 0;
        if (k == 0 || gram.lengths[k] > (LOVASZ_FACTOR - share * share) * gram.lengths[k - 1]) {
            k++;
            continue;
        }
        lattice_column *shorter = basis->free.at[k];
        basis->free.at[k] = basis->free.at[k - 1];
        basis->free.at[--k] = shorter;
    }
    return LATTICE_DONE;
}

static bool has_huge_entry(const lattice *basis)
{
    VECTOR_EACH (column, basis->free)
        VECTOR_EACH (entry, (*column)->image)
            if (rational_bits(entry->coefficient) > MOST_BITS)
                return true;
    return false;
}

lattice_result lattice_reduce(lattice *basis)
{
    if (basis->free.size > MOST_COLUMNS || has_huge_entry(basis))
        return LATTICE_TOO_COSTLY;
    weigh_rows(basis);
    return reduce_integers(basis, project_out_reals(basis));
}

bool lattice_is_bounded_along(const lattice *basis, const lattice_column *column)
{
    VECTOR_EACH (entry, column->image)
        if (basis->rows.at[entry->variable].has_range)
            return true;
    return false;
}
