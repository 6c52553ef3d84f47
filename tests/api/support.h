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

#endif
