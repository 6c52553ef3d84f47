/* Array values against plain tables, and the sizes and the numbering of array sorts. */
#include "harness.h"

#include "model/array.h"
#include "model/evaluate.h"
#include "term/analysis.h"
#include "term/literal.h"

enum { MOST_INDICES = 8, ELEMENTS = 3, WRITES = 200, LONG_CHAIN = 20000 };

static sort *bits(store *store, uint32_t width)
{
    return sort_builtin(store, SORT_BITVECTOR, width);
}

static sort *integers(store *store)
{
    return sort_builtin(store, SORT_INT, 0);
}

/* leaf | node(Array(index, T)), where the index sort is T itself if it is NULL. */
static sorts_fault declare_rose_trees(store *store, sort_kind kind, sort *index, bool has_leaf,
                                      sort **trees)
{
    *trees = sort_declare(store, kind, "T", 1 + has_leaf);
    sort *children = sort_array(store, index ? index : *trees, *trees);
    symbol_constructor(store, *trees, 0, "node", 1, &children, (const char *[]){"children"});
    if (has_leaf)
        symbol_constructor(store, *trees, 1, "leaf", 0, NULL, NULL);
    sort *culprit = NULL;
    sorts_fault fault = sorts_analyse(store, (*trees)->id, &culprit);
    assert_ptr_equal(culprit, fault == SORTS_FINE ? NULL : *trees);
    return fault;
}

/* The table is a number whose digits are the elements. */
static void write_at_random(trial *trial)
{
    store *store = trial->store;
    model *model = model_new(trial->arena, store);
    value_pool *pool = model->values;
    uint32_t width = 1 + random_below(trial, 3);
    bool is_finite = random_below(trial, 4) > 0;
    sort *arrays =
        sort_array(store, is_finite ? bits(store, width) : integers(store), integers(store));
    map by_table = {0};
    map by_value = {0};
    uint32_t table[MOST_INDICES] = {0};
    uint32_t background = 0;
    value *array = value_default(pool, arrays);
    for (uint32_t step = 0; step < WRITES; step++) {
        uint32_t place = random_below(trial, 1U << width);
        uint32_t element = random_below(trial, ELEMENTS);
        value *written = value_nth_of_any(pool, arrays->element, element);
        bool starts_anew = random_below(trial, 20) == 0;
        array = starts_anew
                    ? value_array(pool, arrays, written, NULL, 0)
                    : value_array_store(pool, array, value_nth_of_any(pool, arrays->index, place),
                                        written);
        background = starts_anew && !is_finite ? element : background;
        uint64_t key = background;
        for (uint32_t i = 0; i < 1U << width; i++) {
            table[i] = starts_anew || i == place ? element : table[i];
            key = key * ELEMENTS + table[i];
            assert_ptr_equal(value_array_select(array, value_nth_of_any(pool, arrays->index, i)),
                             value_nth_of_any(pool, arrays->element, table[i]));
        }
        assert_int_equal(map_has(&by_table, key), !map_add(trial->arena, &by_value, array->id));
        assert_true(!map_has(&by_table, key) || map_get(&by_table, key) == array);
        map_put(trial->arena, &by_table, key, array);
        assert_ptr_equal(model_evaluate(model, value_term(pool, array)), array);
    }
}

static void equal_arrays_are_one_value(void **state)
{
    (void)state;
    run_trials(60, write_at_random);
}

static void check_numbering(trial *trial, sort *subject, uint64_t size)
{
    assert_int_equal(sort_size(subject), size);
    model *model = model_new(trial->arena, trial->store);
    map seen = {0};
    for (uint64_t i = 0; i < size && i < 300; i++) {
        value *made = value_nth_of_any(model->values, subject, i);
        assert_true(map_add(trial->arena, &seen, made->id));
        assert_ptr_equal(model_evaluate(model, value_term(model->values, made)), made);
        if (subject->kind == SORT_ARRAY) {
            term *spelt =
                spell_array_literals(trial->store, term_nth_literal(trial->store, subject, i));
            assert_false(term_is_value(spelt));
            assert_ptr_equal(model_evaluate(model, spelt), made);
        }
    }
}

static void number_sorts(trial *trial)
{
    store *store = trial->store;
    sort *unit = sort_declare(store, SORT_DATATYPE, "Unit", 1);
    symbol_constructor(store, unit, 0, "unit", 0, NULL, NULL);
    sort *trees = NULL;
    assert_int_equal(sorts_analyse(store, unit->id, &trees), SORTS_FINE);
    sort *predicates = sort_array(store, store->boolean, store->boolean);
    check_numbering(trial, predicates, 4);
    check_numbering(trial, sort_array(store, predicates, predicates), 256);
    check_numbering(trial, sort_array(store, integers(store), unit), 1);
    check_numbering(trial, sort_array(store, unit, bits(store, 3)), 8);
    check_numbering(trial, sort_array(store, bits(store, 5), store->boolean), UINT64_C(1) << 32);
    check_numbering(trial, sort_array(store, bits(store, 6), store->boolean), SORT_MANY);
    check_numbering(trial, sort_array(store, integers(store), store->boolean), SORT_MANY);
    assert_int_equal(declare_rose_trees(store, SORT_DATATYPE, unit, true, &trees), SORTS_FINE);
    check_numbering(trial, trees, SORT_MANY);
    check_numbering(trial, sort_array(store, unit, trees), SORT_MANY);

    sort *open = sort_uninterpreted(store, "U");
    sort *sets = sort_array(store, open, store->boolean);
    check_numbering(trial, sets, SORT_MANY);
    assert_int_equal(sort_least_size(trial->budget, sets), 2);
    open->bound = 3;
    sorts_reanalyse(store);
    check_numbering(trial, sets, 8);
    assert_int_equal(sort_least_size(trial->budget, sets), 8);
    check_numbering(trial, trees, SORT_MANY);
}

static void array_sorts_are_counted_and_numbered(void **state)
{
    (void)state;
    run_trials(1, number_sorts);
}

static void declare_bad_cycles(trial *trial)
{
    store *store = trial->store;
    sort *index = integers(store);
    sort *trees = NULL;
    assert_int_equal(declare_rose_trees(store, SORT_DATATYPE, index, false, &trees),
                     SORTS_NO_VALUE);
    assert_int_equal(declare_rose_trees(store, SORT_DATATYPE, NULL, true, &trees),
                     SORTS_INDEX_CYCLE);
    assert_int_equal(declare_rose_trees(store, SORT_CODATATYPE, index, true, &trees),
                     SORTS_INFINITE_THROUGH_ARRAY);
}

static void cycles_without_a_meaning_are_faults(void **state)
{
    (void)state;
    run_trials(1, declare_bad_cycles);
}

static void write_long_chain(trial *trial)
{
    value_pool *pool = value_pool_new(trial->arena, trial->store);
    sort *arrays = sort_array(trial->store, bits(trial->store, 15), integers(trial->store));
    value *array = value_default(pool, arrays);
    for (uint32_t i = 0; i < LONG_CHAIN; i++)
        array = value_array_store(pool, array, value_nth_of_any(pool, arrays->index, i),
                                  value_nth_of_any(pool, arrays->element, i + 1));
    assert_int_equal(value_array_cells(trial->arena, array).size, LONG_CHAIN);
    assert_in_range(trial->budget->ticks, 0, 200 * LONG_CHAIN);
}

static void a_long_chain_takes_little_work(void **state)
{
    (void)state;
    run_trials(1, write_long_chain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_arrays_are_one_value),
        cmocka_unit_test(array_sorts_are_counted_and_numbered),
        cmocka_unit_test(cycles_without_a_meaning_are_faults),
        cmocka_unit_test(a_long_chain_takes_little_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
