/* Numbers and bit-vectors, to and from C's 64-bit integers, which may be wider than GMP's limbs. */
#include "api/handle.h"

#include "term/literal.h"

enum { WORD_BITS = 64, WORD_LIMBS = WORD_BITS / GMP_NUMB_BITS };

typedef struct {
    bool is_negative;
    uint64_t magnitude;
} word;

typedef struct {
    sort_kind kind;
    int64_t numerator, denominator;
} fraction_request;

typedef struct {
    uint32_t width;
    uint64_t bits;
} bitvector_request;

typedef struct {
    copse_value number;
    bool is_whole;
    int64_t *numerator, *denominator;
} reading_request;

typedef struct {
    copse_value bitvector;
    uint64_t *bits;
} bits_request;

static uint64_t magnitude_of(int64_t number)
{
    return number < 0 ? -(uint64_t)number : (uint64_t)number;
}

/* The number borrows the limbs, so a stop leaves nothing to free. */
static void view_word(mpz_ptr number, mp_limb_t limbs[WORD_LIMBS], word viewed)
{
    for (unsigned i = 0; i < WORD_LIMBS; i++)
        limbs[i] = (mp_limb_t)(viewed.magnitude >> i * GMP_NUMB_BITS);
    mpz_roinit_n(number, limbs, viewed.is_negative ? -WORD_LIMBS : WORD_LIMBS);
}

static uint64_t keep_literal(copse *solver, sort *sort, word numerator, uint64_t denominator)
{
    mp_limb_t limbs[2][WORD_LIMBS];
    mpq_t number;
    view_word(mpq_numref(number), limbs[0], numerator);
    view_word(mpq_denref(number), limbs[1], (word){false, denominator});
    return api_keep_term(solver, term_literal(solver->session.context.store, sort, number));
}

static uint64_t common_divisor(uint64_t larger, uint64_t smaller)
{
    while (smaller != 0) {
        uint64_t rest = larger % smaller;
        larger = smaller;
        smaller = rest;
    }
    return larger;
}

static uint64_t make_fraction(copse *solver, const void *data)
{
    const fraction_request *request = data;
    uint64_t above = magnitude_of(request->numerator), below = magnitude_of(request->denominator);
    if (below == 0)
        api_reject(solver, "the denominator is 0");
    uint64_t divisor = common_divisor(above, below);
    word numerator = {(request->numerator < 0) != (request->denominator < 0), above / divisor};
    return keep_literal(solver, sort_builtin(solver->session.context.store, request->kind, 0),
                        numerator, below / divisor);
}

copse_term copse_integer(copse *solver, int64_t number)
{
    return (copse_term){api_make(solver, make_fraction, &(fraction_request){SORT_INT, number, 1})};
}

copse_term copse_rational(copse *solver, int64_t numerator, int64_t denominator)
{
    fraction_request request = {SORT_REAL, numerator, denominator};
    return (copse_term){api_make(solver, make_fraction, &request)};
}

static uint64_t make_bitvector(copse *solver, const void *data)
{
    const bitvector_request *request = data;
    sort *sort = api_bitvector_sort(solver, request->width);
    if (request->width < WORD_BITS && request->bits >> request->width != 0)
        api_reject(solver, "the bits do not fit the width");
    return keep_literal(solver, sort, (word){false, request->bits}, 1);
}

copse_term copse_bitvector(copse *solver, uint32_t width, uint64_t bits)
{
    return (copse_term){api_make(solver, make_bitvector, &(bitvector_request){width, bits})};
}

static _Noreturn void refuse_size(copse *solver)
{
    session_refuse(&solver->session, &(node){0}, "the number does not fit in 64 bits");
}

static uint64_t read_magnitude(copse *solver, mpz_srcptr number)
{
    if (mpz_size(number) > WORD_LIMBS)
        refuse_size(solver);
    uint64_t magnitude = 0;
    for (unsigned i = 0; i < WORD_LIMBS; i++)
        magnitude |= (uint64_t)mpz_getlimbn(number, i) << i * GMP_NUMB_BITS;
    return magnitude;
}

static int64_t read_signed(copse *solver, mpz_srcptr number)
{
    uint64_t magnitude = read_magnitude(solver, number);
    bool is_negative = mpz_sgn(number) < 0;
    if (magnitude - is_negative > INT64_MAX)
        refuse_size(solver);
    return is_negative ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
}

static void read_fraction(copse *solver, void *data)
{
    const reading_request *request = data;
    const value *found = api_value(solver, request->number);
    if (found->sort->kind != SORT_INT && found->sort->kind != SORT_REAL)
        api_reject(solver, "the value is not an Int or a Real");
    if (!request->numerator || !request->denominator)
        api_reject(solver, "the place for the number is NULL");
    mpq_srcptr number = found->literal->number;
    if (request->is_whole && mpz_cmp_ui(mpq_denref(number), 1) != 0)
        session_refuse(&solver->session, &(node){0}, "the number is not whole");
    int64_t numerator = read_signed(solver, mpq_numref(number));
    *request->denominator = read_signed(solver, mpq_denref(number));
    *request->numerator = numerator;
}

copse_status copse_value_integer(copse *solver, copse_value number, int64_t *whole)
{
    return api_call(solver, read_fraction, &(reading_request){number, true, whole, &(int64_t){0}});
}

copse_status copse_value_rational(copse *solver, copse_value number, int64_t *numerator,
                                  int64_t *denominator)
{
    return api_call(solver, read_fraction,
                    &(reading_request){number, false, numerator, denominator});
}

static void read_bits(copse *solver, void *data)
{
    const bits_request *request = data;
    const value *found = api_value(solver, request->bitvector);
    if (found->sort->kind != SORT_BITVECTOR)
        api_reject(solver, "the value is not a bit-vector");
    if (!request->bits)
        api_reject(solver, "the place for the bits is NULL");
    *request->bits = read_magnitude(solver, mpq_numref(found->literal->number));
}

copse_status copse_value_bitvector(copse *solver, copse_value bitvector, uint64_t *bits)
{
    return api_call(solver, read_bits, &(bits_request){bitvector, bits});
}
