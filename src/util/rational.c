#include "util/rational.h"

#include "util/gmp_guard.h"
#include "util/table.h"

#include <string.h>

enum {
    LIMB_BITS = 8 * sizeof(mp_limb_t),
    LIMBS_PER_WORD = sizeof(uint64_t) / sizeof(mp_limb_t),
    /* Larger operands count as out of memory. One gcd of this size takes about a second; doubling
     * it more than doubles the wait for an interrupt. */
    MOST_BYTES = 1 << 21,
    SHORT_LIMBS = 32, /* fit on the stack; for longer ones an allocation no longer matters */
};

static const mp_limb_t ONE = 1;

static uint64_t magnitude(int64_t integer)
{
    return integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
}

static int64_t small_denominator(rational number)
{
    return number.excess + 1;
}

static rational small_fraction(int64_t numerator, int64_t denominator)
{
    return (rational){.numerator = numerator, .excess = denominator - 1};
}

/* Stein's algorithm, after one division that evens out the sizes. */
static int64_t word_gcd(int64_t left, int64_t right)
{
    uint64_t small = magnitude(left) < magnitude(right) ? magnitude(left) : magnitude(right);
    uint64_t large = magnitude(left) ^ magnitude(right) ^ small;
    if (small <= 1)
        return small ? 1 : (int64_t)large;
    large %= small;
    if (large == 0)
        return (int64_t)small;
    int twos = __builtin_ctzll(small | large);
    small >>= __builtin_ctzll(small);
    while (large) {
        large >>= __builtin_ctzll(large);
        uint64_t least = small < large ? small : large;
        large = (small ^ large ^ least) - least;
        small = least;
    }
    return (int64_t)(small << twos);
}

static void view_word(mpz_ptr view, mp_limb_t *limbs, int64_t integer)
{
    for (unsigned i = 0; i < LIMBS_PER_WORD; i++)
        limbs[i] = (mp_limb_t)(magnitude(integer) >> i * LIMB_BITS);
    *view = (__typeof__(*view)){0};
    mpz_roinit_n(view, limbs, integer < 0 ? -LIMBS_PER_WORD : LIMBS_PER_WORD);
}

mpq_srcptr rational_to_gmp(rational number, rational_view *view)
{
    if (rational_is_big(number))
        return number.big;
    view_word(mpq_numref(view->number), view->limbs[0], number.numerator);
    view_word(mpq_denref(view->number), view->limbs[1], small_denominator(number));
    return view->number;
}

static bool read_word(mpz_srcptr integer, int64_t *word)
{
    if (mpz_size(integer) > LIMBS_PER_WORD)
        return false;
    uint64_t bits = 0;
    for (unsigned i = 0; i < LIMBS_PER_WORD; i++)
        bits |= (uint64_t)mpz_getlimbn(integer, i) << i * LIMB_BITS;
    if (bits > INT64_MAX)
        return false;
    *word = (int64_t)bits * mpz_sgn(integer);
    return true;
}

rational rational_borrow(mpq_srcptr number)
{
    int64_t numerator = 0;
    int64_t denominator = 0;
    if (read_word(mpq_numref(number), &numerator) && read_word(mpq_denref(number), &denominator))
        return small_fraction(numerator, denominator);
    return (rational){.big = number, .excess = -1};
}

static void copy_digits(arena *arena, mpz_ptr copy, mpz_srcptr integer, int sign)
{
    size_t size = mpz_size(integer);
    const mp_limb_t *limbs = arena_copy(arena, mpz_limbs_read(integer), size * sizeof *limbs);
    mpz_roinit_n(copy, limbs, (mp_size_t)size * sign);
}

/* sign * |numerator| / |denominator|, where the two have no common factor. */
static rational from_parts(arena *arena, int sign, mpz_srcptr numerator, mpz_srcptr denominator)
{
    int64_t above = 0;
    int64_t below = 0;
    if (read_word(numerator, &above) && read_word(denominator, &below))
        return small_fraction(sign * (int64_t)magnitude(above), (int64_t)magnitude(below));
    budget_tick(arena->budget, 2 + (mpz_size(numerator) + mpz_size(denominator)) / 16);
    mpq_ptr copy = arena_allocate(arena, sizeof(mpq_t));
    copy_digits(arena, mpq_numref(copy), numerator, sign);
    if (mpz_cmp_ui(denominator, 1) == 0)
        mpz_roinit_n(mpq_denref(copy), &ONE, 1);
    else
        copy_digits(arena, mpq_denref(copy), denominator, 1);
    return (rational){.big = copy, .excess = -1};
}

rational rational_from_gmp(arena *arena, mpq_srcptr number)
{
    return from_parts(arena, mpq_sgn(number), mpq_numref(number), mpq_denref(number));
}

/* GMP's result, which a stop must free while it is being copied. */
typedef struct {
    budget_resource resource;
    mpq_t number;
} gmp_result;

static void release_result(budget_resource *resource)
{
    mpq_clear(((gmp_result *)resource)->number);
}

static size_t limb_count(mpq_srcptr number)
{
    return mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number));
}

typedef void gmp_operation(mpq_ptr result, mpq_srcptr left, mpq_srcptr right);

static rational compute(arena *arena, gmp_operation *operation, rational left, rational right)
{
    budget *budget = arena->budget;
    rational_view views[2];
    mpq_srcptr first = rational_to_gmp(left, &views[0]);
    mpq_srcptr second = rational_to_gmp(right, &views[1]);
    size_t limbs = limb_count(first) + limb_count(second);
    if (limbs > MOST_BYTES / sizeof(mp_limb_t))
        budget_stop(budget, STOP_MEMORY);
    uint64_t bits = (uint64_t)limbs * LIMB_BITS;
    require_time_for_call(budget, 16 + gmp_ticks(GMP_GCD, bits / 2, bits / 2));
    require_room_for_number(budget, bits);

    gmp_result result = {.resource.release = release_result};
    mpq_init(result.number);
    budget_hold(budget, &result.resource);
    operation(result.number, first, second);
    rational copy = rational_from_gmp(arena, result.number);
    budget_let_go(budget, &result.resource);
    mpq_clear(result.number);
    return copy;
}

int rational_compare_fractions(rational left, rational right)
{
    int64_t first = 0;
    int64_t second = 0;
    if (!rational_is_big(left) && !rational_is_big(right) &&
        !__builtin_mul_overflow(left.numerator, small_denominator(right), &first) &&
        !__builtin_mul_overflow(right.numerator, small_denominator(left), &second))
        return (first > second) - (first < second);
    rational_view views[2];
    int order = mpq_cmp(rational_to_gmp(left, &views[0]), rational_to_gmp(right, &views[1]));
    return (order > 0) - (order < 0);
}

/* Knuth's method: only a factor that the denominators share can cancel. */
static bool add_words(rational left, rational right, rational *sum)
{
    int64_t shared = word_gcd(small_denominator(left), small_denominator(right));
    int64_t left_rest = small_denominator(left) / shared;
    int64_t first = 0;
    int64_t second = 0;
    int64_t numerator = 0;
    int64_t denominator = 0;
    if (__builtin_mul_overflow(left.numerator, small_denominator(right) / shared, &first) ||
        __builtin_mul_overflow(right.numerator, left_rest, &second) ||
        __builtin_add_overflow(first, second, &numerator) || numerator == INT64_MIN)
        return false;
    int64_t cancelled = word_gcd(numerator, shared);
    if (__builtin_mul_overflow(left_rest, small_denominator(right) / cancelled, &denominator))
        return false;
    *sum = small_fraction(numerator / cancelled, denominator);
    return true;
}

/* Short integers are worked on limb by limb, which spares GMP's allocations. */
static bool are_short_integers(rational left, rational right, rational_view views[2],
                               mpz_srcptr operands[2])
{
    if (!rational_is_integer(left) || !rational_is_integer(right))
        return false;
    mpz_srcptr first = mpq_numref(rational_to_gmp(left, &views[0]));
    mpz_srcptr second = mpq_numref(rational_to_gmp(right, &views[1]));
    bool is_ordered = mpz_cmpabs(first, second) >= 0;
    operands[0] = is_ordered ? first : second;
    operands[1] = is_ordered ? second : first;
    return mpz_size(operands[0]) <= SHORT_LIMBS;
}

static rational from_limbs(arena *arena, int sign, const mp_limb_t *limbs, size_t size)
{
    mpz_t integer;
    mpz_t one;
    mpz_roinit_n(integer, limbs, (mp_size_t)size);
    budget_tick(arena->budget, 2 + size / 2);
    return from_parts(arena, sign, integer, mpz_roinit_n(one, &ONE, 1));
}

/* The first is the larger in size, and neither is 0. */
static rational add_short_integers(arena *arena, mpz_srcptr large, mpz_srcptr small)
{
    mp_limb_t limbs[SHORT_LIMBS + 1];
    mp_size_t size = (mp_size_t)mpz_size(large);
    mp_size_t small_size = (mp_size_t)mpz_size(small);
    limbs[size] =
        mpz_sgn(large) == mpz_sgn(small)
            ? mpn_add(limbs, mpz_limbs_read(large), size, mpz_limbs_read(small), small_size)
            : mpn_sub(limbs, mpz_limbs_read(large), size, mpz_limbs_read(small), small_size);
    return from_limbs(arena, mpz_sgn(large), limbs, (size_t)size + 1);
}

static rational multiply_short_integers(arena *arena, mpz_srcptr large, mpz_srcptr small)
{
    mp_limb_t limbs[2 * SHORT_LIMBS];
    mpn_mul(limbs, mpz_limbs_read(large), (mp_size_t)mpz_size(large), mpz_limbs_read(small),
            (mp_size_t)mpz_size(small));
    return from_limbs(arena, mpz_sgn(large) * mpz_sgn(small), limbs,
                      mpz_size(large) + mpz_size(small));
}

rational rational_add_fractions(arena *arena, rational left, rational right)
{
    if (rational_is_zero(left) || rational_is_zero(right))
        return rational_is_zero(left) ? right : left;
    rational sum;
    if (!rational_is_big(left) && !rational_is_big(right) && add_words(left, right, &sum))
        return sum;
    rational_view views[2];
    mpz_srcptr operands[2];
    if (are_short_integers(left, right, views, operands))
        return add_short_integers(arena, operands[0], operands[1]);
    return compute(arena, mpq_add, left, right);
}

static bool multiply_words(rational left, rational right, rational *product)
{
    int64_t first = word_gcd(left.numerator, small_denominator(right));
    int64_t second = word_gcd(right.numerator, small_denominator(left));
    int64_t numerator = 0;
    int64_t denominator = 0;
    if (__builtin_mul_overflow(left.numerator / first, right.numerator / second, &numerator) ||
        __builtin_mul_overflow(small_denominator(left) / second, small_denominator(right) / first,
                               &denominator) ||
        numerator == INT64_MIN)
        return false;
    *product = small_fraction(numerator, denominator);
    return true;
}

rational rational_multiply_fractions(arena *arena, rational left, rational right)
{
    if (rational_is_zero(left) || rational_is(right, 1))
        return left;
    if (rational_is_zero(right) || rational_is(left, 1))
        return right;
    rational product;
    if (!rational_is_big(left) && !rational_is_big(right) && multiply_words(left, right, &product))
        return product;
    rational_view views[2];
    mpz_srcptr operands[2];
    if (are_short_integers(left, right, views, operands))
        return multiply_short_integers(arena, operands[0], operands[1]);
    return compute(arena, mpq_mul, left, right);
}

rational rational_negate_big(arena *arena, rational number)
{
    return from_parts(arena, -mpq_sgn(number.big), mpq_numref(number.big), mpq_denref(number.big));
}

rational rational_invert(arena *arena, rational divisor)
{
    int sign = rational_sign(divisor);
    if (rational_is_big(divisor))
        return from_parts(arena, sign, mpq_denref(divisor.big), mpq_numref(divisor.big));
    return small_fraction(sign * small_denominator(divisor), sign * divisor.numerator);
}

rational rational_divide(arena *arena, rational dividend, rational divisor)
{
    return rational_multiply(arena, dividend, rational_invert(arena, divisor));
}

static void gmp_divide_exactly(mpq_ptr result, mpq_srcptr dividend, mpq_srcptr divisor)
{
    mpz_divexact(mpq_numref(result), mpq_numref(dividend), mpq_numref(divisor));
}

rational rational_divide_exactly(arena *arena, rational dividend, rational divisor)
{
    if (rational_is_big(dividend) || rational_is_big(divisor))
        return compute(arena, gmp_divide_exactly, dividend, divisor);
    return rational_of(dividend.numerator / divisor.numerator);
}

static void gmp_floor(mpq_ptr result, mpq_srcptr number, mpq_srcptr unused)
{
    (void)unused;
    mpz_fdiv_q(mpq_numref(result), mpq_numref(number), mpq_denref(number));
}

rational rational_floor(arena *arena, rational number)
{
    if (rational_is_integer(number))
        return number;
    if (rational_is_big(number))
        return compute(arena, gmp_floor, number, rational_of(0));
    return rational_of(number.numerator / small_denominator(number) - (number.numerator < 0));
}

rational rational_ceiling(arena *arena, rational number)
{
    if (rational_is_integer(number))
        return number;
    return rational_add(arena, rational_floor(arena, number), rational_of(1));
}

rational rational_div(arena *arena, rational dividend, rational divisor)
{
    rational exact = rational_divide(arena, dividend, divisor);
    return rational_sign(divisor) > 0 ? rational_floor(arena, exact)
                                      : rational_ceiling(arena, exact);
}

rational rational_mod(arena *arena, rational dividend, rational divisor)
{
    rational multiple = rational_multiply(arena, rational_div(arena, dividend, divisor), divisor);
    return rational_subtract(arena, dividend, multiple);
}

rational rational_denominator(arena *arena, rational number)
{
    if (!rational_is_big(number))
        return rational_of(small_denominator(number));
    mpz_srcptr denominator = mpq_denref(number.big);
    return from_limbs(arena, 1, mpz_limbs_read(denominator), mpz_size(denominator));
}

rational rational_numerator(arena *arena, rational number)
{
    return rational_multiply(arena, number, rational_denominator(arena, number));
}

static void gmp_gcd(mpq_ptr result, mpq_srcptr left, mpq_srcptr right)
{
    mpz_gcd(mpq_numref(result), mpq_numref(left), mpq_numref(right));
    if (mpz_cmp_ui(mpq_denref(left), 1) != 0 || mpz_cmp_ui(mpq_denref(right), 1) != 0)
        mpz_lcm(mpq_denref(result), mpq_denref(left), mpq_denref(right));
}

rational rational_gcd(arena *arena, rational left, rational right)
{
    if (rational_is_big(left) || rational_is_big(right))
        return compute(arena, gmp_gcd, left, right);
    if ((left.excess | right.excess) == 0)
        return rational_of(word_gcd(left.numerator, right.numerator));
    int64_t shared = word_gcd(small_denominator(left), small_denominator(right));
    int64_t denominator = 0;
    if (__builtin_mul_overflow(small_denominator(left) / shared, small_denominator(right),
                               &denominator))
        return compute(arena, gmp_gcd, left, right);
    return small_fraction(word_gcd(left.numerator, right.numerator), denominator);
}

rational rational_lcm(arena *arena, rational left, rational right)
{
    if (rational_is_zero(left))
        return left;
    rational rest = rational_divide(arena, left, rational_gcd(arena, left, right));
    return rational_abs(arena, rational_multiply(arena, rest, right));
}

uint64_t rational_bits(rational number)
{
    if (rational_is_big(number))
        return mpz_sizeinbase(mpq_numref(number.big), 2) +
               mpz_sizeinbase(mpq_denref(number.big), 2);
    return 128U - (unsigned)__builtin_clzll(magnitude(number.numerator) | 1) -
           (unsigned)__builtin_clzll((uint64_t)small_denominator(number));
}

uint32_t rational_hash(rational number)
{
    if (!rational_is_big(number))
        return hash_mix((uint32_t)number.excess, (uint64_t)number.numerator);
    mpz_srcptr numerator = mpq_numref(number.big);
    uint32_t hash = hash_bytes(mpz_limbs_read(numerator), mpz_size(numerator) * sizeof(mp_limb_t));
    return hash_mix(hash, mpz_getlimbn(mpq_denref(number.big), 0));
}
