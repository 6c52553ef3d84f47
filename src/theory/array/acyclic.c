/* Datatypes that recurse through arrays are well-founded: no class is a part of itself.
 *
 * Arrays of such sorts are spelt out, with a read of each for every index at which it is known. So
 * the parts of an array are its reads and its background, and nothing that a neighbour holds. */
#include "theory/array/state.h"

typedef struct {
    enode *root;
    uint32_t next_part;
} visit;

typedef VECTOR(visit) visit_vector;

enum { ON_PATH = 1, FINISHED };

static bool has_constant_background(const array_vertex *vertex)
{
    return vertex->component->vertices.at[0]->constant != NULL;
}

/* NULL after the last. An array's background comes after its reads. */
static enode *part_of(const arrays *self, const enode *root, uint32_t place)
{
    if (root->sort->kind != SORT_ARRAY) {
        const enode *generator = root->generator;
        return generator && place < generator->arity ? generator->args[place] : NULL;
    }
    const array_vertex *vertex = graph_vertex(&self->graph, root);
    if (place < vertex->reads.size)
        return vertex->reads.at[place];
    return place == vertex->reads.size && has_constant_background(vertex)
               ? vertex->component->background
               : NULL;
}

/* False if the step is to a background that the array may not hold. */
static bool walk_to_part(arrays *self, visit from)
{
    uint32_t place = from.next_part - 1;
    if (from.root->sort->kind != SORT_ARRAY) {
        walk_to_equal(self, from.root->generator);
        walk_to_neighbour(self, from.root->generator->args[place]);
        return true;
    }
    const array_vertex *vertex = graph_vertex(&self->graph, from.root);
    if (place < vertex->reads.size)
        walk_to_read(self, vertex->reads.at[place]);
    else if (reaches_background(self, vertex))
        walk_to_background(self, vertex);
    else
        return false;
    return true;
}

static void refute_cycle(arrays *self, visit_vector path, const enode *closing_root)
{
    uint32_t first = 0;
    while (path.at[first].root != closing_root)
        first++;
    enode *start = part_of(self, VECTOR_LAST(path).root, VECTOR_LAST(path).next_part - 1);
    walk_from(self, start);
    for (uint32_t i = first; i < path.size; i++)
        if (!walk_to_part(self, path.at[i]))
            return;
    walk_certificate certificate;
    smt_conflict(self->core, walk_lemma(self, &array_acyclic, &certificate));
    self->counts.paths++;
}

static bool finds_cycle(arrays *self, arena *scratch, map *states, enode *start)
{
    visit_vector path = {0};
    VECTOR_PUSH(scratch, path, (visit){start, 0});
    map_put_number(scratch, states, start->id, ON_PATH);
    while (path.size > 0) {
        budget_tick(self->budget, 4);
        visit *last = &VECTOR_LAST(path);
        enode *part = part_of(self, last->root, last->next_part++);
        if (!part) {
            map_put_number(scratch, states, last->root->id, FINISHED);
            path.size--;
            continue;
        }
        uint64_t state = map_get_number(states, part->root->id);
        if (state == ON_PATH) {
            refute_cycle(self, path, part->root);
            return true;
        }
        if (state != FINISHED && part->sort->facts.component == start->sort->facts.component) {
            map_put_number(scratch, states, part->root->id, ON_PATH);
            VECTOR_PUSH(scratch, path, (visit){part->root, 0});
        }
    }
    return false;
}

bool check_acyclic(arrays *self)
{
    arena *scratch = arena_open(self->budget);
    uint32_t memos = self->memo_log.size;
    map states = {0};
    VECTOR_EACH (vertex, self->graph.vertices) {
        enode *root = (*vertex)->root;
        if (root->sort->facts.recursive && !map_has(&states, root->id) &&
            finds_cycle(self, scratch, &states, root))
            break;
    }
    arena_close(scratch);
    return smt_in_conflict(self->core) || self->memo_log.size > memos;
}
