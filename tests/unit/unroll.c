/* The unroll engine and its preprocessing on random problems that are built around a known model.
 * So unsat is always wrong, and every model that is found must satisfy the original formulas. */
#include "harness.h"

#include "ground/whole.h"
#include "model/evaluate.h"
#include "term/analysis.h"
#include "term/literal.h"

enum {
    SEEDS = 1500,
    SORTS = 6,
    CONSTANTS = 3, /* of each sort */
    MOST_FIELDS = 2,
    SAMPLES = 8,
    TURN = 20000,
    MOST_TURNS = 1000,
};

typedef struct {
    trial *trial;
    store *store;
    model *planted;
    sort_vector sorts;
    term *constants[SORTS][CONSTANTS];
    symbol *functions[SORTS];
    term_vector formulas;
} problem;

static uint32_t below(const problem *made, uint32_t bound)
{
    return random_below(made->trial, bound);
}

static sort *random_sort(const problem *made)
{
    return made->sorts.at[below(made, made->sorts.size)];
}

static void add_constructor(const problem *made, sort *range, uint32_t index, uint32_t arity,
                            sort *const *fields)
{
    symbol_constructor(made->store, range, index, "c", arity, fields, (const char *[]){"a", "b"});
}

static sort *random_datatype(const problem *made)
{
    bool is_list = below(made, 3) == 0;
    sort_kind kind = is_list || below(made, 3) ? SORT_DATATYPE : SORT_CODATATYPE;
    sort *declared = sort_declare(made->store, kind, "S", is_list ? 2 : 1 + below(made, 4));
    for (uint32_t c = 0; c < declared->constructor_count; c++) {
        bool may_recur = kind == SORT_CODATATYPE || c > 0;
        sort *fields[MOST_FIELDS];
        for (uint32_t i = 0; i < MOST_FIELDS; i++)
            fields[i] =
                (is_list ? i == 1 : may_recur && below(made, 2)) ? declared : random_sort(made);
        add_constructor(made, declared, c, is_list ? 2 * c : below(made, MOST_FIELDS + 1), fields);
    }
    sort *culprit = NULL;
    assert_int_equal(sorts_analyse(made->store, declared->id, &culprit), SORTS_FINE);
    return declared;
}

static value *random_value(const problem *made, sort *sort)
{
    const sort_facts *facts = &sort->facts;
    bool finite = !facts->infinite_count || (facts->finite_count && below(made, 2));
    uint64_t count = finite ? facts->finite_count : facts->infinite_count;
    return value_nth(made->planted->values, sort, finite,
                     below(made, count < SAMPLES ? (uint32_t)count : SAMPLES));
}

static void declare_signature(problem *made)
{
    arena *arena = made->trial->arena;
    VECTOR_PUSH(arena, made->sorts, made->store->boolean);
    VECTOR_PUSH(arena, made->sorts,
                below(made, 2) ? sort_builtin(made->store, SORT_INT, 0)
                               : sort_builtin(made->store, SORT_BITVECTOR, 2));
    while (made->sorts.size < SORTS)
        VECTOR_PUSH(arena, made->sorts, random_datatype(made));
    made->planted = model_new(arena, made->store);
    for (uint32_t s = 0; s < SORTS; s++) {
        sort *range = made->sorts.at[s];
        made->functions[s] =
            symbol_function(made->store, "f", 1, (sort *[]){random_sort(made)}, range);
        for (uint32_t i = 0; i < CONSTANTS; i++) {
            made->constants[s][i] = term_fresh_constant(made->store, "x", range);
            model_set(made->planted, made->constants[s][i]->symbol, NULL,
                      random_value(made, range));
        }
    }
}

/* Gives the symbol a random result at this argument, unless it has one. */
static term *apply_unspecified(const problem *made, symbol *applied, term *argument)
{
    value *point = model_evaluate(made->planted, argument);
    bool is_field = applied->kind == SYMBOL_SELECTOR && point->constructor == applied->constructor;
    if (!is_field && !model_lookup(made->planted, applied, &point))
        model_set(made->planted, applied, &point, random_value(made, applied->range));
    return term_apply(made->store, applied, &argument);
}

static term *random_formula(const problem *made, uint32_t depth);
static term *random_term(const problem *made, sort *wanted, uint32_t depth);

/* Half of them under their tester. NULL if the selector that was drawn does not fit. */
static term *random_selection(const problem *made, sort *wanted, uint32_t depth)
{
    sort *whole = below(made, 2) ? wanted : random_sort(made);
    if (!sort_has_constructors(whole))
        return NULL;
    symbol *constructor = whole->constructors[below(made, whole->constructor_count)];
    for (uint32_t i = 0; i < constructor->arity; i++) {
        if (constructor->domain[i] != wanted)
            continue;
        term *subject = random_term(made, whole, depth);
        term *field = apply_unspecified(made, constructor->selectors[i], subject);
        if (below(made, 2))
            return field;
        return term_ite(made->store, term_test(made->store, constructor, subject), field,
                        random_term(made, wanted, depth));
    }
    return NULL;
}

static term *random_construction(const problem *made, sort *wanted, uint32_t depth)
{
    if (!sort_has_constructors(wanted))
        return term_nth_literal(made->store, wanted, below(made, 3));
    symbol *constructor = wanted->constructors[below(made, wanted->constructor_count)];
    term *fields[MOST_FIELDS];
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = random_term(made, constructor->domain[i], depth);
    return term_apply(made->store, constructor, fields);
}

static term *random_term(const problem *made, sort *wanted, uint32_t depth)
{
    uint32_t place = 0;
    while (made->sorts.at[place] != wanted)
        place++;
    uint32_t kind = depth ? below(made, 10) : 0;
    if (kind >= 7)
        return random_construction(made, wanted, depth - 1);
    if (kind == 6)
        return apply_unspecified(made, made->functions[place],
                                 random_term(made, made->functions[place]->domain[0], depth - 1));
    if (kind >= 4) {
        term *condition = random_formula(made, depth - 1);
        term *then = random_term(made, wanted, depth - 1);
        return term_ite(made->store, condition, then, random_term(made, wanted, depth - 1));
    }
    term *selection = kind >= 1 ? random_selection(made, wanted, depth - 1) : NULL;
    return selection ? selection : made->constants[place][below(made, CONSTANTS)];
}

static term *random_formula(const problem *made, uint32_t depth)
{
    store *store = made->store;
    sort *about = random_sort(made);
    uint32_t kind = below(made, depth ? 10 : 8);
    term *args[3];
    for (uint32_t i = 0; i < 3; i++)
        args[i] = kind >= 8 ? random_formula(made, depth - 1) : random_term(made, about, depth);
    if (kind >= 8)
        return kind == 8 ? term_or(store, args, 3) : term_ite(store, args[0], args[1], args[2]);
    if (kind == 0)
        return term_distinct(store, args, 3);
    if (kind == 1)
        return term_fin(store, args[0]);
    if (kind == 2 && sort_has_constructors(about))
        return term_test(store, about->constructors[0], args[0]);
    value *actual = model_evaluate(made->planted, args[0]);
    if (kind <= 4 && actual->finite)
        args[1] = value_term(made->planted->values, actual);
    return term_equal(store, args[0], args[1]);
}

static problem plant_problem(trial *trial)
{
    problem made = {.trial = trial, .store = trial->store};
    declare_signature(&made);
    for (uint32_t n = 1 + below(&made, 20); n > 0; n--) {
        term *formula = random_formula(&made, below(&made, 4));
        bool truth = value_is_true(model_evaluate(made.planted, formula));
        VECTOR_PUSH(trial->arena, made.formulas, truth ? formula : term_not(made.store, formula));
    }
    return made;
}

static uint32_t solved;

static void solve_planted(trial *trial, bool own_core)
{
    problem made = plant_problem(trial);
    whole simplified = {.conjuncts = made.formulas};
    if (below(&made, 2))
        simplified = whole_simplify(made.store, trial->arena, &made.formulas);

    unroll *engine = unroll_new(
        trial->arena, made.store,
        whole_for_unroll(made.store, trial->arena, &simplified, (list_group_vector){0}), own_core);
    model *found = NULL;
    verdict result = VERDICT_UNKNOWN;
    for (uint32_t n = 0; n < MOST_TURNS && result == VERDICT_UNKNOWN; n++)
        result = unroll_solve(engine, TURN, &found);
    assert_int_not_equal(result, VERDICT_UNSAT);
    if (result != VERDICT_SAT)
        return;
    conversion_undo(&simplified.eliminated, found);
    assert_true(model_satisfies(found, made.formulas.at, made.formulas.size));
    solved++;
}

static void solve_on_default_core(trial *trial)
{
    solve_planted(trial, false);
}

static void solve_on_own_core(trial *trial)
{
    solve_planted(trial, true);
}

/* The engine is incomplete, but only just. */
static void nearly_all_are_solved(void (*solve)(trial *))
{
    solved = 0;
    run_trials(SEEDS, solve);
    assert_in_range(solved, SEEDS - SEEDS / 100, SEEDS);
}

static void planted_models_are_found_on_the_default_core(void **state)
{
    (void)state;
    nearly_all_are_solved(solve_on_default_core);
}

static void planted_models_are_found_on_our_own_core(void **state)
{
    (void)state;
    nearly_all_are_solved(solve_on_own_core);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(planted_models_are_found_on_the_default_core),
        cmocka_unit_test(planted_models_are_found_on_our_own_core),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
