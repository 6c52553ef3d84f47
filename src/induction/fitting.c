/* Gaussian elimination modulo a prime, one column at a time. */
#include "induction/fitting.h"

#include "induction/polynomial.h"

/* With fewer spare rows, more relations hold by accident; each row costs a run of every column. */
enum { ROWS = 64, SPARE_ROWS = 12, MOST_COLUMNS = 40, LARGEST_COEFFICIENT = 64, DENOMINATORS = 6 };

static const uint64_t PRIME = (UINT64_C(1) << 31) - 1;

/* The values in the tests, then the weight of each kept column in them. */
typedef struct {
    uint64_t at[ROWS + MOST_COLUMNS];
} combination;

struct fitting {
    vocabulary *words;
    tester *tests;
    term *premise, *target;
    bool counts[ROWS];
    uint32_t rows, size;
    bool is_spent;
    combination rest; /* of the target */
    term *columns[MOST_COLUMNS];
    uint32_t pivots[MOST_COLUMNS];
    combination reduced[MOST_COLUMNS]; /* each is 1 at its pivot */
};

static uint64_t inverse(uint64_t number)
{
    uint64_t result = 1;
    for (uint64_t power = PRIME - 2; power > 0; power >>= 1, number = number * number % PRIME)
        result = power & 1 ? result * number % PRIME : result;
    return result;
}

static bool read_column(const fitting *fit, term *column, combination *read)
{
    observation seen[ROWS];
    tester_observe(fit->tests, column, 0, ROWS, seen);
    *read = (combination){{0}};
    for (uint32_t i = 0; i < ROWS; i++) {
        if (fit->counts[i] && seen[i] == NOT_OBSERVED)
            return false;
        if (fit->counts[i])
            read->at[i] = (uint64_t)(seen[i] % (int64_t)PRIME + (int64_t)PRIME) % PRIME;
    }
    return true;
}

static void reduce_by(const fitting *fit, combination *subject, uint32_t column)
{
    uint64_t factor = PRIME - subject->at[fit->pivots[column]];
    budget_tick(fit->words->store->budget, 16);
    for (uint32_t i = 0; factor < PRIME && i < ROWS + fit->size; i++)
        subject->at[i] = (subject->at[i] + factor * fit->reduced[column].at[i]) % PRIME;
}

static uint32_t first_nonzero(const combination *subject)
{
    uint32_t row = 0;
    while (row < ROWS && subject->at[row] == 0)
        row++;
    return row;
}

fitting *fitting_new(vocabulary *words, tester *tests, arena *arena, term *premise, term *target)
{
    fitting *fit = arena_allocate(arena, sizeof *fit);
    fit->words = words;
    fit->tests = tests;
    fit->premise = premise;
    fit->target = target;
    fit->rows = fit->size = 0;
    fit->is_spent = false;
    observation seen[ROWS];
    term *zero = integer_term(words, 0);
    term *guarded = term_ite(words->store, premise, target, zero);
    observation holds[ROWS];
    tester_observe(tests, premise, 0, ROWS, holds);
    tester_observe(tests, guarded, 0, ROWS, seen);
    fit->rest = (combination){{0}};
    for (uint32_t i = 0; i < ROWS; i++) {
        fit->counts[i] = holds[i] == 1 && seen[i] != NOT_OBSERVED;
        fit->rows += fit->counts[i];
        if (fit->counts[i])
            fit->rest.at[i] = (uint64_t)(seen[i] % (int64_t)PRIME + (int64_t)PRIME) % PRIME;
    }
    return fit->rows > SPARE_ROWS + 4 ? fit : NULL;
}

/* The target plus the weighted columns is 0. NULL unless so many times the weights are small. */
static term *relation_with(const fitting *fit, uint64_t denominator)
{
    vocabulary *words = fit->words;
    store *store = words->store;
    term *sum = integer_term(words, 0);
    for (uint32_t i = 0; i < fit->size; i++) {
        int64_t weight = (int64_t)(fit->rest.at[ROWS + i] * denominator % PRIME);
        weight = weight > LARGEST_COEFFICIENT ? (int64_t)PRIME - weight : -weight;
        if (weight > LARGEST_COEFFICIENT)
            return NULL;
        term *summand =
            term_arithmetic(store, OPERATOR_MULTIPLY, integer_term(words, weight), fit->columns[i]);
        sum = weight ? term_arithmetic(store, OPERATOR_ADD, sum, summand) : sum;
    }
    term *scaled = term_arithmetic(store, OPERATOR_MULTIPLY,
                                   integer_term(words, (int64_t)denominator), fit->target);
    return term_and2(store, fit->premise, term_not(store, term_equal(store, scaled, sum)));
}

term *fitting_offer(fitting *fit, term *column)
{
    combination *added = &fit->reduced[fit->size];
    if (fit->is_spent || !read_column(fit, column, added))
        return NULL;
    for (uint32_t i = 0; i < fit->size; i++)
        reduce_by(fit, added, i);
    uint32_t pivot = first_nonzero(added);
    if (pivot == ROWS)
        return NULL;
    added->at[ROWS + fit->size] = 1;
    uint64_t factor = inverse(added->at[pivot]);
    for (uint32_t i = 0; i <= ROWS + fit->size; i++)
        added->at[i] = added->at[i] * factor % PRIME;
    fit->columns[fit->size] = column;
    fit->pivots[fit->size++] = pivot;
    reduce_by(fit, &fit->rest, fit->size - 1);
    bool is_explained = first_nonzero(&fit->rest) == ROWS;
    fit->is_spent =
        is_explained || fit->size == MOST_COLUMNS || fit->size + SPARE_ROWS >= fit->rows;
    for (uint64_t denominator = 1; is_explained && denominator <= DENOMINATORS; denominator++) {
        term *claim = relation_with(fit, denominator);
        if (claim)
            return tester_satisfies(fit->tests, claim) ? NULL : claim;
    }
    return NULL;
}
