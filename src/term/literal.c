/* Numbers are copied into the store's arena and read in place, so GMP allocates nothing here. */
#include "term/literal.h"

#include "term/intern.h"

enum { DIGIT_BITS = 32, DIGITS_PER_LIMB = GMP_NUMB_BITS / DIGIT_BITS, LETTERS = 26 };

typedef struct {
    const sort *sort;
    mpq_srcptr number;
} literal_key;

static bool same_literal(const term *candidate, const void *wanted)
{
    const literal_key *key = wanted;
    return candidate->kind == TERM_LITERAL && candidate->sort == key->sort &&
           mpq_equal(candidate->number, key->number);
}

static uint32_t hash_integer(uint32_t hash, mpz_srcptr number)
{
    hash = hash_mix(hash, (uint64_t)mpz_sgn(number));
    return hash_mix(hash, hash_bytes(mpz_limbs_read(number), mpz_size(number) * sizeof(mp_limb_t)));
}

static void view_as_integer(mpz_ptr view, const mp_limb_t *limbs, mpz_srcptr like)
{
    mpz_roinit_n(view, limbs, (mp_size_t)mpz_size(like) * mpz_sgn(like));
}

static void copy_integer(store *store, mpz_ptr copy, mpz_srcptr number)
{
    size_t size = mpz_size(number);
    mp_limb_t *limbs = ARENA_ARRAY(&store->objects, mp_limb_t, size ? size : 1);
    memcpy(limbs, mpz_limbs_read(number), size * sizeof *limbs);
    view_as_integer(copy, limbs, number);
}

term *term_literal(store *store, sort *sort, mpq_srcptr number)
{
    uint32_t hash = hash_integer(hash_integer(sort->id, mpq_numref(number)), mpq_denref(number));
    term *found = index_find(store, hash, same_literal, &(literal_key){sort, number});
    if (found)
        return found;
    mpq_ptr copy = arena_allocate(&store->objects, sizeof(mpq_t));
    copy_integer(store, mpq_numref(copy), mpq_numref(number));
    copy_integer(store, mpq_denref(copy), mpq_denref(number));
    term *fresh = term_allocate(store, TERM_LITERAL, sort, NULL, 0);
    fresh->hash = hash;
    fresh->number = copy;
    return term_register(store, fresh);
}

term *term_integer(store *store, sort *sort, mpz_srcptr number)
{
    const mp_limb_t one = 1;
    mpq_t fraction;
    view_as_integer(mpq_numref(fraction), mpz_limbs_read(number), number);
    mpz_roinit_n(mpq_denref(fraction), &one, 1);
    return term_literal(store, sort, fraction);
}

/* The number whose digits are these, each plus the offset. */
static term *literal_from_digits(store *store, sort *sort, const uint32_t *digits, size_t count,
                                 uint32_t offset)
{
    arena *scratch = arena_open(store->budget);
    size_t size = count / DIGITS_PER_LIMB + 1;
    mp_limb_t *limbs = ARENA_ARRAY(scratch, mp_limb_t, size);
    for (size_t i = 0; i < count; i++)
        limbs[i / DIGITS_PER_LIMB] |= (mp_limb_t)(digits[i] + offset)
                                      << i % DIGITS_PER_LIMB * DIGIT_BITS;
    mpz_t number;
    term *literal = term_integer(store, sort, mpz_roinit_n(number, limbs, (mp_size_t)size));
    arena_close(scratch);
    return literal;
}

term *term_string(store *store, const uint32_t *code_points, size_t length)
{
    return literal_from_digits(store, sort_builtin(store, SORT_STRING, 0), code_points, length, 1);
}

term *term_nth_literal(store *store, sort *sort, uint64_t index)
{
    if (sort->kind != SORT_STRING) {
        const uint32_t digits[] = {(uint32_t)index, (uint32_t)(index >> DIGIT_BITS)};
        return literal_from_digits(store, sort, digits, 2, 0);
    }
    uint32_t letters[16];
    size_t length = 0;
    for (; index > 0; index = (index - 1) / LETTERS)
        letters[length++] = 'a' + (uint32_t)((index - 1) % LETTERS);
    return term_string(store, letters, length);
}

uint64_t literal_bits(const term *literal)
{
    return (uint64_t)(mpz_size(mpq_numref(literal->number)) +
                      mpz_size(mpq_denref(literal->number))) *
           GMP_LIMB_BITS;
}

size_t string_length(const term *string)
{
    mpz_srcptr digits = mpq_numref(string->number);
    return mpz_sgn(digits) ? (mpz_sizeinbase(digits, 2) + DIGIT_BITS - 1) / DIGIT_BITS : 0;
}

uint32_t string_code_point(const term *string, size_t index)
{
    mp_limb_t limb = mpz_getlimbn(mpq_numref(string->number), (mp_size_t)(index / DIGITS_PER_LIMB));
    return (uint32_t)(limb >> index % DIGITS_PER_LIMB * DIGIT_BITS) - 1;
}
