/* Every answer of the simplex proves itself, through random bounds, backtracking and scopes. */
#include "harness.h"

#include "theory/arith/simplex.h"

enum { UNKNOWNS = 6, SLACKS = 14, STEPS = 60 };

static rational random_number(trial *trial, rational scale)
{
    rational large =
        rational_multiply(trial->arena, scale, rational_of((int)random_below(trial, 7) - 3));
    return rational_add(trial->arena, large, rational_of((int)random_below(trial, 5) - 2));
}

static void define_slacks(trial *trial, simplex *lp, rational scale)
{
    for (uint32_t i = 0; i < SLACKS / 2; i++) {
        sum_entry entries[UNKNOWNS] = {{random_below(trial, UNKNOWNS - 1), 0, rational_of(1)}};
        uint32_t count = 1;
        for (variable_id id = entries[0].variable + 1; id < UNKNOWNS; id++) {
            entries[count] = (sum_entry){id, 0, random_number(trial, scale)};
            count += !rational_is_zero(entries[count].coefficient);
        }
        variable_id slack = simplex_define(lp, entries, count);
        assert_int_equal(simplex_define(lp, entries, count), slack);
    }
}

static delta_rational value_by_definition(trial *trial, const simplex *lp, variable_id subject)
{
    delta_rational value =
        subject < UNKNOWNS ? variable_at(lp, subject)->value : (delta_rational){0};
    VECTOR_EACH (entry, definition_of(lp, subject))
        delta_add_product(trial->arena, &value, entry->coefficient,
                          &variable_at(lp, entry->variable)->value);
    return value;
}

static void confirm_point(trial *trial, const simplex *lp)
{
    for (bound_id id = 1; id < lp->bounds.size; id++) {
        const simplex_bound *bound = &lp->bounds.at[id];
        delta_rational value = value_by_definition(trial, lp, bound->variable);
        assert_true(side_sign(bound->side) * delta_compare(&value, &bound->limit) <= 0);
    }
}

static void confirm_conflict(trial *trial, const simplex *lp)
{
    rational sums[UNKNOWNS] = {0};
    delta_rational total = {0};
    VECTOR_EACH (premise, lp->conflict) {
        const simplex_bound *bound = &lp->bounds.at[premise->bound];
        assert_int_equal(rational_sign(premise->multiplier), side_sign(bound->side));
        delta_add_product(trial->arena, &total, premise->multiplier, &bound->limit);
        if (bound->variable < UNKNOWNS)
            sums[bound->variable] =
                rational_add(trial->arena, sums[bound->variable], premise->multiplier);
        VECTOR_EACH (entry, definition_of(lp, bound->variable))
            sums[entry->variable] = rational_add_product(trial->arena, sums[entry->variable],
                                                         premise->multiplier, entry->coefficient);
    }
    for (uint32_t i = 0; i < UNKNOWNS; i++)
        assert_true(rational_is_zero(sums[i]));
    assert_true(delta_sign(total) < 0);
}

/* A maximum cannot be exceeded, and without one any value can. */
static void confirm_maximum(trial *trial, simplex *lp, variable_id objective)
{
    uint32_t height = lp->bounds.size;
    bool is_bounded = simplex_maximise(lp, objective, UPPER);
    confirm_point(trial, lp);
    delta_rational more = simplex_value(lp, objective);
    more.real = rational_add(trial->arena, more.real,
                             is_bounded ? rational_invert(trial->arena, rational_of(INT64_MAX))
                                        : rational_of(INT64_MAX));
    assert_true((simplex_assert(lp, objective, LOWER, more, 0) && simplex_check(lp)) != is_bounded);
    simplex_backtrack(lp, height);
}

static void run_session(trial *trial)
{
    simplex lp;
    simplex_init(&lp, trial->arena);
    rational scale = rational_of(random_below(trial, 4) ? 1 : INT64_MAX / 5);
    for (uint32_t i = 0; i < UNKNOWNS; i++)
        simplex_add_unknown(&lp, false);
    define_slacks(trial, &lp, scale);
    uint32_t outer = lp.variables.size;
    for (uint32_t step = 0; step < STEPS; step++) {
        if (step % (STEPS / 2) == 0) {
            simplex_backtrack(&lp, 1);
            simplex_truncate(&lp, outer);
            define_slacks(trial, &lp, scale);
        }
        bool holds = true;
        for (uint32_t i = 1 + random_below(trial, 8); holds && i > 0; i--) {
            bound_side side = random_below(trial, 2) ? UPPER : LOWER;
            delta_rational limit = {random_number(trial, scale),
                                    rational_of(-side_sign(side) * (int)random_below(trial, 2))};
            holds = simplex_assert(&lp, random_below(trial, lp.variables.size), side, limit, 0);
        }
        if (holds && simplex_check(&lp)) {
            confirm_point(trial, &lp);
            confirm_maximum(trial, &lp, random_below(trial, lp.variables.size));
        } else {
            confirm_conflict(trial, &lp);
            simplex_backtrack(&lp, 1 + random_below(trial, lp.bounds.size / 2));
        }
    }
}

static void answers_prove_themselves(void **state)
{
    (void)state;
    run_trials(150, run_session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(answers_prove_themselves)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
