/* Reads at one index agree wherever their arrays are weakly equal at it.
 *
 * That asks, for each index, for the components of the graph without the stores at that index. They
 * are found for all indices together by halving the indices: while one half is examined, the stores
 * of the other are merged in a union-find that can be undone. So a chain of n stores with n reads
 * takes time n log^2 n, and no lemma at all if nothing is wrong. */
#include "theory/array/state.h"

/* The stores and reads at one class of indices. */
typedef struct {
    VECTOR(array_edge *) edges;
    enode_vector reads;
} index_group;

typedef struct {
    uint32_t parent, size;
    enode *constant; /* of a root: a constant array in its set, if any */
    enode *read;     /* of a root: the first read in its set at the index that is examined */
} weak_set;

typedef struct {
    uint32_t absorbed;
    enode *constant; /* that of the other root before */
} set_union;

/* How a search for a path reached a vertex. */
typedef struct {
    uint32_t search;
    array_edge *edge;
} trace;

typedef struct {
    arrays *self;
    arena *arena;
    VECTOR(index_group *) groups;
    weak_set *sets; /* by vertex */
    VECTOR(set_union) unions;
    trace *traces; /* by vertex */
    VECTOR(array_vertex *) queue;
    uint32_t searches;
} examination;

static weak_set *set_of(const examination *work, const array_vertex *vertex)
{
    uint32_t place = vertex->id;
    while (work->sets[place].parent != place)
        place = work->sets[place].parent;
    return &work->sets[place];
}

static weak_set *set_of_read(const examination *work, const enode *read)
{
    return set_of(work, graph_vertex(&work->self->graph, read->args[0]));
}

static void unite(examination *work, const array_edge *edge)
{
    budget_tick(work->self->budget, 2);
    weak_set *one = set_of(work, edge->ends[0]);
    weak_set *other = set_of(work, edge->ends[1]);
    if (one == other)
        return;
    weak_set *large = one->size < other->size ? other : one;
    weak_set *small = large == one ? other : one;
    VECTOR_PUSH(work->arena, work->unions, (set_union){small->parent, large->constant});
    small->parent = large->parent;
    large->size += small->size;
    if (!large->constant)
        large->constant = small->constant;
}

static void undo_unions(examination *work, uint32_t count)
{
    while (work->unions.size > count) {
        set_union last = VECTOR_POP(work->unions);
        weak_set *small = &work->sets[last.absorbed];
        weak_set *large = &work->sets[small->parent];
        large->size -= small->size;
        large->constant = last.constant;
        small->parent = last.absorbed;
    }
}

/* Breadth first from the read's array, which leaves the way back to it in the traces. */
static void search_weak_path(examination *work, const enode *read, const array_vertex *goal)
{
    array_vertex *start = graph_vertex(&work->self->graph, read->args[0]);
    work->traces[start->id] = (trace){++work->searches, NULL};
    work->queue.size = 0;
    VECTOR_PUSH(work->arena, work->queue, start);
    for (uint32_t i = 0; work->traces[goal->id].search != work->searches; i++) {
        const array_vertex *vertex = work->queue.at[i];
        budget_tick(work->self->budget, 1 + vertex->edges.size);
        VECTOR_EACH (edge, vertex->edges) {
            array_vertex *next = edge_other_end(*edge, vertex);
            if (work->traces[next->id].search == work->searches ||
                (*edge)->store->args[1]->root == read->args[1]->root)
                continue;
            work->traces[next->id] = (trace){work->searches, *edge};
            VECTOR_PUSH(work->arena, work->queue, next);
        }
    }
}

/* `witness` is a constant array or an earlier read, and holds another element than the read. */
static void add_path_lemma(examination *work, enode *read, enode *witness, bool is_constant)
{
    arrays *self = work->self;
    const array_vertex *vertex =
        graph_vertex(&self->graph, is_constant ? witness : witness->args[0]);
    search_weak_path(work, read, vertex);
    if (is_constant) {
        walk_from(self, witness->args[0]);
        self->walk.index = read->args[1];
        walk_to_neighbour(self, witness);
    } else {
        walk_from_read(self, witness, read->args[1]);
    }
    for (const array_edge *edge; (edge = work->traces[vertex->id].edge);) {
        walk_over_edge(self, edge, vertex);
        vertex = edge_other_end(edge, vertex);
    }
    walk_to_read(self, read);
    walk_conclude(self);
    walk_certificate certificate;
    smt_add_redundant_lemma(self->core, walk_lemma(self, &array_read_over_write, &certificate));
    self->counts.paths++;
}

static void examine_index(examination *work, const index_group *group)
{
    VECTOR_EACH (each, group->reads) {
        enode *read = *each;
        budget_tick(work->self->budget, 4);
        array_vertex *vertex = graph_vertex(&work->self->graph, read->args[0]);
        weak_set *set = set_of(work, vertex);
        if (set->read) {
            if (set->read->root != read->root)
                add_path_lemma(work, read, set->read, false);
            continue;
        }
        set->read = read;
        if (set->constant && set->constant->args[0]->root != read->root)
            add_path_lemma(work, read, set->constant, true);
        array_component *component = vertex->component;
        if (set == set_of(work, component->vertices.at[0]))
            VECTOR_PUSH(&work->self->graph.memory, component->cells, read);
    }
    VECTOR_EACH (edge, group->edges)
        for (uint32_t i = 0; i < 2; i++)
            (*edge)->held[i] = set_of(work, (*edge)->ends[i])->read;
    VECTOR_EACH (read, group->reads)
        set_of_read(work, *read)->read = NULL;
}

static void unite_groups(examination *work, uint32_t first, uint32_t end)
{
    for (uint32_t i = first; i < end; i++)
        VECTOR_EACH (edge, work->groups.at[i]->edges)
            unite(work, *edge);
}

/* The stores at all other indices have been merged. */
static void examine_indices(examination *work, uint32_t first, uint32_t end)
{
    if (end - first == 1) {
        examine_index(work, work->groups.at[first]);
        return;
    }
    uint32_t middle = first + (end - first) / 2;
    uint32_t unions = work->unions.size;
    unite_groups(work, middle, end);
    examine_indices(work, first, middle);
    undo_unions(work, unions);
    unite_groups(work, first, middle);
    examine_indices(work, middle, end);
    undo_unions(work, unions);
}

static index_group *group_at(examination *work, map *by_root, const enode *index)
{
    index_group *group = map_get(by_root, index->root->id);
    if (!group) {
        group = ARENA_NEW(work->arena, index_group);
        map_put(work->arena, by_root, index->root->id, group);
        VECTOR_PUSH(work->arena, work->groups, group);
    }
    return group;
}

bool check_reads(arrays *self)
{
    const array_graph *graph = &self->graph;
    examination work = {.self = self, .arena = arena_open(self->budget)};
    work.sets = ARENA_ARRAY(work.arena, weak_set, graph->vertices.size);
    work.traces = ARENA_ARRAY(work.arena, trace, graph->vertices.size);
    for (uint32_t i = 0; i < graph->vertices.size; i++)
        work.sets[i] = (weak_set){i, 1, graph->vertices.at[i]->constant, NULL};
    map by_root = {0};
    VECTOR_EACH (edge, graph->edges) {
        index_group *group = group_at(&work, &by_root, (*edge)->store->args[1]);
        VECTOR_PUSH(work.arena, group->edges, *edge);
    }
    VECTOR_EACH (read, graph->reads) {
        index_group *group = group_at(&work, &by_root, (*read)->args[1]);
        VECTOR_PUSH(work.arena, group->reads, *read);
    }
    if (work.groups.size > 0)
        examine_indices(&work, 0, work.groups.size);
    arena_close(work.arena);
    return work.searches > 0;
}
