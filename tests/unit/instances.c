/* The checker for instances, and the prover's scopes. */
#include "harness.h"

#include "quantifier/instance_check.h"
#include "quantifier/instance_terms.h"
#include "quantifier/prover.h"
#include "theory/arith/linear.h"

typedef struct {
    store *store;
    sort *integer;
    symbol *f, *g;
    term *x, *y, *a, *b, *one;
} vocabulary;

static vocabulary vocabulary_of(store *store)
{
    sort *integer = sort_builtin(store, SORT_INT, 0);
    return (vocabulary){store,
                        integer,
                        symbol_function(store, "f", 1, &integer, integer),
                        symbol_function(store, "g", 1, &integer, integer),
                        term_variable(store, "x", integer),
                        term_variable(store, "y", integer),
                        term_fresh_constant(store, "a", integer),
                        term_fresh_constant(store, "b", integer),
                        term_rational(store, integer, rational_of(1))};
}

static term *call(const vocabulary *words, symbol *function, term *argument)
{
    return term_apply(words->store, function, &argument);
}

/* f(left + 1) < right */
static term *claim(const vocabulary *words, term *left, term *right)
{
    term *next = term_arithmetic(words->store, OPERATOR_ADD, left, words->one);
    return term_arithmetic(words->store, OPERATOR_LESS, call(words, words->f, next), right);
}

static void judge_instances(trial *trial)
{
    store *store = trial->store;
    vocabulary words = vocabulary_of(store);
    term *variables[] = {words.x, words.y};
    universal formula = {{variables, 2, 2}, claim(&words, words.x, words.y), NULL};
    term *before = term_arithmetic(store, OPERATOR_SUBTRACT, words.a, words.one);
    term *arguments[] = {before, words.b};

    term *made = term_instantiate(store, formula.body, formula.variables, arguments);
    assert_ptr_equal(made->args[0], call(&words, words.f, words.a));
    assert_true(instance_is_valid(store, &formula, arguments, made));
    assert_true(instance_is_valid(store, &formula, arguments, claim(&words, before, words.b)));

    term *wrong[] = {
        term_not(store, made),
        claim(&words, words.b, before),
        claim(&words, words.a, words.b),
        claim(&words, before, words.y),
        term_arithmetic(store, OPERATOR_AT_MOST, made->args[0], words.b),
        term_arithmetic(store, OPERATOR_LESS, call(&words, words.g, words.a), words.b),
    };
    for (size_t i = 0; i < sizeof wrong / sizeof(term *); i++)
        assert_false(instance_is_valid(store, &formula, arguments, wrong[i]));
    assert_false(instance_is_valid(store, &formula, (term *[]){store->true_term, words.b}, made));
}

static void wrong_instances_are_rejected(void **state)
{
    (void)state;
    run_trials(1, judge_instances);
}

/* forall x. function(x) = other(x) + step */
static term *axiom(const vocabulary *words, symbol *function, symbol *other, int step)
{
    store *store = words->store;
    term *sum = term_arithmetic(store, OPERATOR_ADD, call(words, other, words->x),
                                term_rational(store, words->integer, rational_of(step)));
    return term_forall(store, &words->x, 1,
                       term_equal(store, call(words, function, words->x), sum));
}

/* Each scope has an axiom of its own, so one that outlived its scope would refute the next. */
static void check_in_scopes(trial *trial)
{
    store *store = trial->store;
    vocabulary words = vocabulary_of(store);
    symbol *h = symbol_function(store, "h", 1, &words.integer, words.integer);
    prover *prover = prover_new(trial->arena, store, &(settings){0});
    prover_assert(prover, axiom(&words, words.f, words.g, 1));
    size_t early = 0;
    for (uint32_t round = 0; round < 400; round++) {
        int step = (int)random_below(trial, 3);
        int gap = (int)random_below(trial, 3) + 1;
        prover_push(prover);
        store_mark before = store_save(store);
        term *point = term_fresh_constant(store, "c", words.integer);
        term *sum = term_arithmetic(store, OPERATOR_ADD, call(&words, h, point),
                                    term_rational(store, words.integer, rational_of(gap)));
        prover_assert(prover, axiom(&words, words.g, h, step));
        prover_assert(prover,
                      term_not(store, term_equal(store, call(&words, words.f, point), sum)));
        assert_int_equal(prover_check(prover, NULL, 0, 1 << 16),
                         gap == step + 1 ? VERDICT_UNSAT : VERDICT_UNKNOWN);
        prover_pop(prover);
        store_restore(store, before);
        early = round == 100 ? trial->budget->memory : early;
    }
    assert_true(trial->budget->memory <= early + early / 20);
}

static void axioms_follow_scopes_in_constant_memory(void **state)
{
    (void)state;
    run_trials(2, check_in_scopes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrong_instances_are_rejected),
        cmocka_unit_test(axioms_follow_scopes_in_constant_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
