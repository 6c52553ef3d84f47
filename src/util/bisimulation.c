/* Hopcroft's partition refinement. A split gives the new number to the smaller part, and each new
 * block is used once as a splitter, so a node is in a splitter at most log n times. */
#include "util/bisimulation.h"

#include "util/map.h"
#include "util/vector.h"

typedef struct {
    uint32_t begin, marked_end, end; /* a range of `members`, the marked ones first */
} block;

typedef struct {
    uint32_t source, place;
    uint32_t next_to_target, next_in_place; /* edge numbers plus one */
} edge;

typedef struct {
    arena *arena;
    uint32_t *block_of, *members, *position;
    block *blocks;
    uint32_t block_count;
    edge *edges;
    uint32_t *first_to_target, *first_in_place;
    index_vector touched_blocks, touched_places;
} partition;

static void partition_by_label(partition *partition, uint32_t size, const uint64_t *labels)
{
    map numbers = {0};
    for (uint32_t node = 0; node < size; node++) {
        uint64_t number = map_get_number(&numbers, labels[node]);
        if (number == 0) {
            number = ++partition->block_count;
            map_put_number(partition->arena, &numbers, labels[node], number);
        }
        partition->block_of[node] = (uint32_t)number - 1;
        partition->blocks[number - 1].end++;
    }
    for (uint32_t i = 0, begin = 0; i < partition->block_count; i++) {
        uint32_t length = partition->blocks[i].end;
        partition->blocks[i] = (block){begin, begin, begin};
        begin += length;
    }
    for (uint32_t node = 0; node < size; node++) {
        partition->position[node] = partition->blocks[partition->block_of[node]].end++;
        partition->members[partition->position[node]] = node;
    }
}

static void mark(partition *partition, uint32_t node)
{
    block *home = &partition->blocks[partition->block_of[node]];
    if (home->marked_end == home->begin)
        VECTOR_PUSH(partition->arena, partition->touched_blocks, partition->block_of[node]);
    uint32_t displaced = partition->members[home->marked_end];
    partition->members[partition->position[node]] = displaced;
    partition->position[displaced] = partition->position[node];
    partition->members[home->marked_end] = node;
    partition->position[node] = home->marked_end++;
}

static void split_marked(partition *partition, block *old)
{
    block marked = {old->begin, old->begin, old->marked_end};
    block rest = {old->marked_end, old->marked_end, old->end};
    bool marked_is_smaller = marked.end - marked.begin < rest.end - rest.begin;
    block smaller = marked_is_smaller ? marked : rest;
    *old = marked_is_smaller ? rest : marked;
    if (smaller.begin == smaller.end)
        return;
    for (uint32_t i = smaller.begin; i < smaller.end; i++)
        partition->block_of[partition->members[i]] = partition->block_count;
    partition->blocks[partition->block_count++] = smaller;
}

static void split_by(partition *partition, block splitter)
{
    edge *edges = partition->edges;
    for (uint32_t i = splitter.begin; i < splitter.end; i++) {
        uint32_t target = partition->members[i];
        for (uint32_t e = partition->first_to_target[target]; e; e = edges[e - 1].next_to_target) {
            uint32_t place = edges[e - 1].place;
            if (!partition->first_in_place[place])
                VECTOR_PUSH(partition->arena, partition->touched_places, place);
            edges[e - 1].next_in_place = partition->first_in_place[place];
            partition->first_in_place[place] = e;
        }
    }
    while (partition->touched_places.size) {
        uint32_t place = VECTOR_POP(partition->touched_places);
        for (uint32_t e = partition->first_in_place[place]; e; e = edges[e - 1].next_in_place)
            mark(partition, edges[e - 1].source);
        partition->first_in_place[place] = 0;
        while (partition->touched_blocks.size)
            split_marked(partition, &partition->blocks[VECTOR_POP(partition->touched_blocks)]);
    }
    budget_tick(partition->arena->budget, 2 * (uint64_t)(splitter.end - splitter.begin));
}

uint32_t *bisimulation_blocks(arena *arena, digraph graph, const uint64_t *labels)
{
    uint32_t *block_of = ARENA_ARRAY(arena, uint32_t, graph.size);
    struct arena *scratch = arena_open(arena->budget);
    uint32_t edge_count = graph.size ? graph.starts[graph.size] : 0;
    partition partition = {
        .arena = scratch,
        .block_of = block_of,
        .members = ARENA_ARRAY(scratch, uint32_t, graph.size),
        .position = ARENA_ARRAY(scratch, uint32_t, graph.size),
        .blocks = ARENA_ARRAY(scratch, block, graph.size),
        .edges = ARENA_ARRAY(scratch, edge, edge_count),
        .first_to_target = ARENA_ARRAY(scratch, uint32_t, graph.size),
        .first_in_place = ARENA_ARRAY(scratch, uint32_t, edge_count),
    };
    partition_by_label(&partition, graph.size, labels);
    for (uint32_t node = 0; node < graph.size; node++) {
        for (uint32_t e = graph.starts[node]; e < graph.starts[node + 1]; e++) {
            uint32_t *first = &partition.first_to_target[graph.targets[e]];
            partition.edges[e] = (edge){node, e - graph.starts[node], *first, 0};
            *first = e + 1;
        }
    }
    for (uint32_t i = 0; i < partition.block_count; i++)
        split_by(&partition, partition.blocks[i]);
    arena_close(scratch);
    return block_of;
}
