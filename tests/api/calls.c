/* Each function of copse.h, on a solver that knows the naturals and a constant n. */
#include "support.h"

static void terms_are_built_and_printed(void **state)
{
    copse *solver = *state;
    copse_sort domain[] = {copse_declare_sort(solver, "U"), copse_parse_sort(solver, "Int")};
    assert_int_equal(
        copse_declare_function(solver, "a b", 2, domain, copse_parse_sort(solver, "Nat")),
        COPSE_OK);
    copse_term applied = apply2(solver, "a b", copse_constant(solver, "u", domain[0]),
                                copse_integer(solver, INT64_MIN));
    copse_term tested = copse_apply(solver, "(_ is succ)", 1, &applied);
    const char *expected = "((_ is succ) (|a b| u (- 9223372036854775808)))";
    assert_string_equal(copse_term_text(solver, tested), expected);
    copse_term reread = copse_parse_term(solver, copse_term_text(solver, tested));
    assert_string_equal(copse_term_text(solver, reread), expected);
}

static void quantifiers_are_decided_and_eliminated(void **state)
{
    copse *solver = *state;
    copse_term m = copse_variable(solver, "m", copse_parse_sort(solver, "Nat"));
    copse_term n = copse_parse_term(solver, "n");
    copse_term above = apply2(solver, "=", n, copse_apply(solver, "succ", 1, &m));
    assert_int_equal(copse_assert(solver, above), COPSE_REJECTED);

    copse_term positive = copse_eliminate(solver, copse_exists(solver, 1, &m, above));
    assert_null(strstr(copse_term_text(solver, positive), "exists"));
    copse_term differs = apply2(solver, "xor", positive, copse_parse_term(solver, "(is-succ n)"));
    assert_int_equal(copse_check(solver, 1, &differs), COPSE_UNSAT);

    copse_assert(solver, copse_forall(solver, 1, &m, copse_apply(solver, "not", 1, &above)));
    assert_string_equal(copse_term_text(solver, copse_simplify(solver)), "(= n zero)");
}

static void a_walk_sees_a_cycle(void **state)
{
    copse *solver = *state;
    const copse_field fields[] = {{"now", "Int"}, {"later", "Stream"}};
    const copse_datatype stream = {"Stream", 1, &(copse_constructor){"next", 2, fields}};
    assert_int_equal(copse_declare_datatypes(solver, true, 1, &stream), COPSE_OK);
    copse_term s = copse_constant(solver, "s", copse_parse_sort(solver, "Stream"));
    expect_replies(solver, "(assert (= s (next 1 (next 2 s)))) (check-sat)", "sat\n");

    copse_value first = copse_evaluate(solver, s);
    copse_value second = copse_value_field(solver, first, 1);
    assert_int_not_equal(first.id, second.id);
    assert_int_equal(copse_value_field(solver, second, 1).id, first.id);
    copse_root root;
    assert_int_equal(copse_value_root(solver, first, &root), COPSE_OK);
    assert_string_equal(root.constructor, "next");
    assert_int_equal(root.field_count, 2);
    assert_false(root.finite);

    copse_value item = copse_value_field(solver, second, 0);
    assert_int_equal(copse_value_root(solver, item, &root), COPSE_OK);
    assert_null(root.constructor);
    assert_string_equal(copse_value_text(solver, item), "2");
    assert_int_equal(copse_value_field(solver, first, 2).id, 0);
}

static void needed_assumptions_are_flagged(void **state)
{
    copse *solver = *state;
    copse_term assumed[] = {copse_parse_term(solver, "(is-zero n)"),
                            copse_constant(solver, "p", copse_parse_sort(solver, "Bool")),
                            copse_parse_term(solver, "(is-succ n)")};
    assert_int_equal(copse_check(solver, 3, assumed), COPSE_UNSAT);
    bool needed[3];
    assert_int_equal(copse_unsat_assumptions(solver, needed), COPSE_OK);
    assert_true(needed[0] && !needed[1] && needed[2]);
    assert_int_equal(copse_evaluate(solver, assumed[1]).id, 0);
    expect_error(solver, COPSE_UNAVAILABLE, "there is no model: the last check answered unsat");
}

static void handles_end_with_their_scope(void **state)
{
    copse *solver = *state;
    copse_term outer = copse_parse_term(solver, "(is-succ n)");
    copse_push(solver);
    copse_term inner = copse_parse_term(solver, "(is-zero n)");
    assert_int_equal(copse_check(solver, 1, &inner), COPSE_SAT);
    copse_value falsity = copse_evaluate(solver, outer);
    assert_string_equal(copse_value_text(solver, falsity), "false");
    copse_pop(solver);
    assert_int_equal(copse_assert(solver, inner), COPSE_REJECTED);
    expect_error(solver, COPSE_REJECTED, "a handle is out of date");
    assert_int_equal(copse_check(solver, 1, &outer), COPSE_SAT);
    assert_null(copse_value_text(solver, falsity));
    assert_int_equal(copse_pop(solver), COPSE_REJECTED);
    expect_replies(solver, "(reset)", "");
    assert_int_equal(copse_check(solver, 1, &outer), COPSE_FAILED);
}

static void the_first_failure_keeps_its_message(void **state)
{
    copse *solver = *state;
    copse_term truth = copse_apply(solver, "true", 0, NULL);
    copse_term ill_sorted = copse_apply(solver, "succ", 1, &truth);
    copse_assert(solver, apply2(solver, "=", ill_sorted, ill_sorted));
    expect_error(solver, COPSE_REJECTED,
                 "succ expects Nat as argument 1, but the given term has sort Bool");
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
}

static void bad_arguments_are_refused(void **state)
{
    copse *solver = *state;
    copse_term truth = copse_parse_term(solver, "true");
    assert_int_equal(copse_parse_term(solver, NULL).id, 0);
    assert_int_equal(copse_parse_term(solver, "").id, 0);
    assert_int_equal(copse_parse_term(solver, "(succ zero").id, 0);
    assert_int_equal(copse_parse_sort(solver, "Nat Nat").id, 0);
    assert_int_equal(copse_apply(solver, "and", 2, NULL).id, 0);
    assert_int_equal(copse_apply(solver, "(succ zero)", 0, NULL).id, 0);
    assert_int_equal(copse_declare_sort(solver, "a|b").id, 0);
    assert_int_equal(copse_constant(solver, "c", (copse_sort){truth.id}).id, 0);
    assert_int_equal(copse_forall(solver, 1, &truth, truth).id, 0);
    assert_int_equal(copse_declare_datatypes(solver, false, 1, &(copse_datatype){"None", 0, NULL}),
                     COPSE_REJECTED);
    assert_int_equal(copse_run(solver, NULL), COPSE_REJECTED);
}

static void options_survive_a_reset(void **state)
{
    copse *solver = *state;
    assert_int_equal(copse_set_option(solver, "timeout", "60000"), COPSE_OK);
    assert_int_equal(copse_set_option(solver, "timeout", "soon"), COPSE_REJECTED);
    assert_int_equal(copse_set_option(solver, "colour", "red"), COPSE_UNSUPPORTED);
    expect_replies(solver, "(reset) (get-option :timeout)", "60000\n");
}

static void a_script_ends_at_an_error_unless_it_keeps_going(void **state)
{
    copse *solver = *state;
    const char *script = "(assert m)\n(check-sat)";
    assert_int_equal(copse_run(solver, script), COPSE_REJECTED);
    expect_error(solver, COPSE_REJECTED, "script:1:9: m is not declared");

    copse_begin(solver, "typed", true);
    for (const char *next = script; *next; next++) {
        assert_true(copse_feed(solver, next, 1));
        if (next - script >= 3) /* the first bytes are held until they tell the encoding */
            assert_int_equal(copse_between_commands(solver), *next == ')' || *next == '\n');
    }
    assert_non_null(strstr(copse_output(solver), "(error \"typed:1:9: m is not declared"));
    assert_non_null(strstr(copse_output(solver), ")\nsat\n"));
    assert_false(copse_feed(solver, "(exit)", strlen("(exit)")));
    assert_int_equal(copse_end(solver, NULL), COPSE_REJECTED);
}

static bool accept_two_replies(void *count, const char *channel, const char *bytes, size_t length)
{
    assert_string_equal(channel, "stdout");
    assert_int_equal(length, strlen("sat\n"));
    assert_memory_equal(bytes, "sat\n", length);
    return ++*(int *)count <= 2;
}

static void a_writer_takes_the_replies(void **state)
{
    copse *solver = *state;
    int count = 0;
    copse_set_writer(solver, accept_two_replies, &count);
    assert_int_equal(copse_run(solver, "(check-sat) (check-sat) (check-sat) (check-sat)"),
                     COPSE_OUTPUT_FAILED);
    assert_int_equal(count, 3);
    assert_string_equal(copse_output(solver), "");
}

static void handles_of_another_solver_are_refused(void **state)
{
    copse *solver = *state, *other = copse_new();
    copse_term own = copse_parse_term(solver, "true"), foreign = copse_parse_term(other, "false");
    assert_int_equal(copse_assert(solver, foreign), COPSE_REJECTED);
    expect_error(solver, COPSE_REJECTED, "a handle is not from this solver");
    copse_parse_sort(solver, "Nat");
    assert_int_equal(copse_constant(solver, "c", copse_parse_sort(other, "Int")).id, 0);

    assert_int_equal(copse_check(solver, 0, NULL), COPSE_SAT);
    assert_int_equal(copse_check(other, 0, NULL), COPSE_SAT);
    assert_non_null(copse_value_text(solver, copse_evaluate(solver, own)));
    assert_null(copse_value_text(solver, copse_evaluate(other, copse_parse_term(other, "true"))));
    expect_error(solver, COPSE_REJECTED, "a handle is not from this solver");

    copse_free(other);
    other = copse_new(); /* most likely at the same address */
    copse_parse_term(other, "true");
    assert_int_equal(copse_assert(other, foreign), COPSE_REJECTED);
    copse_free(other);
}

typedef struct {
    copse *solver;
    char replies[256];
} listener;

static bool call_back(void *data, const char *channel, const char *bytes, size_t length)
{
    (void)channel;
    listener *listener = data;
    copse *solver = listener->solver;
    assert_int_equal(copse_run(solver, "(get-value (n))"), COPSE_REJECTED);
    expect_error(solver, COPSE_REJECTED, "the solver cannot be called from its writer");
    assert_int_equal(copse_check(solver, 0, NULL), COPSE_FAILED);
    assert_int_equal(copse_parse_term(solver, "n").id, 0);
    copse_free(solver);
    size_t used = strlen(listener->replies);
    (void)snprintf(listener->replies + used, sizeof listener->replies - used, "%.*s", (int)length,
                   bytes);
    return true;
}

static void calls_from_the_writer_are_refused_and_the_script_goes_on(void **state)
{
    listener listener = {*state, ""};
    copse_set_writer(*state, call_back, &listener);
    assert_int_equal(copse_run(*state, "(set-option :diagnostic-output-channel \"log\")"
                                       "(check-sat) (assert false) (check-sat)"),
                     COPSE_OK);
    assert_string_equal(listener.replies, "sat\nunsat\n");
    assert_int_equal(copse_run(*state, "(assert m)"), COPSE_REJECTED);
    expect_error(*state, COPSE_REJECTED, "script:1:9: m is not declared");
}

static void missing_bytes_are_refused(void **state)
{
    copse *solver = *state;
    copse_begin(solver, "pieces", false);
    assert_true(copse_feed(solver, NULL, 0));
    assert_false(copse_feed(solver, NULL, 5));
    expect_error(solver, COPSE_REJECTED, "the bytes are NULL");
    assert_int_equal(copse_end(solver, NULL), COPSE_REJECTED);
    expect_replies(solver, "(check-sat)", "sat\n");
}

static void a_null_solver_is_refused(void **state)
{
    copse_term truth = copse_parse_term(*state, "true");
    expect_error(NULL, COPSE_REJECTED, "the solver is NULL");
    copse_interrupt(NULL);
    copse_set_writer(NULL, call_back, NULL);
    copse_begin(NULL, "none", false);
    assert_false(copse_feed(NULL, "(check-sat)", strlen("(check-sat)")));
    assert_false(copse_between_commands(NULL));
    assert_int_equal(copse_end(NULL, NULL), COPSE_REJECTED);
    assert_int_equal(copse_run(NULL, "(check-sat)"), COPSE_REJECTED);
    assert_string_equal(copse_output(NULL), "");
    assert_int_equal(copse_set_option(NULL, "timeout", "1"), COPSE_REJECTED);
    assert_int_equal(copse_integer(NULL, 1).id, 0);
    assert_int_equal(copse_assert(NULL, truth), COPSE_REJECTED);
    assert_int_equal(copse_check(NULL, 0, NULL), COPSE_FAILED);
    assert_null(copse_term_text(NULL, truth));
    copse_free(NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(terms_are_built_and_printed),
        TEST(quantifiers_are_decided_and_eliminated),
        TEST(a_walk_sees_a_cycle),
        TEST(needed_assumptions_are_flagged),
        TEST(handles_end_with_their_scope),
        TEST(the_first_failure_keeps_its_message),
        TEST(bad_arguments_are_refused),
        TEST(options_survive_a_reset),
        TEST(a_script_ends_at_an_error_unless_it_keeps_going),
        TEST(a_writer_takes_the_replies),
        TEST(handles_of_another_solver_are_refused),
        TEST(calls_from_the_writer_are_refused_and_the_script_goes_on),
        TEST(missing_bytes_are_refused),
        TEST(a_null_solver_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
