/* Values against a naive test for bisimilarity, and the numbering of trees on random sorts. */
#include "harness.h"

#include "model/evaluate.h"
#include "term/analysis.h"

enum { MOST_NODES = 9, ROUNDS = 12, MOST_VALUES = MOST_NODES * ROUNDS, LARGE = 50000 };

static symbol *add_constructor(store *store, sort *range, uint32_t index, sort *const *fields,
                               uint32_t arity)
{
    return symbol_constructor(store, range, index, "c", arity, fields,
                              (const char *[]){"a", "b", "c"});
}

static void analyse(store *store, const sort *first)
{
    sort *culprit = NULL;
    assert_int_equal(sorts_analyse(store, first->id, &culprit), SORTS_FINE);
}

/* Constructors with no, one, one and two fields. */
static sort *declare_trees(store *store)
{
    sort *trees = sort_declare(store, SORT_CODATATYPE, "T", 4);
    for (uint32_t i = 0; i < 4; i++)
        add_constructor(store, trees, i, (sort *[]){trees, trees}, (i + 1) / 2);
    analyse(store, trees);
    return trees;
}

static bool bisimilar(arena *arena, map *assumed, const value *left, const value *right)
{
    if (!map_add(arena, assumed, map_pair(left->id, right->id)))
        return true;
    bool same = left->constructor == right->constructor;
    for (uint32_t i = 0; same && i < left->constructor->arity; i++)
        same = bisimilar(arena, assumed, left->fields[i], right->fields[i]);
    return same;
}

static bool reaches(arena *arena, map *seen, const value *from, const value *to)
{
    for (uint32_t i = 0; from->constructor && i < from->constructor->arity; i++)
        if (from->fields[i] == to || (map_add(arena, seen, from->fields[i]->id) &&
                                      reaches(arena, seen, from->fields[i], to)))
            return true;
    return false;
}

static void check_flags(arena *arena, const value *tree)
{
    assert_int_equal(tree->cyclic, reaches(arena, &(map){0}, tree, tree));
    bool finite = !tree->cyclic;
    for (uint32_t i = 0; tree->constructor && i < tree->constructor->arity; i++)
        finite = finite && tree->fields[i]->finite;
    assert_int_equal(tree->finite, finite);
}

static void solve_random_system(trial *trial, model *model, sort *trees, value_vector *made)
{
    value_node nodes[MOST_NODES];
    uint32_t fields[MOST_NODES][2];
    uint32_t count = 1 + random_below(trial, MOST_NODES);
    uint32_t variety = 1 + random_below(trial, 4);
    for (uint32_t i = 0; i < count; i++) {
        fields[i][0] = random_below(trial, count);
        fields[i][1] = random_below(trial, count);
        nodes[i] =
            (value_node){NULL, trees->constructors[3 - random_below(trial, variety)], fields[i]};
        if (made->size > 0 && random_below(trial, 4) == 0)
            nodes[i] = (value_node){.value = made->at[random_below(trial, made->size)]};
    }
    values_solve(model->values, nodes, count);
    for (uint32_t i = 0; i < count; i++) {
        value *tree = nodes[i].value;
        assert_true(!nodes[i].constructor || tree->constructor == nodes[i].constructor);
        for (uint32_t j = 0; nodes[i].constructor && j < tree->constructor->arity; j++)
            assert_ptr_equal(tree->fields[j], nodes[fields[i][j]].value);
        VECTOR_PUSH(trial->arena, *made, tree);
    }
}

/* The members of a known cycle as equations, some of whose edges lead back to the original. */
static void solve_partial_copy(trial *trial, model *model, value *start)
{
    value_vector parts = {0};
    map places = {0};
    VECTOR_PUSH(trial->arena, parts, start);
    map_put_number(trial->arena, &places, start->id, 0);
    value_node nodes[2 * MOST_VALUES];
    uint32_t fields[MOST_VALUES][2];
    for (size_t i = 0; i < parts.size; i++) {
        value *part = parts.at[i];
        for (uint32_t j = 0; j < part->constructor->arity; j++) {
            if (!map_has(&places, part->fields[j]->id)) {
                map_put_number(trial->arena, &places, part->fields[j]->id, parts.size);
                VECTOR_PUSH(trial->arena, parts, part->fields[j]);
            }
            fields[i][j] = 2 * (uint32_t)map_get_number(&places, part->fields[j]->id) +
                           (random_below(trial, 4) == 0);
        }
        nodes[2 * i] = (value_node){NULL, part->constructor, fields[i]};
        nodes[2 * i + 1] = (value_node){.value = part};
    }
    values_solve(model->values, nodes, 2 * parts.size);
    assert_ptr_equal(nodes[0].value, start);
}

static void compare_with_bisimilarity(trial *trial)
{
    sort *trees = declare_trees(trial->store);
    model *model = model_new(trial->arena, trial->store);
    value_vector made = {0};
    for (uint32_t round = 0; round < ROUNDS; round++)
        solve_random_system(trial, model, trees, &made);
    for (uint32_t i = 0; i < made.size; i++) {
        check_flags(trial->arena, made.at[i]);
        for (uint32_t j = 0; j < i; j++)
            if (made.at[i] != made.at[j])
                assert_false(bisimilar(trial->arena, &(map){0}, made.at[i], made.at[j]));
        solve_partial_copy(trial, model, made.at[i]);
        assert_ptr_equal(model_evaluate(model, value_term(model->values, made.at[i])), made.at[i]);
    }
}

static void equal_trees_are_one_value(void **state)
{
    (void)state;
    run_trials(100, compare_with_bisimilarity);
}

static void declare_random_group(trial *trial)
{
    store *store = trial->store;
    store_mark mark = store_save(store);
    uint32_t first = store->sorts.size;
    sort_kind kind = random_below(trial, 2) ? SORT_DATATYPE : SORT_CODATATYPE;
    for (uint32_t n = 1 + random_below(trial, 3); n > 0; n--)
        sort_declare(store, kind, "S", 1 + random_below(trial, 5) / 2);
    for (uint32_t id = first; id < store->sorts.size; id++) {
        for (uint32_t c = 0; c < store->sorts.at[id]->constructor_count; c++) {
            sort *fields[3];
            for (uint32_t i = 0; i < 3; i++) {
                uint32_t lowest = random_below(trial, 2) ? first : 0;
                fields[i] =
                    store->sorts.at[lowest + random_below(trial, store->sorts.size - lowest)];
            }
            add_constructor(store, store->sorts.at[id], c, fields, random_below(trial, 7) / 2);
        }
    }
    sort *culprit = NULL;
    if (sorts_analyse(store, first, &culprit) != SORTS_FINE)
        store_restore(store, mark);
}

static void check_well_founded(arena *arena, map *seen, const value *tree)
{
    if (!map_add(arena, seen, tree->id))
        return;
    assert_true(!tree->cyclic || tree->sort->kind == SORT_CODATATYPE);
    for (uint32_t i = 0; tree->constructor && i < tree->constructor->arity; i++) {
        assert_ptr_equal(tree->fields[i]->sort, tree->constructor->domain[i]);
        check_well_founded(arena, seen, tree->fields[i]);
    }
}

static void check_numbering(trial *trial, value_pool *pool, sort *domain, bool finite)
{
    uint64_t count = finite ? domain->facts.finite_count : domain->facts.infinite_count;
    map seen = {0};
    map checked = {0};
    for (uint64_t index = 0; index < count && index < 40; index++) {
        value *tree = value_nth(pool, domain, finite, index);
        assert_ptr_equal(tree->sort, domain);
        assert_int_equal(tree->finite, finite);
        assert_true(map_add(trial->arena, &seen, tree->id));
        check_well_founded(trial->arena, &checked, tree);
    }
    for (uint32_t i = 0; count == SORT_MANY && i < 3; i++) {
        uint32_t first_new = value_pool_size(pool);
        value *tree = value_fresh(pool, domain, finite);
        assert_true(tree->id >= first_new && tree->finite == finite);
        check_well_founded(trial->arena, &checked, tree);
    }
}

static void number_random_sorts(trial *trial)
{
    store *store = trial->store;
    sort_builtin(store, random_below(trial, 2) ? SORT_INT : SORT_STRING, 0);
    sort_uninterpreted(store, "U")->bound = random_below(trial, 3);
    sorts_reanalyse(store);
    for (uint32_t group = 0; group < 3; group++)
        declare_random_group(trial);
    value_pool *pool = value_pool_new(trial->arena, store);
    for (uint32_t id = 0; id < store->sorts.size; id++) {
        check_numbering(trial, pool, store->sorts.at[id], true);
        check_numbering(trial, pool, store->sorts.at[id], false);
        check_well_founded(trial->arena, &(map){0}, value_default(pool, store->sorts.at[id]));
    }
}

static void each_number_is_another_tree(void **state)
{
    (void)state;
    run_trials(600, number_random_sorts);
}

/* Each node leads to the next and to a hub, and one is marked, so that all look much alike. */
static value *solve_ring(trial *trial, value_pool *pool, const sort *trees, uint32_t mark,
                         value *known_hub)
{
    value_node *nodes = ARENA_ARRAY(trial->arena, value_node, LARGE + 1);
    uint32_t *fields = ARENA_ARRAY(trial->arena, uint32_t, 2 * (size_t)LARGE);
    for (size_t i = 0; i < LARGE; i++) {
        fields[2 * i] = (i + 1) % LARGE;
        fields[2 * i + 1] = known_hub ? LARGE : mark;
        nodes[i] = (value_node){NULL, trees->constructors[i == mark ? 1 : 3], &fields[2 * i]};
    }
    nodes[LARGE].value = known_hub;
    values_solve(pool, nodes, known_hub ? LARGE + 1 : LARGE);
    return nodes[mark].value;
}

static void solve_large_rings(trial *trial)
{
    sort *trees = declare_trees(trial->store);
    value_pool *pool = value_pool_new(trial->arena, trial->store);
    value *ring = solve_ring(trial, pool, trees, 0, NULL);
    assert_ptr_equal(solve_ring(trial, pool, trees, 77, NULL), ring);
    assert_ptr_equal(solve_ring(trial, pool, trees, LARGE - 1, ring), ring);
    assert_int_equal(value_pool_size(pool), LARGE);
    assert_in_range(trial->budget->ticks, 0, 500 * LARGE);
}

static void large_cycles_take_near_linear_work(void **state)
{
    (void)state;
    run_trials(1, solve_large_rings);
}

static void number_large_sorts(trial *trial)
{
    store *store = trial->store;
    value_pool *pool = value_pool_new(trial->arena, store);
    sort *record = store->boolean;
    for (uint32_t level = 0; level < 24; level++) {
        sort *outer = sort_declare(store, SORT_DATATYPE, "R", 1);
        add_constructor(store, outer, 0, (sort *[]){record, record, record}, 3);
        analyse(store, record = outer);
    }
    assert_ptr_not_equal(value_nth(pool, record, true, SORT_MANY - 1), value_default(pool, record));
    assert_in_range(value_pool_size(pool), 24, 500);

    sort *colours = sort_declare(store, SORT_DATATYPE, "E", LARGE);
    for (uint32_t i = 0; i < LARGE; i++)
        add_constructor(store, colours, i, NULL, 0);
    sort *naturals = sort_declare(store, SORT_DATATYPE, "N", 2);
    add_constructor(store, naturals, 0, &naturals, 1);
    add_constructor(store, naturals, 1, NULL, 0);
    analyse(store, colours);
    uint64_t before = trial->budget->ticks;
    for (uint32_t i = 0; i < LARGE; i++) {
        assert_ptr_equal(value_nth(pool, colours, true, i)->constructor, colours->constructors[i]);
        assert_int_equal(value_fresh(pool, naturals, true)->height, i);
    }
    assert_in_range(trial->budget->ticks - before, 0, 100 * LARGE);
}

static void large_sorts_have_small_values(void **state)
{
    (void)state;
    run_trials(1, number_large_sorts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_trees_are_one_value),
        cmocka_unit_test(each_number_is_another_tree),
        cmocka_unit_test(large_cycles_take_near_linear_work),
        cmocka_unit_test(large_sorts_have_small_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
