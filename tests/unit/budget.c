/* The limits of a budget hold however the work is divided. */
#include "harness.h"

enum { MANY_ATTEMPTS = 100000, SHORT_TURN = 100 };

static void little_work(void *data)
{
    budget_tick(data, SHORT_TURN / 2);
}

static void endless_work(void *data)
{
    for (;;)
        budget_tick(data, 1);
}

static void make_short_attempts(void *data)
{
    for (uint32_t i = 0; i < MANY_ATTEMPTS; i++)
        assert_true(budget_attempt(data, SHORT_TURN, little_work, data));
}

static void short_attempts_do_not_hide_an_interrupt(void **state)
{
    (void)state;
    budget budget;
    budget_init(&budget);
    budget_set_limits(&budget, 0, 0);
    atomic_store(&budget.interrupted, true);
    assert_int_equal(budget_run(&budget, make_short_attempts, NULL, &budget), STOP_INTERRUPT);
}

static void outlast_a_turn(void *data)
{
    budget *budget = data;
    assert_false(budget_attempt(budget, SHORT_TURN, endless_work, budget));
    assert_int_equal(budget->ticks, SHORT_TURN);
    budget_tick(budget, SHORT_TURN);
}

static void a_turn_ends_on_its_tick_and_the_rest_goes_on(void **state)
{
    (void)state;
    budget budget;
    budget_init(&budget);
    assert_int_equal(budget_run(&budget, outlast_a_turn, NULL, &budget), STOP_NONE);
}

static void time_can_be_limited_in_ticks(void **state)
{
    (void)state;
    enum { LIMIT = 1000000 };
    budget budget;
    budget_init(&budget);
    budget_limit_ticks(&budget, LIMIT);
    assert_int_equal(budget_run(&budget, endless_work, NULL, &budget), STOP_TIMEOUT);
    assert_in_range(budget.ticks, LIMIT, LIMIT + LIMIT / 10);
    budget_limit_ticks(&budget, 0);
    assert_int_equal(budget_run(&budget, make_short_attempts, NULL, &budget), STOP_NONE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_attempts_do_not_hide_an_interrupt),
        cmocka_unit_test(a_turn_ends_on_its_tick_and_the_rest_goes_on),
        cmocka_unit_test(time_can_be_limited_in_ticks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
