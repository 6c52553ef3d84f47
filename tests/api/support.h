/* What the tests of the library share. They see nothing of copse but its header. */
#ifndef COPSE_TESTS_API_SUPPORT_H
#define COPSE_TESTS_API_SUPPORT_H

#include "copse.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define NATURALS "(declare-datatype Nat ((zero) (succ (pred Nat))))"
#define COUNT(array) (sizeof(array) / sizeof *(array))

static inline void expect_replies(copse *solver, const char *commands, const char *replies)
{
    copse_status status = copse_run(solver, commands);
    assert_string_equal(copse_output(solver), replies);
    assert_int_equal(status, COPSE_OK);
}

static inline int set_up(void **state)
{
    *state = copse_new();
    return copse_run(*state, NATURALS "(declare-const n Nat)") != COPSE_OK;
}

static inline int tear_down(void **state)
{
    copse_free(*state);
    return 0;
}

static inline copse_term apply2(copse *solver, const char *function, copse_term left,
                                copse_term right)
{
    return copse_apply(solver, function, 2, (copse_term[]){left, right});
}

static inline void expect_error(copse *solver, copse_status status, const char *message)
{
    assert_string_equal(copse_error(solver), message);
    assert_int_equal(copse_last_status(solver), status);
}

/* A test whose state is a solver that knows the naturals and a constant n. */
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

#endif
