/* Rationals agree with GMP, above all where they outgrow a machine word. */
#include "harness.h"

#include "util/rational.h"

static void random_integer(trial *trial, mpz_ptr integer)
{
    static const unsigned powers[] = {0, 1, 3, 31, 32, 62, 63, 64, 130};
    mpz_ui_pow_ui(integer, 2, powers[random_below(trial, sizeof powers / sizeof *powers)]);
    mpz_add_ui(integer, integer, random_below(trial, 5));
    mpz_sub_ui(integer, integer, 2);
    if (random_below(trial, 2))
        mpz_neg(integer, integer);
}

static rational random_rational(trial *trial, mpq_ptr number)
{
    random_integer(trial, mpq_numref(number));
    random_integer(trial, mpq_denref(number));
    if (random_below(trial, 2) || mpz_sgn(mpq_denref(number)) == 0)
        mpz_set_ui(mpq_denref(number), 1);
    mpq_canonicalize(number);
    return rational_from_gmp(trial->arena, number);
}

static void assert_is(rational found, mpq_srcptr expected)
{
    rational_view view;
    assert_true(mpq_equal(rational_to_gmp(found, &view), expected));
    assert_true(rational_equal(found, rational_borrow(expected)));
    assert_int_equal(rational_hash(found), rational_hash(rational_borrow(expected)));
}

static void check_division(arena *arena, rational left, rational right)
{
    rational quotient = rational_div(arena, left, right);
    rational rest = rational_mod(arena, left, right);
    assert_true(rational_is_integer(quotient));
    assert_true(rational_sign(rest) >= 0);
    assert_true(rational_compare(rest, rational_abs(arena, right)) < 0);
    assert_true(rational_equal(rational_add_product(arena, rest, quotient, right), left));

    rational divisor = rational_gcd(arena, left, right);
    rational first = rational_divide(arena, left, divisor);
    rational second = rational_divide(arena, right, divisor);
    if (rational_is_integer(left) && rational_is_integer(right))
        assert_true(rational_equal(rational_divide_exactly(arena, left, divisor), first));
    assert_true(rational_is_integer(first) && rational_is_integer(second));
    assert_true(rational_is(rational_gcd(arena, first, second), 1));
    assert_true(rational_equal(rational_multiply(arena, divisor, rational_lcm(arena, left, right)),
                               rational_abs(arena, rational_multiply(arena, left, right))));
}

static void compare_with_gmp(trial *trial)
{
    arena *arena = trial->arena;
    mpq_ptr first = store_scratch(trial->store, 0);
    mpq_ptr second = store_scratch(trial->store, 1);
    mpq_ptr expected = store_scratch(trial->store, 2);
    rational left = random_rational(trial, first);
    rational right = random_rational(trial, second);
    int order = mpq_cmp(first, second);
    assert_int_equal(rational_compare(left, right), (order > 0) - (order < 0));
    mpq_add(expected, first, second);
    assert_is(rational_add(arena, left, right), expected);
    mpq_sub(expected, first, second);
    assert_is(rational_subtract(arena, left, right), expected);
    mpq_mul(expected, first, second);
    assert_is(rational_multiply(arena, left, right), expected);
    mpq_set_z(expected, mpq_numref(first));
    assert_is(rational_numerator(arena, left), expected);
    mpz_fdiv_q(mpq_numref(expected), mpq_numref(first), mpq_denref(first));
    assert_is(rational_floor(arena, left), expected);
    mpz_cdiv_q(mpq_numref(expected), mpq_numref(first), mpq_denref(first));
    assert_is(rational_ceiling(arena, left), expected);
    if (rational_is_zero(right))
        return;
    mpq_div(expected, first, second);
    assert_is(rational_divide(arena, left, right), expected);
    check_division(arena, left, right);
}

static void operations_agree_with_gmp(void **state)
{
    (void)state;
    run_trials(20000, compare_with_gmp);
}

static void square_for_ever(void *data)
{
    arena *arena = arena_open(data);
    for (rational number = rational_of(3);;)
        number = rational_multiply(arena, number, number);
}

static void a_growing_number_meets_the_memory_limit(void **state)
{
    (void)state;
    budget budget;
    budget_init(&budget);
    budget_set_limits(&budget, 0, 1 << 20);
    assert_int_equal(budget_run(&budget, square_for_ever, NULL, &budget), STOP_MEMORY);
    assert_int_equal(budget.memory, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_agree_with_gmp),
        cmocka_unit_test(a_growing_number_meets_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
