/* The fuzzer's target is safe to give any input, and keeps compiling without clang. */
#include "../fuzz/target.h"
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void run(const char *script)
{
    assert_int_equal(LLVMFuzzerTestOneInput((const uint8_t *)script, strlen(script)), 0);
}

static void writes_no_file(void **state)
{
    (void)state;
    char folder[] = "/tmp/copse-fuzz-XXXXXX";
    char script[200];
    assert_non_null(mkdtemp(folder));
    snprintf(script, sizeof script, "(set-option :regular-output-channel \"%s/out\")(check-sat)",
             folder);
    run(script);
    assert_int_equal(rmdir(folder), 0);
}

/* With a timeout of years, this check goes on until it is interrupted. */
static void ends_a_script_that_lifts_its_limits(void **state)
{
    (void)state;
    run("(set-option :engine auto)(set-option :timeout 99999999999)(set-option :memory 0)"
        "(declare-datatype Nat ((zero) (succ (pred Nat))))(declare-fun f (Nat) Nat)"
        "(assert (forall ((x Nat) (y Nat)) (=> (= (f x) (f y)) (= x y))))"
        "(assert (forall ((x Nat)) (and (= (f (f x)) x) (distinct (f x) x))))(check-sat)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_no_file),
        cmocka_unit_test(ends_a_script_that_lifts_its_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
