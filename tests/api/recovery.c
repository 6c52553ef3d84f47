/* Makes each allocation of some scripts fail in turn. The command that meets the failure must say
 * so and change nothing: run again, it and all that follow give the usual replies. */
#include "allocator.h"
#include "support.h"

typedef struct {
    const char *command, *reply;
} step;

static const step ground[] = {
    {NATURALS, ""},
    {"(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T))))))", ""},
    {"(declare-const n Nat)", ""},
    {"(push 2)", ""},
    {"(declare-const xs (List Nat))", ""},
    {"(assert (! (= xs (cons (succ n) nil)) :named one))", ""},
    {"(assert (! (match xs ((nil false) ((cons h t) (= h (succ zero))))) :named two))", ""},
    {"(check-sat)", "sat\n"},
    {"(get-value (n (head xs)))", "((n zero) ((head xs) (succ zero)))\n"},
    {"(check-sat-assuming ((is-succ n)))", "unsat\n"},
    {"(get-unsat-core)", "(one two)\n"},
    {"(pop 2)", ""},
    {"(assert (= n (succ zero)))", ""},
    {"(check-sat)", "sat\n"},
    {"(get-model)", "(\n  (define-fun n () Nat (succ zero))\n)\n"},
    {"(reset)", ""},
    {"(check-sat)", "sat\n"},
    {NULL, NULL},
};

static const step quantified[] = {
    {"(declare-codatatype Conat ((zero) (succ (pred Conat))))", ""},
    {"(declare-const n Conat)", ""},
    {"(assert (forall ((m Conat)) (=> (= m (succ m)) (= m n))))", ""},
    {"(check-sat)", "sat\n"},
    {"(get-value ((fin n) (= n (succ n))))", "(((fin n) false) ((= n (succ n)) true))\n"},
    {"(get-qe (exists ((m Conat)) (and (fin m) (= m (succ m)))))", "false\n"},
    {"(check-sat-assuming ((fin n)))", "unsat\n"},
    {NULL, NULL},
};

static const step recursive[] = {
    {NATURALS, ""},
    {"(define-fun-rec twice ((n Nat)) Nat (match n ((zero n) ((succ m) (succ (succ (twice m)))))))",
     ""},
    {"(declare-const n Nat)", ""},
    {"(check-sat-assuming ((= (twice n) (succ (succ zero)))))", "sat\n"},
    {"(get-value (n))", "((n (succ zero)))\n"},
    {"(check-sat-assuming ((= (twice n) (succ zero))))", "unsat\n"},
    {NULL, NULL},
};

static const step unrolled[] = {
    {"(set-option :engine unroll)", ""},
    {"(set-option :sat-core own)", ""},
    {NATURALS, ""},
    {"(declare-const n Nat)", ""},
    {"(assert (or (= n (succ zero)) (= (succ n) (succ (succ (succ zero))))))", ""},
    {"(check-sat)", "sat\n"},
    {"(check-sat-assuming ((is-succ (pred n))))", "sat\n"},
    {"(check-sat-assuming ((is-zero n)))", "unsat\n"},
    {NULL, NULL},
};

static bool admits_failure(copse *solver, copse_status status)
{
    const char *reply = copse_output(solver);
    if (status == COPSE_OK && strcmp(reply, "unknown\n") == 0) {
        const char *reason = copse_reason_unknown(solver);
        return reason && strcmp(reason, "memout") == 0;
    }
    return status == COPSE_NO_MEMORY || status == COPSE_OUTPUT_FAILED ||
           strncmp(reply, "(error ", strlen("(error ")) == 0;
}

static void take_step(copse *solver, const step *next, unsigned long successes)
{
    bool had_failed = allocator_has_failed();
    copse_status status = copse_run(solver, next->command);
    if (status == COPSE_OK && strcmp(copse_output(solver), next->reply) == 0)
        return;
    if (had_failed || !allocator_has_failed() || !admits_failure(solver, status))
        fail_msg("with a failure after %lu allocations, %s gave %s", successes, next->command,
                 copse_output(solver));
    expect_replies(solver, next->command, next->reply);
}

static void recovers_from_each_failure(void **state)
{
    unsigned long successes = 0;
    do {
        allocator_fail_after(successes);
        copse *solver = copse_new();
        for (const step *next = *state; solver && next->command; next++)
            take_step(solver, next, successes);
        copse_free(solver);
        successes = allocator_next_trial(successes);
    } while (allocator_has_failed());
    assert_true(successes > 10);
}

#define ON(script) \
    ((struct CMUnitTest){#script, recovers_from_each_failure, 0, 0, (void *)(script)})

int main(void)
{
    const struct CMUnitTest tests[] = {ON(ground), ON(quantified), ON(recursive), ON(unrolled)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
