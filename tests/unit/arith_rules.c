/* Each checker of arithmetic accepts a valid lemma, and refuses those that are slightly wrong. */
#include "harness.h"

#include "smt/core.h"
#include "theory/arith/linear.h"
#include "theory/arith/rules.h"
#include "theory/theories.h"

enum { MOST_LITERALS = 4 };

typedef struct {
    store *store;
    smt *core;
    term *x, *y;
} bench;

/* A literal is the denial of a premise. */
typedef struct {
    term *premise;
    int numerator, denominator;
} step;

static bench bench_of(trial *trial, sort_kind kind)
{
    sort *sort = sort_builtin(trial->store, kind, 0);
    return (bench){trial->store, search_new(trial->arena, trial->store),
                   term_fresh_constant(trial->store, "x", sort),
                   term_fresh_constant(trial->store, "y", sort)};
}

static term *apply(const bench *at, operator_kind operation, term *left, term *right)
{
    return term_arithmetic(at->store, operation, left, right);
}

static term *number(const bench *at, int value)
{
    return term_rational(at->store, at->x->sort, rational_of(value));
}

static term *sum(const bench *at, int xs, int ys)
{
    return apply(at, OPERATOR_ADD, apply(at, OPERATOR_MULTIPLY, number(at, xs), at->x),
                 apply(at, OPERATOR_MULTIPLY, number(at, ys), at->y));
}

static term *at_most(const bench *at, int xs, int ys, int limit)
{
    return apply(at, OPERATOR_AT_MOST, sum(at, xs, ys), number(at, limit));
}

static bool accepts(const bench *at, const lemma_rule *rule, const step *steps, uint32_t count)
{
    sat_literal literals[MOST_LITERALS];
    atom_meaning meanings[MOST_LITERALS];
    arith_hint hints[MOST_LITERALS];
    for (uint32_t i = 0; i < count; i++) {
        term *premise = steps[i].premise;
        sat_literal holds = smt_literal(at->core, premise);
        literals[i] = sat_not(holds);
        meanings[i] =
            (atom_meaning){.comparison = holds & 1 ? term_not(at->store, premise) : premise};
        bool is_equation =
            (premise->kind == TERM_NOT ? premise->args[0] : premise)->kind == TERM_EQUAL;
        hints[i] =
            (arith_hint){is_equation ? NULL : &meanings[i],
                         rational_divide(&at->store->objects, rational_of(steps[i].numerator),
                                         rational_of(steps[i].denominator))};
    }
    return rule->check(at->core, &(lemma){rule, literals, count, .certificate = hints});
}

static bool accepts_cycle(const bench *at, int limit, int multiplier)
{
    step steps[] = {{at_most(at, 1, 0, 2), 1, 1},
                    {at_most(at, -1, 2, 0), -1, 1},
                    {at_most(at, 0, -1, limit), multiplier, 1}};
    return accepts(at, &arith_farkas_rule, steps, 3);
}

/* x <= 2 and 2y <= x leave y at most 1. */
static void farkas_sums(trial *trial)
{
    bench at = bench_of(trial, SORT_REAL);
    assert_true(accepts_cycle(&at, -2, -2));
    assert_false(accepts_cycle(&at, -1, -2));
    assert_false(accepts_cycle(&at, -2, -1));
    assert_false(accepts_cycle(&at, -2, 2));
}

static bool accepts_branch(const bench *at, int gap)
{
    step steps[] = {{term_not(at->store, at_most(at, 1, 1, 3)), -1, 1},
                    {term_not(at->store, at_most(at, -1, -1, -3 - gap)), 1, 1}};
    return accepts(at, &arith_farkas_rule, steps, 2);
}

static void branches(trial *trial)
{
    bench integers = bench_of(trial, SORT_INT);
    bench reals = bench_of(trial, SORT_REAL);
    assert_true(accepts_branch(&integers, 1));
    assert_false(accepts_branch(&integers, 2));
    assert_false(accepts_branch(&reals, 1));
}

static bool accepts_trichotomy(const bench *at, int upper)
{
    step steps[] = {{term_not(at->store, term_equal(at->store, at->x, at->y)), 0, 1},
                    {at_most(at, -1, 1, 0), 0, 1},
                    {at_most(at, 1, -1, upper), 0, 1}};
    return accepts(at, &arith_trichotomy_rule, steps, 3);
}

static void trichotomies(trial *trial)
{
    bench at = bench_of(trial, SORT_REAL);
    assert_true(accepts_trichotomy(&at, 0));
    assert_false(accepts_trichotomy(&at, 1));
}

/* x + y <= 1 and x - y <= 0 give x <= 1/2. */
static bool accepts_cut(const bench *at, int limit, int denominator)
{
    step steps[] = {{term_not(at->store, at_most(at, 1, 0, limit)), 0, 1},
                    {at_most(at, 1, 1, 1), 1, denominator},
                    {at_most(at, 1, -1, 0), 1, denominator}};
    return accepts(at, &arith_cut_rule, steps, 3);
}

static void cuts(trial *trial)
{
    bench integers = bench_of(trial, SORT_INT);
    bench reals = bench_of(trial, SORT_REAL);
    assert_true(accepts_cut(&integers, 0, 2));
    assert_false(accepts_cut(&integers, -1, 2));
    assert_false(accepts_cut(&integers, 0, 3));
    assert_false(accepts_cut(&reals, 0, 2));
}

static bool accepts_formulas(const bench *at, const lemma_rule *rule, term *const *formulas,
                             uint32_t count)
{
    sat_literal literals[MOST_LITERALS];
    for (uint32_t i = 0; i < count; i++)
        literals[i] = smt_literal(at->core, formulas[i]);
    return rule->check(at->core, &(lemma){rule, literals, count, .certificate = formulas});
}

static bool accepts_product(const bench *at, operator_kind order, term *product)
{
    term *clause[] = {term_not(at->store, apply(at, OPERATOR_AT_MOST, number(at, 1), at->x)),
                      term_not(at->store, apply(at, OPERATOR_AT_MOST, number(at, 0), at->y)),
                      apply(at, order, at->y, product)};
    return accepts_formulas(at, &arith_product_rule, clause, 3);
}

static void products(trial *trial)
{
    bench at = bench_of(trial, SORT_REAL);
    term *product = apply(&at, OPERATOR_MULTIPLY, at.x, at.y);
    term *turned = apply(&at, OPERATOR_MULTIPLY, at.y, at.x);
    term *square = apply(&at, OPERATOR_MULTIPLY, at.y, at.y);
    assert_true(accepts_product(&at, OPERATOR_AT_MOST, product));
    assert_false(accepts_product(&at, OPERATOR_LESS, product));
    assert_false(accepts_product(&at, OPERATOR_AT_MOST, square));
    term *identities[] = {apply(&at, OPERATOR_AT_MOST, product, turned),
                          apply(&at, OPERATOR_AT_MOST, product, square)};
    assert_true(accepts_formulas(&at, &arith_identity_rule, &identities[0], 1));
    assert_false(accepts_formulas(&at, &arith_identity_rule, &identities[1], 1));
}

static bool accepts_remainder(const bench *at, operator_kind order)
{
    term *rest = apply(at, OPERATOR_MOD, at->x, at->y);
    term *clause[] = {term_not(at->store, apply(at, order, number(at, 0), at->y)),
                      apply(at, OPERATOR_LESS, rest, at->y), rest};
    return accepts_formulas(at, &arith_axiom_rule, clause, 2);
}

static bool accepts_choice(const bench *at, int limit)
{
    term *choice = term_ite(at->store, at_most(at, 1, 1, 0), at->x,
                            apply(at, OPERATOR_ADD, at->x, number(at, 2)));
    term *bound =
        apply(at, OPERATOR_AT_MOST, choice, apply(at, OPERATOR_ADD, at->x, number(at, limit)));
    return accepts_formulas(at, &arith_choice_rule, (term *[]){bound, choice}, 1);
}

static void axioms(trial *trial)
{
    bench at = bench_of(trial, SORT_INT);
    assert_true(accepts_remainder(&at, OPERATOR_LESS));
    assert_false(accepts_remainder(&at, OPERATOR_AT_MOST));
    assert_true(accepts_choice(&at, 2));
    assert_false(accepts_choice(&at, 1));
}

#define ONE_TRIAL(body)                          \
    static void body##_are_checked(void **state) \
    {                                            \
        (void)state;                             \
        run_trials(1, body);                     \
    }

ONE_TRIAL(farkas_sums)
ONE_TRIAL(branches)
ONE_TRIAL(trichotomies)
ONE_TRIAL(cuts)
ONE_TRIAL(products)
ONE_TRIAL(axioms)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(farkas_sums_are_checked),  cmocka_unit_test(branches_are_checked),
        cmocka_unit_test(trichotomies_are_checked), cmocka_unit_test(cuts_are_checked),
        cmocka_unit_test(products_are_checked),     cmocka_unit_test(axioms_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
