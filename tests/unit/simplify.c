/* The simplify engine against the evaluator, one quantifier at a time, on random signatures.
 *
 * Where an eliminated formula is true, the engine must produce a witness that the evaluator
 * confirms. Where it is false, no sampled value may be a witness. Work is counted in ticks.
 */
#include "harness.h"

#include "model/evaluate.h"
#include "term/analysis.h"
#include "term/walk.h"
#include "trees/selectors.h"
#include "trees/simplify.h"

enum { SEEDS = 1000, VARIABLES = 4, MOST_FIELDS = 2, POINTS = 4, SAMPLES = 6 };
enum { LARGE = 30000, TICKS_PER_PART = 1000 };

typedef struct {
    trial *trial;
    store *store;
    model *model;
    term *variables[VARIABLES];
    term *constants[VARIABLES];
} experiment;

/* Only the first constructor of a datatype is kept from recursion, so that it has a value. */
static void declare_random_sort(trial *trial)
{
    store *store = trial->store;
    sort_kind kind = random_below(trial, 3) ? SORT_CODATATYPE : SORT_DATATYPE;
    sort *made = sort_declare(store, kind, "S", 1 + random_below(trial, 3));
    for (uint32_t c = 0; c < made->constructor_count; c++) {
        sort *fields[MOST_FIELDS];
        bool may_recur = kind == SORT_CODATATYPE || c > 0;
        for (uint32_t i = 0; i < MOST_FIELDS; i++)
            fields[i] = store->sorts.at[random_below(trial, made->id + may_recur)];
        symbol_constructor(store, made, c, "c", random_below(trial, MOST_FIELDS + 1), fields,
                           (const char *[]){"a", "b"});
    }
    sort *culprit = NULL;
    assert_int_equal(sorts_analyse(store, made->id, &culprit), SORTS_FINE);
}

static symbol *random_constructor(trial *trial, const sort *sort)
{
    return sort->constructors[random_below(trial, sort->constructor_count)];
}

static value *random_value(const experiment *run, sort *sort)
{
    const sort_facts *facts = &sort->facts;
    bool finite = !facts->infinite_count || (facts->finite_count && random_below(run->trial, 2));
    uint64_t count = finite ? facts->finite_count : facts->infinite_count;
    return value_nth(run->model->values, sort, finite,
                     random_below(run->trial, count < SAMPLES ? (uint32_t)count : SAMPLES));
}

static term *random_term(const experiment *run, sort *sort, uint32_t in_scope, uint32_t depth)
{
    uint32_t start = random_below(run->trial, in_scope);
    if (depth == 0 || random_below(run->trial, 2))
        for (uint32_t i = 0; i < in_scope; i++)
            if (run->variables[(start + i) % in_scope]->sort == sort)
                return run->variables[(start + i) % in_scope];
    if (depth == 0)
        return value_term(run->model->values, random_value(run, sort));
    symbol *constructor = random_constructor(run->trial, sort);
    term *fields[MOST_FIELDS];
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = random_term(run, constructor->domain[i], in_scope, depth - 1);
    return term_apply(run->store, constructor, fields);
}

static term *random_atom(const experiment *run, uint32_t in_scope)
{
    term *subject = run->variables[random_below(run->trial, in_scope)];
    switch (random_below(run->trial, 8)) {
    case 0:
        return term_fin(run->store, subject);
    case 1:
        return term_test(run->store, random_constructor(run->trial, subject->sort), subject);
    default:
        return term_equal(run->store, subject, random_term(run, subject->sort, in_scope, 2));
    }
}

/* Mostly conjunctions of negations, which make the engine count and split. */
static term *random_formula_around(const experiment *run, term *inner, uint32_t in_scope)
{
    for (uint32_t n = 1 + random_below(run->trial, 5); n > 0; n--) {
        term *part = random_atom(run, in_scope);
        if (random_below(run->trial, 3) == 0)
            part = term_and2(run->store, part, random_atom(run, in_scope));
        if (random_below(run->trial, 4))
            inner = term_and2(run->store, inner, term_not(run->store, part));
        else
            inner = random_below(run->trial, 2) ? term_and2(run->store, inner, part)
                                                : term_or2(run->store, inner, part);
    }
    return inner;
}

static verdict check(const experiment *run, term *closed)
{
    conversion_stack replaced = {0};
    term *pure = eliminate_selectors(run->store, run->trial->arena, closed, &replaced);
    return simplify_check(run->store, &pure, 1, run->model);
}

static bool holds(const experiment *run, term *formula, value *const *point, uint32_t count)
{
    value *truth = model_evaluate_with(run->model, formula, run->variables, point, count);
    assert_non_null(truth);
    return value_is_true(truth);
}

static void compare_at_a_point(const experiment *run, term *body, uint32_t last, term *eliminated)
{
    value *point[VARIABLES];
    term *written[VARIABLES];
    for (uint32_t i = 0; i < last; i++) {
        point[i] = random_value(run, run->variables[i]->sort);
        written[i] = value_term(run->model->values, point[i]);
    }
    if (holds(run, eliminated, point, last)) {
        written[last] = run->constants[last];
        term *instance = term_substitute(run->store, body, run->variables, written, last + 1);
        assert_int_equal(check(run, instance), VERDICT_SAT);
        point[last] = model_evaluate(run->model, run->constants[last]);
        assert_true(holds(run, body, point, last + 1));
        return;
    }
    for (uint32_t i = 0; i < SAMPLES; i++) {
        point[last] = random_value(run, run->variables[last]->sort);
        assert_false(holds(run, body, point, last + 1));
    }
}

static term *differ(store *store, term *left, term *right)
{
    return term_not(store, term_equal(store, left, right));
}

static void assert_equivalent(const experiment *run, term *one, term *other)
{
    term *counterexample = term_substitute(run->store, differ(run->store, one, other),
                                           run->variables, run->constants, VARIABLES);
    assert_int_equal(check(run, counterexample), VERDICT_UNSAT);
}

static experiment random_experiment(trial *trial)
{
    store *store = trial->store;
    experiment run = {.trial = trial, .store = store, .model = model_new(trial->arena, store)};
    for (uint32_t n = 1 + random_below(trial, 3); n > 0; n--)
        declare_random_sort(trial);
    for (uint32_t i = 0; i < VARIABLES; i++) {
        uint32_t id =
            random_below(trial, 2) ? store->sorts.size - 1 : random_below(trial, store->sorts.size);
        run.variables[i] = term_variable(store, "x", store->sorts.at[id]);
        run.constants[i] = term_fresh_constant(store, "x", store->sorts.at[id]);
    }
    return run;
}

static void eliminate_step_by_step(trial *trial)
{
    store *store = trial->store;
    experiment run = random_experiment(trial);
    term *inner = store->true_term;
    for (uint32_t last = VARIABLES; last-- > 0;) {
        term *body = random_formula_around(&run, inner, last + 1);
        term *quantified = term_exists(store, &run.variables[last], 1, body);
        term *eliminated = simplify_eliminate(store, quantified);
        assert_false(eliminated->flags & (TERM_HAS_QUANTIFIER | TERM_HAS_LETREC));
        for (uint32_t i = 0; i < POINTS; i++)
            compare_at_a_point(&run, body, last, eliminated);
        assert_equivalent(&run, eliminated, simplify_solved_form(store, eliminated));
        inner = term_not(store, eliminated);
    }
}

typedef struct {
    simplifier *engine;
    term *formula, *result;
} elimination_in_turns;

static void take_turn(void *data)
{
    elimination_in_turns *job = data;
    job->result = simplifier_eliminate(job->engine, job->formula);
}

static void eliminate_in_short_turns(trial *trial)
{
    experiment run = random_experiment(trial);
    elimination_in_turns job = {simplifier_new(trial->arena, run.store), run.store->true_term,
                                NULL};
    for (uint32_t last = VARIABLES - 1; last > 0; last--) {
        term *body = random_formula_around(&run, job.formula, last + 1);
        job.formula = term_not(run.store, term_exists(run.store, &run.variables[last], 1, body));
    }
    for (uint64_t ticks = 1; !budget_attempt(trial->budget, ticks, take_turn, &job);)
        ticks += 1 + ticks / 4;
    assert_false(job.result->flags & TERM_HAS_QUANTIFIER);
    assert_equivalent(&run, job.result, job.formula);
}

/* The formula is true, and takes work in proportion to its size. */
static void assert_decided_quickly(trial *trial, term *formula, uint32_t size)
{
    uint64_t start = trial->budget->ticks;
    model *found = model_new(trial->arena, trial->store);
    assert_int_equal(simplify_check(trial->store, &formula, 1, found), VERDICT_SAT);
    assert_in_range(trial->budget->ticks - start, size, (uint64_t)TICKS_PER_PART * size);
}

/* So many constants, and with `has_successor` a constructor on the sort itself. */
static sort *declare_constants(store *store, uint32_t count, bool has_successor)
{
    sort *made = sort_declare(store, SORT_DATATYPE, "S", count + has_successor);
    for (uint32_t c = 0; c < made->constructor_count; c++)
        symbol_constructor(store, made, c, "c", c == count, &made, (const char *[]){"a"});
    sort *culprit = NULL;
    assert_int_equal(sorts_analyse(store, made->id, &culprit), SORTS_FINE);
    return made;
}

static void decide_deep_formulas(trial *trial)
{
    store *store = trial->store;
    sort *naturals = declare_constants(store, 1, true);
    term *x = term_variable(store, "x", naturals);
    term *y = term_fresh_constant(store, "y", naturals);
    term *zero = term_apply(store, naturals->constructors[0], NULL);
    term *tower = x;
    term *nest = store->true_term;
    for (uint32_t i = 0; i < LARGE; i++) {
        tower = term_apply(store, naturals->constructors[1], &tower);
        nest = i % 2 ? term_or2(store, term_equal(store, x, zero), nest)
                     : term_and2(store, differ(store, x, y), nest);
    }
    assert_decided_quickly(trial, term_forall(store, &x, 1, differ(store, y, tower)), LARGE);
    assert_decided_quickly(trial, term_forall(store, &x, 1, nest), LARGE);
}

static void decide_many_alternations(trial *trial)
{
    store *store = trial->store;
    sort *naturals = declare_constants(store, 1, true);
    term *formula = store->true_term;
    term *inner = term_variable(store, "x", naturals);
    for (uint32_t i = 0; i < LARGE; i++) {
        term *outer = term_variable(store, "x", naturals);
        term *unequal = differ(store, inner, outer);
        formula = i % 2 ? term_forall(store, &inner, 1, term_implies(store, unequal, formula))
                        : term_exists(store, &inner, 1, term_and2(store, unequal, formula));
        inner = outer;
    }
    assert_decided_quickly(trial, term_forall(store, &inner, 1, formula), LARGE);
}

static void decide_large_enumerations(trial *trial)
{
    store *store = trial->store;
    sort *values = declare_constants(store, LARGE, false);
    term *x = term_variable(store, "x", values);
    term *y = term_fresh_constant(store, "y", values);
    term **options = ARENA_ARRAY(trial->arena, term *, LARGE);
    for (uint32_t i = 0; i < LARGE; i++)
        options[i] = term_test(store, values->constructors[i], x);
    term *not_last = term_or(store, options, LARGE - 1);
    assert_decided_quickly(trial, term_not(store, term_substitute(store, not_last, &x, &y, 1)),
                           LARGE);
    term *covered = term_or2(store, not_last, term_equal(store, x, y));
    assert_decided_quickly(trial, term_forall(store, &x, 1, covered), LARGE);
}

static void elimination_goes_on_after_its_turn(void **state)
{
    (void)state;
    run_trials(SEEDS, eliminate_in_short_turns);
}

static void large_formulas_take_linear_work(void **state)
{
    (void)state;
    run_trials(1, decide_deep_formulas);
    run_trials(1, decide_many_alternations);
    run_trials(1, decide_large_enumerations);
}

static void elimination_agrees_with_the_evaluator(void **state)
{
    (void)state;
    run_trials(SEEDS, eliminate_step_by_step);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elimination_agrees_with_the_evaluator),
        cmocka_unit_test(elimination_goes_on_after_its_turn),
        cmocka_unit_test(large_formulas_take_linear_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
