/* The CDCL core against trying every assignment, under scopes and assumptions. */
#include "harness.h"

#include "sat/theory.h"

enum { VARIABLES = 10, MOST_CLAUSES = 200, WIDTH = 3, MOST_SCOPES = 4, STEPS = 60 };

typedef struct {
    sat_literal literals[MOST_CLAUSES][WIDTH];
    uint32_t count;
} formula;

static sat_literal random_literal(trial *trial)
{
    return 2 + random_below(trial, 2 * VARIABLES);
}

static bool holds(uint32_t assignment, sat_literal literal)
{
    return (assignment >> (sat_variable(literal) - 1) & 1) != (literal & 1);
}

static bool satisfies(uint32_t assignment, const formula *formula, const sat_literal *units,
                      uint32_t unit_count)
{
    for (uint32_t i = 0; i < unit_count; i++)
        if (!holds(assignment, units[i]))
            return false;
    for (uint32_t c = 0; c < formula->count; c++) {
        const sat_literal *clause = formula->literals[c];
        if (!holds(assignment, clause[0]) && !holds(assignment, clause[1]) &&
            !holds(assignment, clause[2]))
            return false;
    }
    return true;
}

static void check_answer(trial *trial, sat *core, const formula *formula)
{
    sat_literal assumptions[WIDTH];
    uint32_t count = random_below(trial, WIDTH + 1);
    for (uint32_t i = 0; i < count; i++)
        assumptions[i] = random_literal(trial);
    if (sat_solve(core, assumptions, count, UINT64_MAX) == VERDICT_SAT) {
        uint32_t assignment = 0;
        for (uint32_t v = 0; v < VARIABLES; v++)
            assignment |= (uint32_t)(sat_value(core, 2 * v + 2) > 0) << v;
        assert_true(satisfies(assignment, formula, assumptions, count));
        return;
    }
    uint32_t failed = 0;
    for (uint32_t i = 0; i < count; i++)
        if (sat_failed(core, assumptions[i]))
            assumptions[failed++] = assumptions[i];
    for (uint32_t assignment = 0; assignment < 1 << VARIABLES; assignment++)
        assert_false(satisfies(assignment, formula, assumptions, failed));
}

static void random_session(trial *trial)
{
    sat *core = sat_new(trial->arena);
    for (uint32_t v = 0; v < VARIABLES; v++)
        sat_new_variable(core);
    formula formula = {0};
    uint32_t scopes[MOST_SCOPES];
    uint32_t depth = 0;
    for (uint32_t step = 0; step < STEPS; step++) {
        uint32_t choice = random_below(trial, 10);
        if (choice == 0 && depth < MOST_SCOPES) {
            sat_push(core);
            scopes[depth++] = formula.count;
        } else if (choice == 1 && depth > 0) {
            sat_pop(core);
            formula.count = scopes[--depth];
        } else if (choice <= 3) {
            check_answer(trial, core, &formula);
        }
        for (int added = 0; choice > 3 && added < 2; added++) {
            for (uint32_t i = 0; i < WIDTH; i++)
                formula.literals[formula.count][i] = random_literal(trial);
            sat_add_clause(core, formula.literals[formula.count++], WIDTH);
        }
    }
}

static void agrees_with_all_assignments(void **state)
{
    (void)state;
    run_trials(400, random_session);
}

/* A theory that holds the clauses back, and hands each over at some random moment. */
typedef struct {
    trial *trial;
    sat *core;
    formula formula;
    uint32_t given;
} drip;

static void give_next(drip *source)
{
    sat_add_lemma(source->core, source->formula.literals[source->given++], WIDTH, false);
}

static bool give_some(void *data, literal_vector *conflict)
{
    drip *source = data;
    (void)conflict;
    while (source->given < source->formula.count && random_below(source->trial, 3))
        give_next(source);
    return true;
}

static void open_level(void *data)
{
    (void)data;
}

static void backtrack(void *data, uint32_t level)
{
    (void)data;
    (void)level;
}

static void late_lemmas(trial *trial)
{
    drip source = {.trial = trial, .core = sat_new(trial->arena)};
    sat_attach(source.core, (sat_theory){&source, give_some, NULL, NULL, open_level, backtrack});
    for (uint32_t v = 0; v < VARIABLES; v++)
        sat_new_variable(source.core);
    for (; source.formula.count < 3 * VARIABLES; source.formula.count++) {
        sat_literal *clause = source.formula.literals[source.formula.count];
        for (uint32_t i = 0; i < WIDTH; i++)
            clause[i] = i > 0 && random_below(trial, 5) == 0 ? clause[0] : random_literal(trial);
    }
    verdict answer = sat_solve(source.core, NULL, 0, UINT64_MAX);
    while (answer == VERDICT_SAT && source.given < source.formula.count) {
        give_next(&source);
        answer = sat_resume(source.core, NULL, 0, UINT64_MAX);
    }
    uint32_t found = 0;
    for (uint32_t v = 0; v < VARIABLES; v++)
        found |= (uint32_t)(sat_value(source.core, 2 * v + 2) > 0) << v;
    assert_true(answer == VERDICT_UNSAT || satisfies(found, &source.formula, NULL, 0));
    for (uint32_t assignment = 0; answer == VERDICT_UNSAT && assignment < 1 << VARIABLES;
         assignment++)
        assert_false(satisfies(assignment, &source.formula, NULL, 0));
}

static void takes_lemmas_at_any_level(void **state)
{
    (void)state;
    run_trials(1000, late_lemmas);
}

/* Hard enough for restarts and clause deletion, which must leave the outer scope whole. */
static void pigeons_in_a_scope(trial *trial)
{
    enum { HOLES = 7 };
    sat *core = sat_new(trial->arena);
    sat_literal sits[HOLES + 1][HOLES];
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        for (int hole = 0; hole < HOLES; hole++) {
            sits[pigeon][hole] = sat_new_variable(core);
            for (int other = 0; other < pigeon; other++)
                sat_add_clause(
                    core, (sat_literal[]){sat_not(sits[pigeon][hole]), sat_not(sits[other][hole])},
                    2);
        }
        if (pigeon < HOLES)
            sat_add_clause(core, sits[pigeon], HOLES);
    }
    sat_push(core);
    sat_add_clause(core, sits[HOLES], HOLES);
    assert_int_equal(sat_solve(core, NULL, 0, trial->budget->ticks + 100), VERDICT_UNKNOWN);
    assert_int_equal(sat_solve(core, NULL, 0, UINT64_MAX), VERDICT_UNSAT);
    assert_true(sat_conflicts(core) > 1000);
    sat_pop(core);
    assert_int_equal(sat_solve(core, NULL, 0, UINT64_MAX), VERDICT_SAT);
    assert_int_equal(sat_solve(core, &sits[HOLES][0], 1, UINT64_MAX), VERDICT_UNSAT);
}

static void survives_a_long_search(void **state)
{
    (void)state;
    run_trials(1, pigeons_in_a_scope);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_all_assignments),
        cmocka_unit_test(takes_lemmas_at_any_level),
        cmocka_unit_test(survives_a_long_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
