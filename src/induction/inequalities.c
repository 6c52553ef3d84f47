#include "induction/inequalities.h"

#include "induction/polynomial.h"

#include <stdlib.h>

/* What does not fit is left out. Larger limits refute more, at a cost that is cubic in them. */
enum { MOST_ATOMS = 23, MOST_ROWS = 96, LARGEST_COEFFICIENT = 1 << 24 };

/* The constant comes last. The sum is at least 0. */
typedef struct {
    int64_t at[MOST_ATOMS + 1];
} row;

typedef struct {
    term *atoms[MOST_ATOMS];
    uint32_t atom_count, row_count;
    bool conflicts;
    row rows[MOST_ROWS];
} tableau;

static int64_t common_divisor(int64_t left, int64_t right)
{
    while (right != 0) {
        int64_t rest = left % right;
        left = right;
        right = rest;
    }
    return llabs(left);
}

static void add_row(tableau *system, row *added)
{
    int64_t divisor = 0;
    for (uint32_t i = 0; i < system->atom_count; i++) {
        if (llabs(added->at[i]) > LARGEST_COEFFICIENT)
            return;
        if (added->at[i] != 0 && divisor != 1)
            divisor = common_divisor(added->at[i], divisor);
    }
    int64_t *constant = &added->at[MOST_ATOMS];
    system->conflicts |= divisor == 0 && *constant < 0;
    if (divisor == 0 || llabs(*constant) > LARGEST_COEFFICIENT || system->row_count == MOST_ROWS)
        return;
    for (uint32_t i = 0; divisor > 1 && i < system->atom_count; i++)
        added->at[i] /= divisor;
    *constant = (*constant - (*constant % divisor + divisor) % divisor) / divisor;
    system->rows[system->row_count++] = *added;
}

static bool is_small(rational number)
{
    return rational_is_small_integer(number) && llabs(number.numerator) <= LARGEST_COEFFICIENT;
}

static bool read_row(tableau *system, linear_form form, row *read)
{
    *read = (row){{0}};
    VECTOR_EACH (each, form.summands) {
        uint32_t place = 0;
        while (place < system->atom_count && system->atoms[place] != each->atom)
            place++;
        if (place == MOST_ATOMS || !is_small(each->coefficient))
            return false;
        system->atoms[place] = each->atom;
        system->atom_count += place == system->atom_count;
        read->at[place] = each->coefficient.numerator;
    }
    read->at[MOST_ATOMS] = form.constant.numerator;
    return is_small(form.constant);
}

/* A quotient q = p div c has 0 <= p - c q < c. */
static void bound_atom(vocabulary *words, tableau *system, uint32_t place)
{
    term *atom = system->atoms[place];
    row lower = {{0}};
    if (!term_applies(atom, OPERATOR_DIV) || !is_polynomial(atom)) {
        lower.at[place] = 1;
        if (is_plainly_natural(words, atom))
            add_row(system, &lower);
        return;
    }
    rational divisor = literal_rational(atom->args[1]);
    if (!is_small(divisor) || !read_row(system, polynomial_of(words, atom->args[0]), &lower))
        return;
    lower.at[place] -= divisor.numerator;
    row upper;
    for (uint32_t i = 0; i <= MOST_ATOMS; i++)
        upper.at[i] = -lower.at[i];
    upper.at[MOST_ATOMS] += divisor.numerator - 1;
    add_row(system, &lower);
    add_row(system, &upper);
}

/* The atom that makes the fewest new rows; one with unit coefficients loses no rounding. */
static uint32_t cheapest_atom(const tableau *system)
{
    uint32_t best = MOST_ATOMS;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < system->atom_count && least > 0; i++) {
        uint64_t signs[2] = {0};
        bool is_unit = true;
        for (uint32_t j = 0; j < system->row_count; j++) {
            int64_t coefficient = system->rows[j].at[i];
            signs[coefficient > 0] += coefficient != 0;
            is_unit &= llabs(coefficient) <= 1;
        }
        uint64_t cost = signs[0] * signs[1] * (is_unit ? 1 : MOST_ROWS);
        if (signs[0] + signs[1] > 0 && cost < least) {
            best = i;
            least = cost;
        }
    }
    return best;
}

static void eliminate(tableau *system, uint32_t atom)
{
    uint32_t old = system->row_count;
    for (uint32_t i = 0; i < old; i++)
        for (uint32_t j = 0; system->rows[i].at[atom] > 0 && j < old; j++) {
            const row *lower = &system->rows[i];
            const row *upper = &system->rows[j];
            if (upper->at[atom] >= 0)
                continue;
            row sum;
            for (uint32_t k = 0; k <= MOST_ATOMS; k++)
                sum.at[k] = lower->at[atom] * upper->at[k] - upper->at[atom] * lower->at[k];
            add_row(system, &sum);
        }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < system->row_count; i++)
        if (system->rows[i].at[atom] == 0)
            system->rows[kept++] = system->rows[i];
    system->row_count = kept;
}

/* Out of line, so that the tableau is not part of a frame of the simplifier's recursion. */
__attribute__((noinline)) bool margins_conflict(vocabulary *words, term_vector margins)
{
    tableau room;
    tableau *system = &room;
    system->atom_count = system->row_count = 0;
    system->conflicts = false;
    VECTOR_EACH (margin, margins) {
        row read;
        if (read_row(system, polynomial_of(words, *margin), &read))
            add_row(system, &read);
    }
    for (uint32_t i = 0; i < system->atom_count; i++)
        bound_atom(words, system, i);
    while (!system->conflicts && system->row_count > 1) {
        budget_tick(words->store->budget, 4 + (uint64_t)system->row_count * 3);
        eliminate(system, cheapest_atom(system));
    }
    return system->conflicts;
}
