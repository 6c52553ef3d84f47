/* Sort analysis against counts of trees by depth, which need no fixed-point reasoning. */
#include "harness.h"

#include "term/analysis.h"
#include "term/symbol.h"

enum { MOST_SORTS = 5, MOST_FIELDS = 2, DEEP = 12 };

static void add_constructor(store *store, sort *range, uint32_t index, sort *const *fields,
                            uint32_t arity)
{
    symbol_constructor(store, range, index, "c", arity, fields, (const char *[]){"a", "b", "c"});
}

static uint32_t random_codatatypes(trial *trial)
{
    store *store = trial->store;
    uint32_t first = store->sorts.size;
    for (uint32_t n = 1 + random_below(trial, MOST_SORTS - 1); n > 0; n--)
        sort_declare(store, SORT_CODATATYPE, "S", 1 + random_below(trial, 2));
    for (uint32_t id = first; id < store->sorts.size; id++) {
        for (uint32_t c = 0; c < store->sorts.at[id]->constructor_count; c++) {
            sort *fields[MOST_FIELDS];
            for (uint32_t i = 0; i < MOST_FIELDS; i++)
                fields[i] = store->sorts.at[random_below(trial, store->sorts.size)];
            add_constructor(store, store->sorts.at[id], c, fields,
                            random_below(trial, MOST_FIELDS + 1));
        }
    }
    return first;
}

/* With `cut` 0, the finite trees up to a depth; with 1, all trees cut off at that depth. */
static uint64_t count_to_depth(const store *store, uint32_t id, uint32_t depth, uint64_t cut)
{
    uint64_t counts[2][MOST_SORTS];
    for (uint32_t s = 0; s < MOST_SORTS; s++)
        counts[0][s] = cut;
    for (uint32_t d = 0; d < depth; d++) {
        for (uint32_t s = 0; s < store->sorts.size; s++) {
            uint64_t sum = 0;
            for (uint32_t c = 0; c < store->sorts.at[s]->constructor_count; c++) {
                const symbol *constructor = store->sorts.at[s]->constructors[c];
                uint64_t product = 1;
                for (uint32_t i = 0; i < constructor->arity; i++)
                    product = count_multiply(product, counts[d % 2][constructor->domain[i]->id]);
                sum = count_add(sum, product);
            }
            counts[(d + 1) % 2][s] = sum;
        }
    }
    return counts[depth % 2][id];
}

static uint64_t limit_of_counts(const store *store, uint32_t id, uint64_t cut)
{
    uint64_t count = count_to_depth(store, id, DEEP, cut);
    return count == count_to_depth(store, id, 2 * DEEP, cut) ? count : SORT_MANY;
}

static void compare_counts(trial *trial)
{
    store *store = trial->store;
    sort *culprit = NULL;
    assert_int_equal(sorts_analyse(store, random_codatatypes(trial), &culprit), SORTS_FINE);
    for (uint32_t id = 0; id < store->sorts.size; id++) {
        const sort *sort = store->sorts.at[id];
        assert_int_equal(sort->facts.finite_count, limit_of_counts(store, id, 0));
        assert_int_equal(sort_size(sort), limit_of_counts(store, id, 1));
        assert_int_equal(sort->facts.infinite_count > 0, sort->facts.infinite_constructor != NULL);
        assert_non_null(sort->facts.default_constructor);
    }
}

static void counts_agree_with_trees_by_depth(void **state)
{
    (void)state;
    run_trials(3000, compare_counts);
}

static sort *declare_list(store *store, sort_kind kind, sort *element)
{
    sort *list = sort_declare(store, kind, "List", 2);
    add_constructor(store, list, 0, (sort *[]){element, list}, element ? 2 : 0);
    add_constructor(store, list, 1, &list, element ? 0 : 1);
    return list;
}

static void check_mixed_sorts(trial *trial)
{
    store *store = trial->store;
    sort *nat = declare_list(store, SORT_DATATYPE, NULL);
    sort *conat = declare_list(store, SORT_CODATATYPE, NULL);
    sort *nats = declare_list(store, SORT_DATATYPE, nat);
    sort *conats = declare_list(store, SORT_DATATYPE, conat);
    sort *culprit = NULL;
    assert_int_equal(sorts_analyse(store, nat->id, &culprit), SORTS_FINE);
    assert_int_equal(nat->facts.infinite_count, 0);
    assert_int_equal(conat->facts.infinite_count, 1);
    assert_int_equal(nats->facts.infinite_count, 0);
    assert_int_equal(conats->facts.infinite_count, SORT_MANY);
    assert_int_equal(conats->facts.infinite_field, 0);
    assert_ptr_equal(nats->facts.default_constructor, nats->constructors[1]);

    sort *endless = sort_declare(store, SORT_DATATYPE, "Endless", 1);
    add_constructor(store, endless, 0, &endless, 1);
    assert_int_equal(sorts_analyse(store, endless->id, &culprit), SORTS_NO_VALUE);
    assert_ptr_equal(culprit, endless);
}

static void datatypes_are_infinite_only_through_codatatypes(void **state)
{
    (void)state;
    run_trials(1, check_mixed_sorts);
}

static void check_nested_records(trial *trial)
{
    sort *inner = trial->store->boolean;
    for (int depth = 1; depth <= 60; depth++) {
        sort *record = sort_declare(trial->store, SORT_DATATYPE, "Record", 1);
        add_constructor(trial->store, record, 0, (sort *[]){inner, inner, inner}, 3);
        sort *culprit = NULL;
        assert_int_equal(sorts_analyse(trial->store, record->id, &culprit), SORTS_FINE);
        assert_int_equal(sort_size(record) == SORT_MANY, depth > 3);
        inner = record;
    }
}

static void sizes_saturate(void **state)
{
    (void)state;
    run_trials(1, check_nested_records);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_agree_with_trees_by_depth),
        cmocka_unit_test(datatypes_are_infinite_only_through_codatatypes),
        cmocka_unit_test(sizes_saturate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
