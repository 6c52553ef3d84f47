/* Runs the program's own main in a child process, with each allocation failing in turn. The
 * script's numbers make GMP allocate, which only the program can intercept. */
#include "allocator.h"
#include "support.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* The linker chooses these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
int __real_main(int count, char **words);
int __wrap_main(void);
/* NOLINTEND(bugprone-reserved-identifier) */

static const char script[] = "(declare-const x Real)"
                             "(assert (= x (* 0.5 100000000000000000000 100000000000000000000)))"
                             "(check-sat) (get-value (x))";
static const char replies[] = "sat\n((x 5000000000000000000000000000000000000000.0))\n";

enum { NOTHING_FAILED = 77 };

static _Noreturn void be_the_program(int input, int output, unsigned long successes)
{
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    allocator_fail_after(successes);
    int status = __real_main(3, (char *[]){"copse", "--check-models", "/dev/stdin", NULL});
    _Exit(allocator_has_failed() ? status : NOTHING_FAILED);
}

static int run_program(unsigned long successes, char *printed, size_t room)
{
    int input[2], output[2];
    assert_int_equal(pipe(input), 0);
    assert_int_equal(pipe(output), 0);
    assert_int_equal(write(input[1], script, strlen(script)), strlen(script));
    close(input[1]);
    pid_t child = fork();
    if (child == 0)
        be_the_program(input[0], output[1], successes);
    close(input[0]);
    close(output[1]);
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    ssize_t length = read(output[0], printed, room - 1);
    close(output[0]);
    printed[length > 0 ? length : 0] = '\0';
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void each_failure_is_reported(void **state)
{
    (void)state;
    char printed[1024];
    unsigned long successes = 0;
    unsigned without_solver = 0;
    for (int status; (status = run_program(successes, printed, sizeof printed)) != NOTHING_FAILED;
         successes = allocator_next_trial(successes)) {
        bool is_error = strstr(printed, "out of memory\")\n") != NULL;
        /* A check that ran out of memory says unknown, and then has a candidate. */
        bool is_unknown = strncmp(printed, "unknown\n((x ", strlen("unknown\n((x ")) == 0;
        if (status != (is_error ? EXIT_FAILURE : EXIT_SUCCESS) || strstr(printed, "unsat") ||
            !(strstr(printed, "(error ") || is_unknown || strcmp(printed, replies) == 0))
            fail_msg("after %lu allocations: status %d and %s", successes, status, printed);
        without_solver += strstr(printed, "(error \"out of memory\")") != NULL;
    }
    assert_string_equal(printed, replies);
    assert_true(without_solver > 2);
}

int __wrap_main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_failure_is_reported)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
