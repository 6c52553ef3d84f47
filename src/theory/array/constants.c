/* Constant arrays. Two that stores connect have the same element, unless those stores could be at
 * all the indices there are. Then the sort is covered: each of its constant arrays is read at every
 * index. That settles the matter if the index sort has a known size. If its size is open, as that
 * of an uninterpreted sort is, the indices are those in sight, which can only refute. */
#include "model/value.h"
#include "term/analysis.h"
#include "theory/array/state.h"

static bool is_covered(const arrays *self, const sort *sort)
{
    return memo_get(self, MEMO_COVERED, sort->id, 0) != NULL;
}

static bool has_known_size(const arrays *self, const sort *sort)
{
    return sort_least_size(self->budget, sort) == sort_size(sort);
}

bool sort_is_spelt_out(const arrays *self, const sort *sort)
{
    return is_covered(self, sort) && has_known_size(self, sort->index);
}

static enode_vector all_indices(arrays *self, arena *scratch, sort *sort)
{
    enode_vector indices = {0};
    if (has_known_size(self, sort)) {
        value_pool *pool = value_pool_new(scratch, smt_store(self->core));
        for (uint64_t i = 0; i < sort_size(sort); i++) {
            term *index = value_term(pool, value_nth_of_any(pool, sort, i));
            VECTOR_PUSH(scratch, indices, smt_node(self->core, index));
        }
        return indices;
    }
    map classes = {0};
    VECTOR_EACH (node, *smt_nodes(self->core)) {
        budget_tick(self->budget, 1);
        if ((*node)->sort == sort && smt_is_relevant(self->core, *node) &&
            map_add(scratch, &classes, (*node)->root->id))
            VECTOR_PUSH(scratch, indices, *node);
    }
    return indices;
}

bool read_covered_constants(arrays *self)
{
    array_graph *graph = &self->graph;
    map by_sort = {0};
    bool is_news = false;
    VECTOR_EACH (constant, graph->constants) {
        const sort *sort = (*constant)->sort;
        if (!is_covered(self, sort))
            continue;
        enode_vector *indices = map_get(&by_sort, sort->id);
        if (!indices) {
            indices = ARENA_NEW(&graph->memory, enode_vector);
            *indices = all_indices(self, &graph->memory, sort->index);
            map_put(&graph->memory, &by_sort, sort->id, indices);
        }
        VECTOR_EACH (index, *indices)
            is_news |= axiom_read_of_writer(self, *constant, *index);
    }
    return is_news;
}

bool reaches_background(arrays *self, const array_vertex *vertex)
{
    sort *sort = vertex->root->sort;
    if (vertex->depth < sort_least_size(self->budget, sort->index))
        return true;
    if (is_covered(self, sort))
        self->graph.has_no_model = true;
    else
        memo_put(self, MEMO_COVERED, sort->id, 0, sort);
    return false;
}

bool check_constants(arrays *self)
{
    bool is_news = false;
    VECTOR_EACH (constant, self->graph.constants) {
        const array_vertex *vertex = graph_vertex(&self->graph, *constant);
        enode *element = (*constant)->args[0];
        if (!vertex->constant || element->root == vertex->component->background->root)
            continue;
        uint32_t memos = self->memo_log.size;
        if (reaches_background(self, vertex)) {
            walk_certificate certificate;
            walk_from(self, element);
            walk_to_neighbour(self, *constant);
            walk_to_background(self, vertex);
            walk_conclude(self);
            smt_add_lemma(self->core, walk_lemma(self, &array_constants_agree, &certificate));
            self->counts.paths++;
            is_news = true;
        } else if (self->memo_log.size > memos) {
            return true;
        }
    }
    return is_news;
}
