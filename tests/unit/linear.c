/* Linear forms keep the value of the terms that they are read from and written to. */
#include "harness.h"

#include "term/walk.h"
#include "theory/arith/linear.h"

enum { UNKNOWNS = 3, DOUBLINGS = 200 };

static term *random_literal(trial *trial, sort *sort)
{
    return term_rational(trial->store, sort, rational_of((int)random_below(trial, 9) - 4));
}

static term *random_number(trial *trial, term *const *unknowns, unsigned depth)
{
    static const operator_kind operations[] = {OPERATOR_ADD, OPERATOR_SUBTRACT, OPERATOR_MULTIPLY,
                                               OPERATOR_NEGATE};
    if (depth == 0)
        return random_below(trial, 3) ? unknowns[random_below(trial, UNKNOWNS)]
                                      : random_literal(trial, unknowns[0]->sort);
    operator_kind operation = operations[random_below(trial, 4)];
    term *left = random_number(trial, unknowns, depth - 1);
    term *right = random_number(trial, unknowns, random_below(trial, depth));
    return term_arithmetic(trial->store, operation, left,
                           operation == OPERATOR_NEGATE ? NULL : right);
}

static void compare_at_a_point(trial *trial)
{
    store *store = trial->store;
    sort *sort = sort_builtin(store, random_below(trial, 2) ? SORT_INT : SORT_REAL, 0);
    term *unknowns[UNKNOWNS];
    term *point[UNKNOWNS];
    for (unsigned i = 0; i < UNKNOWNS; i++) {
        unknowns[i] = term_variable(store, "x", sort);
        point[i] = random_literal(trial, sort);
    }
    term *left = random_number(trial, unknowns, 3);
    term *right = random_number(trial, unknowns, 2);
    term *pairs[][2] = {{left, linear_to_term(store, linear_of_term(trial->arena, left), sort)},
                        {term_equal(store, left, right)},
                        {term_arithmetic(store, OPERATOR_LESS, left, right)},
                        {term_arithmetic(store, OPERATOR_AT_MOST, left, right)}};
    for (unsigned i = 0; i < 4; i++) {
        linear_form form;
        linear_relation relation;
        if (linear_of_comparison(trial->arena, pairs[i][0], &form, &relation))
            pairs[i][1] = linear_to_comparison(store, form, relation);
        if (pairs[i][1])
            assert_ptr_equal(term_substitute(store, pairs[i][0], unknowns, point, UNKNOWNS),
                             term_substitute(store, pairs[i][1], unknowns, point, UNKNOWNS));
    }
}

static void forms_keep_the_value(void **state)
{
    (void)state;
    run_trials(3000, compare_at_a_point);
}

static void double_many_times(trial *trial)
{
    term *unknown = term_variable(trial->store, "x", sort_builtin(trial->store, SORT_INT, 0));
    term *sum = unknown;
    for (unsigned i = 0; i < DOUBLINGS; i++)
        sum = term_arithmetic(trial->store, OPERATOR_ADD, sum, sum);
    linear_form form = linear_of_term(trial->arena, sum);
    assert_int_equal(rational_bits(linear_coefficient(form, unknown)), DOUBLINGS + 2);
}

static void shared_subterms_are_read_once(void **state)
{
    (void)state;
    run_trials(1, double_many_times);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(forms_keep_the_value),
        cmocka_unit_test(shared_subterms_are_read_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
