/* Cliques, colourings, matchings and the hash table, against brute force on small cases. */
#include "harness.h"

#include "util/clique.h"
#include "util/colouring.h"
#include "util/matching.h"
#include "util/recolouring.h"

enum { VERTICES = 9, COLUMNS = 4, SEEDS = 300, ENOUGH_TICKS = 1 << 16 };

static bit_matrix random_graph(trial *trial)
{
    bit_matrix graph = bit_matrix_new(trial->arena, VERTICES, VERTICES);
    uint32_t density = 2 + random_below(trial, 6);
    for (uint32_t left = 0; left < VERTICES; left++)
        for (uint32_t right = 0; right < left; right++)
            if (random_below(trial, 10) < density)
                bit_connect(&graph, left, right);
    return graph;
}

static bit_matrix random_lists(trial *trial, uint32_t columns, uint32_t density)
{
    bit_matrix allowed = bit_matrix_new(trial->arena, VERTICES, columns);
    for (uint32_t vertex = 0; vertex < VERTICES; vertex++)
        for (uint32_t column = 0; column < columns; column++)
            if (random_below(trial, 10) < density)
                bit_set(bit_row(&allowed, vertex), column);
    return allowed;
}

static bool is_clique(const bit_matrix *graph, uint64_t members)
{
    BITS_EACH (vertex, &members, 1)
        if (members & ~*bit_row(graph, vertex) & ~(UINT64_C(1) << vertex))
            return false;
    return true;
}

typedef struct {
    const bit_matrix *graph;
    uint32_t target;
} clique_hunt;

static bool is_large_enough(void *data, const index_vector *clique)
{
    const clique_hunt *hunt = data;
    uint64_t members = 0;
    VECTOR_EACH (vertex, *clique)
        bit_set(&members, *vertex);
    assert_true(is_clique(hunt->graph, members));
    return bits_count(&members, 1) >= hunt->target;
}

static void hunt_cliques(trial *trial)
{
    bit_matrix graph = random_graph(trial);
    clique_hunt hunt = {&graph, 3 + random_below(trial, 3)};
    bool exists = false;
    for (uint64_t members = 0; members < 1 << VERTICES; members++)
        exists |= bits_count(&members, 1) == hunt.target && is_clique(&graph, members);
    assert_int_equal(exists, cliques_visit(trial->budget, &graph, hunt.target, ENOUGH_TICKS,
                                           is_large_enough, &hunt));
}

/* Counts the vertices that have a column. */
static uint32_t check_colouring(const bit_matrix *graph, const bit_matrix *allowed,
                                const uint32_t *columns)
{
    uint32_t coloured = 0;
    for (uint32_t vertex = 0; vertex < VERTICES; vertex++) {
        if (columns[vertex] == BITS_NONE)
            continue;
        coloured++;
        assert_true(bit_test(bit_row(allowed, vertex), columns[vertex]));
        BITS_EACH (neighbour, bit_row(graph, vertex), graph->width)
            assert_int_not_equal(columns[vertex], columns[neighbour]);
    }
    return coloured;
}

static bool can_colour(const bit_matrix *graph, const bit_matrix *allowed, uint32_t *columns,
                       uint32_t vertex)
{
    if (vertex == VERTICES)
        return true;
    BITS_EACH (column, bit_row(allowed, vertex), allowed->width) {
        bool is_free = true;
        for (uint32_t other = 0; other < vertex; other++)
            is_free &= columns[other] != column || !bit_test(bit_row(graph, vertex), other);
        columns[vertex] = column;
        if (is_free && can_colour(graph, allowed, columns, vertex + 1))
            return true;
    }
    return false;
}

static void colour(trial *trial)
{
    bit_matrix graph = random_graph(trial);
    bit_matrix allowed = random_lists(trial, COLUMNS, 7);
    uint32_t *columns = colouring_find(trial->arena, &graph, &allowed);
    check_colouring(&graph, &allowed, columns);
    bool is_complete = recolour(trial->budget, &graph, &allowed, columns, ENOUGH_TICKS);
    assert_int_equal(is_complete, check_colouring(&graph, &allowed, columns) == VERTICES);
    assert_int_equal(is_complete, can_colour(&graph, &allowed, columns, 0));
}

static void match(trial *trial)
{
    bit_matrix allowed = random_lists(trial, VERTICES, 3);
    bit_matrix all_differ = bit_matrix_new(trial->arena, VERTICES, VERTICES);
    uint32_t rows[VERTICES];
    for (uint32_t row = 0; row < VERTICES; row++) {
        rows[row] = row;
        for (uint32_t other = 0; other < row; other++)
            bit_connect(&all_differ, row, other);
    }
    matching found = matching_find(trial->arena, &allowed, rows, VERTICES);
    bool is_perfect = check_colouring(&all_differ, &allowed, found.columns) == VERTICES;
    assert_int_equal(is_perfect, found.crowded.size == 0);
    VECTOR_EACH (row, found.crowded)
        assert_int_equal(*bit_row(&allowed, *row) & ~*found.contested, 0);
    assert_true(is_perfect || bits_count(found.contested, 1) < found.crowded.size);
}

static bool is_same(const void *item, const void *key)
{
    return item == key;
}

static void file_under_several_hashes(trial *trial)
{
    enum { ITEMS = 3, HASHES = 6, STEPS = 100 };
    char items[ITEMS] = {0};
    bool is_there[ITEMS][HASHES] = {{false}};
    table set = {0};
    for (uint32_t step = 0; step < STEPS; step++) {
        uint32_t item = random_below(trial, ITEMS);
        uint32_t hash = random_below(trial, HASHES);
        assert_int_equal(is_there[item][hash], !!table_find(&set, hash, is_same, &items[item]));
        assert_int_equal(is_there[item][hash], table_remove(&set, hash, &items[item]));
        is_there[item][hash] = !is_there[item][hash];
        if (is_there[item][hash])
            table_insert(trial->arena, &set, hash, &items[item]);
    }
}

static void run_property(void **state)
{
    run_trials(SEEDS, *(void (**)(trial *)) * state);
}

int main(void)
{
    void (*properties[])(trial *) = {hunt_cliques, colour, match, file_under_several_hashes};
    const struct CMUnitTest tests[] = {
        {"a clique is found if there is one", run_property, NULL, NULL, &properties[0]},
        {"a colouring is found if there is one", run_property, NULL, NULL, &properties[1]},
        {"a matching is perfect or has a witness", run_property, NULL, NULL, &properties[2]},
        {"a removal keeps the item's other hashes", run_property, NULL, NULL, &properties[3]},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
