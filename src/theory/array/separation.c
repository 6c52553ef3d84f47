/* Keeping shared arrays apart: two classes that would get the same value are made equal, or
 * different by extensionality.
 *
 * The indices and elements of a shared array are shared, so each class of them has its own value.
 * An array's fingerprint is the sum over all indices of a hash of the index times one of the
 * element. A store changes one summand, so all fingerprints together take linear time. */
#include "term/utilities.h"
#include "theory/array/state.h"

/* The oldest so many shared arrays are compared in pairs for the sake of quantifiers. Doubling it
 * makes four times as many indices, each of which sets off instances. */
enum { MOST_COMPARED = 8 };

/* The classes of one index sort at which some array is read. */
typedef struct {
    uint64_t count, hash_sum;
} index_tally;

static uint64_t class_hash(const enode *node, uint64_t salt)
{
    return key_mix(salt, node->root->id) * 2 + 1;
}

static uint64_t index_hash(const enode *index)
{
    return class_hash(index, 1);
}

static uint64_t element_hash(const array_component *component, const enode *element)
{
    return class_hash(element ? element : component->background, UINT64_C(1) << 40);
}

static map tally_indices(const array_graph *graph, arena *scratch)
{
    map by_sort = {0};
    map seen = {0};
    VECTOR_EACH (read, graph->reads) {
        const enode *index = (*read)->args[1];
        if (!map_add(scratch, &seen, index->root->id))
            continue;
        if (!map_has(&by_sort, index->sort->id))
            map_put(scratch, &by_sort, index->sort->id, ARENA_NEW(scratch, index_tally));
        index_tally *tally = map_get(&by_sort, index->sort->id);
        tally->count++;
        tally->hash_sum += index_hash(index);
    }
    return by_sort;
}

static void take_fingerprints(const array_component *component, const map *tallies)
{
    array_vertex *first = component->vertices.at[0];
    const sort *indices = first->root->sort->index;
    const index_tally *tally = map_get(tallies, indices->id);
    /* The indices that nothing reads count as one, whose hash is 1. */
    uint64_t all_indices = tally ? tally->hash_sum + (tally->count < sort_size(indices)) : 1;
    uint64_t background = element_hash(component, NULL);
    first->fingerprint = all_indices * background;
    VECTOR_EACH (cell, component->cells)
        first->fingerprint +=
            index_hash((*cell)->args[1]) * (element_hash(component, *cell) - background);
    for (uint32_t i = 1; i < component->vertices.size; i++) {
        array_vertex *vertex = component->vertices.at[i];
        const array_edge *edge = vertex->tree_edge;
        bool side = edge->ends[1] == vertex;
        vertex->fingerprint =
            edge->ends[!side]->fingerprint +
            index_hash(edge->store->args[1]) * (element_hash(component, edge->held[side]) -
                                                element_hash(component, edge->held[!side]));
    }
}

/* A free background becomes a constant, so that the core tells it from the other elements. */
static void name_background(arrays *self, array_component *component)
{
    const enode *array = component->vertices.at[0]->root;
    term *name = term_fresh_constant(smt_store(self->core), "background", array->sort->element);
    component->background = smt_node(self->core, name);
    memo_put(self, MEMO_BACKGROUND, array->id, 0, component->background);
}

static bool split_on_equality(arrays *self, enode *left, enode *right)
{
    sat_literal equal = smt_equality(self->core, left, right);
    if (smt_truth(self->core, equal) < 0)
        return axiom_extensionality(self, left, right);
    smt_prefer(self->core, equal);
    return smt_truth(self->core, equal) == 0;
}

typedef VECTOR(array_vertex *) vertex_vector;

/* The shared vertices whose sort has more than one. */
static vertex_vector rivals(const arrays *self, arena *scratch)
{
    map counts = {0};
    VECTOR_EACH (vertex, self->graph.vertices) {
        uint32_t sort = (*vertex)->root->sort->id;
        if (smt_is_shared(self->core, (*vertex)->root))
            map_put_number(scratch, &counts, sort, map_get_number(&counts, sort) + 1);
    }
    vertex_vector found = {0};
    VECTOR_EACH (vertex, self->graph.vertices)
        if (smt_is_shared(self->core, (*vertex)->root) &&
            map_get_number(&counts, (*vertex)->root->sort->id) > 1)
            VECTOR_PUSH(scratch, found, *vertex);
    return found;
}

static bool split_look_alikes(arrays *self, arena *scratch, vertex_vector shared)
{
    map tallies = tally_indices(&self->graph, scratch);
    VECTOR_EACH (component, self->graph.components)
        if ((*component)->background)
            take_fingerprints(*component, &tallies);
    bool is_news = false;
    map by_fingerprint = {0};
    VECTOR_EACH (vertex, shared) {
        budget_tick(self->budget, 4);
        enode *root = (*vertex)->root;
        uint64_t key = key_mix((*vertex)->fingerprint, key_mix(0, root->sort->id));
        enode *twin = map_get(&by_fingerprint, key);
        if (twin && twin->sort == root->sort)
            is_news |= split_on_equality(self, twin, root);
        map_put(scratch, &by_fingerprint, key, root);
    }
    return is_news;
}

bool separate_shared_arrays(arrays *self)
{
    arena *scratch = arena_open(self->budget);
    vertex_vector shared = rivals(self, scratch);
    bool is_news = false;
    VECTOR_EACH (vertex, shared) {
        if (!(*vertex)->component->background) {
            name_background(self, (*vertex)->component);
            is_news = true;
        }
    }
    if (!is_news && shared.size > 0)
        is_news = split_look_alikes(self, scratch, shared);
    arena_close(scratch);
    return is_news;
}

/* Quantifiers may force arrays to be equal that look different here, and extensionality is the only
 * way to see that. */
bool compare_shared_arrays(arrays *self)
{
    arena *scratch = arena_open(self->budget);
    vertex_vector shared = rivals(self, scratch);
    bool is_news = false;
    for (uint32_t i = 0; i < shared.size && i < MOST_COMPARED; i++)
        for (uint32_t j = 0; j < i; j++)
            if (shared.at[i]->root->sort == shared.at[j]->root->sort)
                is_news |= split_on_equality(self, shared.at[j]->root, shared.at[i]->root);
    arena_close(scratch);
    return is_news;
}
