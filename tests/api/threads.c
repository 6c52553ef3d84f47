/* Solvers in several threads, and interrupts from another one. */
#include "support.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum { ROUNDS = 300, FLAGS = 900, CLAUSES = 5 * FLAGS };

typedef struct {
    const char *declaration;
    const char *cycle_verdict;
    int right_rounds;
} worker;

static void *work(void *data)
{
    worker *worker = data;
    copse *solver = copse_new();
    for (int round = 0; round < ROUNDS; round++) {
        copse_push(solver);
        copse_run(solver, worker->declaration);
        copse_run(solver, "(declare-const n Nat) (check-sat-assuming ((= n (succ n))))");
        worker->right_rounds += strcmp(copse_output(solver), worker->cycle_verdict) == 0;
        copse_pop(solver);
    }
    copse_free(solver);
    return NULL;
}

static void two_solvers_share_nothing(void **state)
{
    (void)state;
    worker workers[] = {{NATURALS, "unsat\n", 0},
                        {"(declare-codatatype Nat ((zero) (succ (pred Nat))))", "sat\n", 0}};
    pthread_t threads[COUNT(workers)];
    for (size_t i = 0; i < COUNT(workers); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    for (size_t i = 0; i < COUNT(workers); i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(workers[0].right_rounds, ROUNDS);
    assert_int_equal(workers[1].right_rounds, ROUNDS);
}

enum { DEPTH = 5000 };

static void feed(copse *solver, const char *piece, int times)
{
    while (times-- > 0)
        copse_feed(solver, piece, strlen(piece));
}

static void *solve_deep_problem(void *solver)
{
    copse_begin(solver, "deep", false);
    feed(solver, "(push 1)" NATURALS "(declare-const n Nat) (assert (= n ", 1);
    feed(solver, "(succ ", DEPTH);
    feed(solver, "n", 1);
    feed(solver, ")", DEPTH);
    feed(solver, ")) (check-sat) (pop 1)", 1);
    copse_end(solver, NULL);
    return NULL;
}

static void a_solver_may_move_to_ever_smaller_stacks(void **state)
{
    (void)state;
    copse *solver = copse_new();
    for (size_t kilobytes = 1024; kilobytes >= 128; kilobytes /= 2) {
        pthread_attr_t attributes;
        pthread_t thread;
        pthread_attr_init(&attributes);
        assert_int_equal(pthread_attr_setstacksize(&attributes, kilobytes << 10), 0);
        assert_int_equal(pthread_create(&thread, &attributes, solve_deep_problem, solver), 0);
        pthread_join(thread, NULL);
        pthread_attr_destroy(&attributes);
        assert_string_equal(copse_output(solver), "unsat\n");
    }
    copse_free(solver);
}

/* Random clauses, so many that no solver refutes them in a lifetime. */
static void assert_hard_problem(copse *solver)
{
    copse_term flags[FLAGS];
    for (int i = 0; i < FLAGS; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "p%d", i);
        flags[i] = copse_constant(solver, name, copse_parse_sort(solver, "Bool"));
    }
    uint64_t random = 1;
    for (int i = 0; i < CLAUSES; i++) {
        copse_term literals[3];
        for (size_t j = 0; j < COUNT(literals); j++) {
            random = random * UINT64_C(6364136223846793005) + 1;
            copse_term flag = flags[(random >> 24) % FLAGS];
            literals[j] = random >> 63 ? flag : copse_apply(solver, "not", 1, &flag);
        }
        assert_int_equal(copse_assert(solver, copse_apply(solver, "or", 3, literals)), COPSE_OK);
    }
}

typedef struct {
    copse *solver;
    atomic_bool is_over;
} running_check;

static void *keep_interrupting(void *data)
{
    running_check *check = data;
    while (!atomic_load(&check->is_over)) {
        nanosleep(&(struct timespec){.tv_nsec = 30000000}, NULL);
        copse_interrupt(check->solver);
    }
    return NULL;
}

static void an_interrupt_ends_only_the_running_check(void **state)
{
    (void)state;
    running_check check = {copse_new(), false};
    copse_push(check.solver);
    assert_hard_problem(check.solver);
    pthread_t interrupter;
    assert_int_equal(pthread_create(&interrupter, NULL, keep_interrupting, &check), 0);
    copse_verdict verdict = copse_check(check.solver, 0, NULL);
    atomic_store(&check.is_over, true);
    pthread_join(interrupter, NULL);
    assert_int_equal(verdict, COPSE_UNKNOWN);
    assert_string_equal(copse_reason_unknown(check.solver), "interrupted");

    copse_interrupt(check.solver);
    expect_replies(check.solver, "(pop 1) (check-sat)", "sat\n");
    copse_free(check.solver);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_solvers_share_nothing),
                                       cmocka_unit_test(a_solver_may_move_to_ever_smaller_stacks),
                                       cmocka_unit_test(an_interrupt_ends_only_the_running_check)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
