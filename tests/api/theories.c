/* Numbers, bit-vectors, arrays and objectives: built by calls, solved, and walked. */
#include "support.h"

static int64_t integer_of(copse *solver, copse_value number)
{
    int64_t whole = 0;
    assert_int_equal(copse_value_integer(solver, number, &whole), COPSE_OK);
    return whole;
}

static void expect_fraction(copse *solver, copse_value number, int64_t above, int64_t below)
{
    int64_t numerator = 0, denominator = 0;
    assert_int_equal(copse_value_rational(solver, number, &numerator, &denominator), COPSE_OK);
    assert_int_equal(numerator, above);
    assert_int_equal(denominator, below);
}

static void require(copse *solver, const char *relation, copse_term left, copse_term right)
{
    assert_int_equal(copse_assert(solver, apply2(solver, relation, left, right)), COPSE_OK);
}

static copse_value value_of(copse *solver, const char *written)
{
    return copse_evaluate(solver, copse_parse_term(solver, written));
}

static copse_optimum optimum_of(copse *solver, size_t index, copse_optimum_kind kind)
{
    copse_optimum optimum;
    assert_int_equal(copse_objective_optimum(solver, index, &optimum), COPSE_OK);
    assert_int_equal(optimum.kind, kind);
    return optimum;
}

static void arithmetic_is_solved_and_read(void **state)
{
    copse *solver = *state;
    copse_term i = copse_constant(solver, "i", copse_parse_sort(solver, "Int"));
    copse_term x = copse_constant(solver, "x", copse_parse_sort(solver, "Real"));
    require(solver, "<", copse_rational(solver, 9, -2), i);
    require(solver, "<", i, copse_integer(solver, -3));
    require(solver, "=", apply2(solver, "*", copse_integer(solver, 6), x), i);
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    assert_int_equal(integer_of(solver, copse_evaluate(solver, i)), -4);
    expect_fraction(solver, copse_evaluate(solver, x), -2, 3);
    assert_int_equal(copse_value_integer(solver, copse_evaluate(solver, x), &(int64_t){0}),
                     COPSE_UNAVAILABLE);
    copse_term positive = apply2(solver, ">", x, copse_integer(solver, 0));
    assert_int_equal(copse_check(solver, 1, &positive), COPSE_UNSAT);
}

static void numbers_survive_up_to_the_ends_of_their_types(void **state)
{
    copse *solver = *state;
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    const int64_t numbers[] = {INT64_MIN, INT64_MIN + 1, -1, 0, 1, INT64_C(1) << 32, INT64_MAX};
    for (size_t i = 0; i < COUNT(numbers); i++) {
        copse_value made = copse_evaluate(solver, copse_integer(solver, numbers[i]));
        assert_int_equal(integer_of(solver, made), numbers[i]);
    }
    expect_fraction(solver, copse_evaluate(solver, copse_rational(solver, INT64_MIN, INT64_MIN)), 1,
                    1);
    assert_int_equal(copse_evaluate(solver, copse_rational(solver, 0, -7)).id,
                     value_of(solver, "0.0").id);

    const char *too_large[] = {"9223372036854775808", "(- 9223372036854775809)",
                               "18446744073709551616", "(/ 1 9223372036854775808)"};
    for (size_t i = 0; i < COUNT(too_large); i++) {
        int64_t numerator = 7, denominator = 7;
        copse_value_rational(solver, value_of(solver, too_large[i]), &numerator, &denominator);
        expect_error(solver, COPSE_UNAVAILABLE, "the number does not fit in 64 bits");
        assert_true(numerator == 7 && denominator == 7);
    }
}

static void bitvectors_are_solved_and_read(void **state)
{
    copse *solver = *state;
    copse_term b = copse_constant(solver, "b", copse_bitvector_sort(solver, 64));
    require(solver, "=", apply2(solver, "bvadd", b, copse_bitvector(solver, 64, 3)),
            copse_bitvector(solver, 64, 1));
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    uint64_t bits = 0;
    assert_int_equal(copse_value_bitvector(solver, copse_evaluate(solver, b), &bits), COPSE_OK);
    assert_int_equal(bits, UINT64_MAX - 1);

    copse_term low = copse_apply(solver, "(_ extract 2 0)", 1, &b);
    assert_string_equal(copse_sort_text(solver, copse_term_sort(solver, low)), "(_ BitVec 3)");
    assert_int_equal(copse_evaluate(solver, low).id,
                     copse_evaluate(solver, copse_bitvector(solver, 3, 6)).id);
    copse_value wide = copse_evaluate(solver, apply2(solver, "concat", b, low));
    assert_int_equal(copse_value_bitvector(solver, wide, &bits), COPSE_UNAVAILABLE);
}

static void an_array_of_trees_is_solved_and_walked(void **state)
{
    copse *solver = *state;
    copse_sort sort =
        copse_array_sort(solver, copse_parse_sort(solver, "Int"), copse_parse_sort(solver, "Nat"));
    assert_string_equal(copse_sort_text(solver, sort), "(Array Int Nat)");
    copse_term stored = copse_constant_array(solver, sort, copse_parse_term(solver, "zero"));
    copse_term n = copse_parse_term(solver, "n");
    const int64_t places[] = {5, -2};
    for (size_t i = 0; i < COUNT(places); i++)
        stored = copse_apply(solver, "store", 3,
                             (copse_term[]){stored, copse_integer(solver, places[i]), n});
    require(solver, "=", copse_constant(solver, "a", sort), stored);
    expect_replies(solver, "(assert (= (select a 5) (succ (select a 6)))) (check-sat)", "sat\n");

    copse_value array = value_of(solver, "a");
    assert_string_equal(copse_value_text(solver, copse_value_background(solver, array)), "zero");
    size_t count = 0;
    assert_int_equal(copse_value_cells(solver, array, 0, NULL, &count), COPSE_OK);
    assert_int_equal(count, 2);
    copse_cell cells[2] = {0};
    assert_int_equal(copse_value_cells(solver, array, 1, cells, &count), COPSE_OK);
    assert_int_equal(integer_of(solver, cells[0].index), -2);
    assert_int_equal(cells[1].index.id, 0);
    assert_int_equal(copse_value_cells(solver, array, 2, cells, &count), COPSE_OK);
    assert_int_equal(integer_of(solver, cells[1].index), 5);
    assert_int_equal(cells[1].element.id, value_of(solver, "(succ zero)").id);

    copse_root root;
    assert_int_equal(copse_value_root(solver, array, &root), COPSE_OK);
    assert_true(!root.constructor && root.field_count == 0);
}

static void each_value_tells_its_kind(void **state)
{
    copse *solver = *state;
    expect_replies(solver, "(declare-sort U 0) (declare-const u U) (check-sat)", "sat\n");
    const char *terms[] = {
        [COPSE_VALUE_CONSTRUCTOR] = "true", [COPSE_VALUE_INTEGER] = "1",
        [COPSE_VALUE_REAL] = "1.0",         [COPSE_VALUE_BITVECTOR] = "#b1",
        [COPSE_VALUE_STRING] = "\"1\"",     [COPSE_VALUE_ARRAY] = "((as const (Array U U)) u)",
        [COPSE_VALUE_ELEMENT] = "u"};
    for (size_t kind = 0; kind < COUNT(terms); kind++)
        assert_int_equal(copse_value_kind(solver, value_of(solver, terms[kind])), kind);
    assert_int_equal(copse_value_kind(solver, (copse_value){0}), COPSE_VALUE_FAILED);
}

static void objectives_are_optimised_in_order(void **state)
{
    copse *solver = *state;
    expect_replies(solver,
                   "(declare-const i Int) (declare-const j Int) (declare-const x Real)"
                   "(assert (and (<= 0 j i) (< (* 2 i) 15) (< x 0.5)))",
                   "");
    assert_int_equal(copse_maximize(solver, copse_parse_term(solver, "i")), COPSE_OK);
    assert_int_equal(copse_minimize(solver, copse_parse_term(solver, "(- i j)")), COPSE_OK);
    assert_int_equal(copse_objective_optimum(solver, 0, &(copse_optimum){0}), COPSE_UNAVAILABLE);
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    assert_int_equal(integer_of(solver, optimum_of(solver, 0, COPSE_OPTIMUM_ATTAINED).limit), 7);
    assert_int_equal(integer_of(solver, value_of(solver, "j")), 7);

    copse_term x = copse_parse_term(solver, "x");
    copse_push(solver);
    copse_maximize(solver, x);
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    expect_fraction(solver, optimum_of(solver, 2, COPSE_OPTIMUM_APPROACHED).limit, 1, 2);
    copse_pop(solver);
    assert_int_equal(copse_objective_count(solver), 2);

    copse_minimize(solver, x);
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    assert_int_equal(optimum_of(solver, 2, COPSE_OPTIMUM_UNBOUNDED).limit.id, 0);
    expect_replies(solver, "(reset)", "");
    assert_int_equal(copse_objective_count(solver), 0);
}

static void the_lightest_soft_assertion_is_given_up(void **state)
{
    copse *solver = *state;
    copse_term is_zero = copse_parse_term(solver, "(= n zero)");
    copse_term is_one = copse_parse_term(solver, "(= n (succ zero))");
    assert_int_equal(copse_assert_soft(solver, is_zero, copse_rational(solver, 3, 2), NULL),
                     COPSE_OK);
    assert_int_equal(copse_assert_soft(solver, is_one, copse_integer(solver, 2), NULL), COPSE_OK);
    assert_int_equal(copse_assert_soft(solver, is_zero, copse_integer(solver, 9), "later"),
                     COPSE_OK);
    assert_int_equal(copse_objective_count(solver), 2);
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    expect_fraction(solver, optimum_of(solver, 0, COPSE_OPTIMUM_ATTAINED).limit, 3, 2);
    expect_fraction(solver, optimum_of(solver, 1, COPSE_OPTIMUM_ATTAINED).reached, 9, 1);
    assert_string_equal(copse_model_text(solver), "(\n  (define-fun n () Nat (succ zero))\n)");
    assert_non_null(strstr(copse_model_graph(solver), "digraph model {"));
    expect_replies(solver, "(get-option :model-format)", "smtlib\n");
}

static void bad_arguments_are_refused(void **state)
{
    copse *solver = *state;
    copse_term n = copse_parse_term(solver, "n"), truth = copse_parse_term(solver, "true");
    copse_sort nat = copse_term_sort(solver, n);
    assert_int_equal(copse_rational(solver, 1, 0).id, 0);
    assert_int_equal(copse_bitvector(solver, 3, 8).id, 0);
    assert_int_equal(copse_bitvector(solver, 0, 0).id, 0);
    assert_int_equal(copse_bitvector_sort(solver, UINT32_MAX).id, 0);
    assert_int_equal(copse_constant_array(solver, nat, n).id, 0);
    assert_int_equal(copse_constant_array(solver, copse_array_sort(solver, nat, nat), truth).id, 0);
    assert_int_equal(copse_minimize(solver, n), COPSE_REJECTED);
    assert_int_equal(copse_assert_soft(solver, truth, n, NULL), COPSE_REJECTED);
    assert_int_equal(copse_assert_soft(solver, n, copse_integer(solver, 1), NULL), COPSE_REJECTED);
    assert_int_equal(copse_objective_count(solver), 0);
    assert_null(copse_model_text(solver));

    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    copse_value tree = copse_evaluate(solver, n), one = value_of(solver, "1");
    assert_int_equal(copse_objective_optimum(solver, 0, &(copse_optimum){0}), COPSE_REJECTED);
    assert_int_equal(copse_value_integer(solver, tree, &(int64_t){0}), COPSE_REJECTED);
    assert_int_equal(copse_value_integer(solver, one, NULL), COPSE_REJECTED);
    assert_int_equal(copse_value_bitvector(solver, one, &(uint64_t){0}), COPSE_REJECTED);
    assert_int_equal(copse_value_background(solver, tree).id, 0);
    copse_value array = value_of(solver, "((as const (Array Nat Nat)) n)");
    assert_int_equal(copse_value_cells(solver, array, 1, NULL, &(size_t){0}), COPSE_REJECTED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(arithmetic_is_solved_and_read),
        TEST(numbers_survive_up_to_the_ends_of_their_types),
        TEST(bitvectors_are_solved_and_read),
        TEST(an_array_of_trees_is_solved_and_walked),
        TEST(each_value_tells_its_kind),
        TEST(objectives_are_optimised_in_order),
        TEST(the_lightest_soft_assertion_is_given_up),
        TEST(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
