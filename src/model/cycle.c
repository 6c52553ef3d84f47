/* Finding a knot among the cycles of the pool, or adding it to them.
 *
 * If one node of a knot is a known value then all are, and they lie in one cycle of the pool.
 * Either the knot has an edge into that cycle, which is then the youngest that it has an edge to,
 * or the smallest form of the knot is that cycle, up to the order of its nodes.
 */
#include "model/pool.h"
#include "util/bisimulation.h"

typedef struct parent {
    value *tree;
    struct parent *next;
} parent;

/* A strongly connected component of the pool. Its values have consecutive ids. */
typedef struct cycle {
    uint32_t first, size;
    parent **parents; /* for each member, the members that have it as a field */
} cycle;

typedef struct {
    value_pool *pool;
    arena *scratch;
    knot knot;
} problem;

static bool is_member(const cycle *known, const value *tree)
{
    return known && tree->id - known->first < known->size;
}

static const cycle *cycle_of(const value_pool *pool, const value *member)
{
    uint32_t low = 0;
    uint32_t high = pool->cycles.size;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (pool->cycles.at[middle]->first <= member->id)
            low = middle;
        else
            high = middle;
    }
    return pool->cycles.at[low];
}

/* The bisimulation blocks of the knot's nodes, then of the members of `known`, which may be NULL.
 * Every other value is a leaf. */
static uint32_t *blocks_of(const problem *task, const cycle *known)
{
    arena *scratch = task->scratch;
    uint32_t size = task->knot.size;
    uint32_t inner = size + (known ? known->size : 0);
    index_vector starts = {0};
    index_vector targets = {0};
    VECTOR(uint64_t) labels = {0};
    VECTOR_EXTEND(scratch, labels, inner);
    for (uint32_t i = 0; i < inner; i++) {
        const value *member = i < size ? NULL : task->pool->values.at[known->first + i - size];
        const symbol *constructor = member ? member->constructor : task->knot.nodes[i].constructor;
        labels.at[i] = constructor->id;
        VECTOR_PUSH(scratch, starts, targets.size);
        for (uint32_t j = 0; j < constructor->arity; j++) {
            knot_edge edge =
                member ? (knot_edge){member->fields[j], 0} : task->knot.nodes[i].edges[j];
            if (edge.known && is_member(known, edge.known)) {
                edge.node = size + edge.known->id - known->first;
            } else if (edge.known) {
                edge.node = labels.size;
                VECTOR_PUSH(scratch, labels, map_pair(1, edge.known->id));
            }
            VECTOR_PUSH(scratch, targets, edge.node);
        }
    }
    while (starts.size <= labels.size)
        VECTOR_PUSH(scratch, starts, targets.size);
    return bisimulation_blocks(scratch, (digraph){labels.size, starts.at, targets.at}, labels.at);
}

/* Whether the knot is solved by taking `start` for `guess`. Takes its work off `allowance`. */
static bool solve_by_guess(const problem *task, uint32_t start, value *guess, index_vector *reached,
                           int64_t *allowance)
{
    knot_node *nodes = task->knot.nodes;
    reached->size = 0;
    VECTOR_PUSH(task->scratch, *reached, start);
    nodes[start].solution = guess;
    bool fits = true;
    for (uint32_t i = 0; fits && i < reached->size; i++) {
        const knot_node *node = &nodes[reached->at[i]];
        fits = node->solution->constructor == node->constructor;
        for (uint32_t j = 0; fits && j < node->constructor->arity; j++) {
            knot_edge edge = node->edges[j];
            value *field = node->solution->fields[j];
            if (!edge.known && !nodes[edge.node].solution) {
                nodes[edge.node].solution = field;
                VECTOR_PUSH(task->scratch, *reached, edge.node);
            }
            fits = field == (edge.known ? edge.known : nodes[edge.node].solution);
        }
    }
    *allowance -= reached->size;
    budget_tick(task->scratch->budget, reached->size);
    for (uint32_t i = 0; !fits && i < reached->size; i++)
        nodes[reached->at[i]].solution = NULL;
    return fits;
}

static bool solve_by_refinement(const problem *task, const cycle *known)
{
    const uint32_t *blocks = blocks_of(task, known);
    index_vector reached = {0};
    int64_t allowance = 0;
    for (uint32_t i = 0; i < known->size; i++)
        if (blocks[task->knot.size + i] == blocks[0])
            return solve_by_guess(task, 0, task->pool->values.at[known->first + i], &reached,
                                  &allowance);
    return false;
}

/* A node with an edge into the cycle can only be a parent of its target. Trying those is quick
 * for a small knot on a large cycle; refinement takes over when it stops being so. */
static bool solve_within_youngest_cycle(const problem *task)
{
    const value *youngest = NULL;
    uint32_t start = 0;
    for (uint32_t i = 0; i < task->knot.size; i++) {
        const knot_node *node = &task->knot.nodes[i];
        for (uint32_t j = 0; j < node->constructor->arity; j++) {
            const value *target = node->edges[j].known;
            if (target && (!youngest || target->id > youngest->id)) {
                youngest = target;
                start = i;
            }
        }
    }
    if (!youngest || !youngest->cyclic)
        return false;
    const cycle *known = cycle_of(task->pool, youngest);
    int64_t allowance = 4 * ((int64_t)task->knot.size + known->size);
    index_vector reached = {0};
    for (parent *guess = known->parents[youngest->id - known->first]; guess; guess = guess->next) {
        if (allowance < 0)
            return solve_by_refinement(task, known);
        if (solve_by_guess(task, start, guess->tree, &reached, &allowance))
            return true;
    }
    return false;
}

/* `places` gets the node of the result that stands for each node of the knot. */
static knot smallest_form(const problem *task, uint32_t *places)
{
    if (task->knot.size == 1)
        return task->knot;
    const uint32_t *blocks = blocks_of(task, NULL);
    map place_of_block = {0};
    knot result = {0, ARENA_ARRAY(task->scratch, knot_node, task->knot.size)};
    for (uint32_t i = 0; i < task->knot.size; i++) {
        if (!map_has(&place_of_block, blocks[i])) {
            map_put_number(task->scratch, &place_of_block, blocks[i], result.size);
            result.nodes[result.size++] = task->knot.nodes[i];
        }
        places[i] = (uint32_t)map_get_number(&place_of_block, blocks[i]);
    }
    for (knot_node *node = result.nodes; node < result.nodes + result.size; node++)
        for (uint32_t j = 0; j < node->constructor->arity; j++)
            if (!node->edges[j].known)
                node->edges[j].node = places[node->edges[j].node];
    return result;
}

/* A hash that ignores the order of the nodes. Each round mixes in a node twice as far ahead as
 * the last, so that long cycles which look alike at close range still differ. */
static uint32_t shape_hash(const problem *task)
{
    typedef struct {
        uint32_t hash, ahead;
    } view;
    uint32_t size = task->knot.size;
    view *now = ARENA_ARRAY(task->scratch, view, size);
    view *next = ARENA_ARRAY(task->scratch, view, size);
    for (uint64_t reach = 1; reach < 4 * (uint64_t)size; reach *= 2) {
        budget_tick(task->scratch->budget, size);
        for (uint32_t i = 0; i < size; i++) {
            const knot_node *node = &task->knot.nodes[i];
            view far = now[now[i].ahead];
            next[i] =
                (view){hash_mix(now[i].hash, map_pair(far.hash, node->constructor->id)), far.ahead};
            for (uint32_t j = 0; j < node->constructor->arity; j++) {
                knot_edge edge = node->edges[j];
                next[i].hash = hash_mix(next[i].hash, edge.known ? map_pair(1, edge.known->id)
                                                                 : now[edge.node].hash);
                if (reach == 1 && !edge.known)
                    next[i].ahead = edge.node;
            }
        }
        view *old = now;
        now = next;
        next = old;
    }
    uint32_t sum = size;
    for (uint32_t i = 0; i < size; i++)
        sum += now[i].hash;
    return sum;
}

static bool solves_problem(const void *item, const void *key)
{
    const cycle *known = item;
    const problem *task = key;
    return known->size == task->knot.size && solve_by_refinement(task, known);
}

static void link_fields(arena *arena, cycle *added, knot tied)
{
    uint32_t height = 0;
    for (knot_node *node = tied.nodes; node < tied.nodes + tied.size; node++) {
        for (uint32_t j = 0; j < node->constructor->arity; j++) {
            knot_edge edge = node->edges[j];
            node->solution->fields[j] = edge.known ? edge.known : tied.nodes[edge.node].solution;
            if (!edge.known) {
                parent *link = ARENA_NEW(arena, parent);
                *link = (parent){node->solution, added->parents[edge.node]};
                added->parents[edge.node] = link;
            } else if (edge.known->height > height) {
                height = edge.known->height;
            }
        }
    }
    for (uint32_t i = 0; i < tied.size; i++)
        tied.nodes[i].solution->height = height + tied.size;
}

static void add_cycle(value_pool *pool, knot tied, uint32_t hash)
{
    cycle *added = ARENA_NEW(pool->arena, cycle);
    *added = (cycle){pool->values.size, tied.size, ARENA_ARRAY(pool->arena, parent *, tied.size)};
    for (uint32_t i = 0; i < tied.size; i++) {
        value *member = pool_allocate(pool, tied.nodes[i].constructor);
        member->id = added->first + i;
        member->cyclic = true;
        tied.nodes[i].solution = member;
    }
    link_fields(pool->arena, added, tied);
    VECTOR_RESERVE(pool->arena, pool->values, (size_t)added->first + tied.size);
    VECTOR_RESERVE(pool->arena, pool->cycles, (size_t)pool->cycles.size + 1);
    /* Nothing can stop after this insertion. */
    table_insert(pool->arena, &pool->cycles_by_shape, hash, added);
    pool->cycles.at[pool->cycles.size++] = added;
    for (uint32_t i = 0; i < tied.size; i++)
        pool->values.at[pool->values.size++] = tied.nodes[i].solution;
}

void knot_solve(value_pool *pool, arena *scratch, knot knot)
{
    problem task = {pool, scratch, knot};
    if (solve_within_youngest_cycle(&task))
        return;
    uint32_t *places = ARENA_ARRAY(scratch, uint32_t, knot.size);
    task.knot = smallest_form(&task, places);
    uint32_t hash = shape_hash(&task);
    if (!table_find(&pool->cycles_by_shape, hash, solves_problem, &task))
        add_cycle(pool, task.knot, hash);
    for (uint32_t i = 0; i < knot.size; i++)
        knot.nodes[i].solution = task.knot.nodes[places[i]].solution;
}
