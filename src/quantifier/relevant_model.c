#include "quantifier/relevant_model.h"

#include <stdlib.h>

typedef struct {
    uint64_t age;
    enode *node;
} aged_node;

static int oldest_first(const void *left, const void *right)
{
    uint64_t first = ((const aged_node *)left)->age;
    uint64_t second = ((const aged_node *)right)->age;
    return (first > second) - (first < second);
}

static void *list_for(arena *arena, map *lists, uint32_t key, size_t size)
{
    if (!map_has(lists, key))
        map_put(arena, lists, key, arena_zeroed(arena, 1, size));
    return map_get(lists, key);
}

point_vector relevant_points_of(const relevant_model *relevant, const symbol *symbol)
{
    const point_vector *points = map_get(&relevant->by_symbol, symbol->id);
    return points ? *points : (point_vector){0};
}

relevant_value_vector relevant_values_of(const relevant_model *relevant, const sort *sort)
{
    const relevant_value_vector *values = map_get(&relevant->by_sort, sort->id);
    return values ? *values : (relevant_value_vector){0};
}

static void add_value(relevant_model *relevant, enode *node, value *result)
{
    relevant_value *known = relevant_value_for(relevant, result);
    if (!known) {
        known = ARENA_NEW(relevant->arena, relevant_value);
        *known = (relevant_value){.value = result, .node = node};
        map_put(relevant->arena, &relevant->by_value, result->id, known);
        relevant_value_vector *values =
            list_for(relevant->arena, &relevant->by_sort, node->sort->id, sizeof *values);
        VECTOR_PUSH(relevant->arena, *values, known);
    }
    known->is_built |= node->kind == ENODE_CONSTRUCT;
}

static bool is_same_point(const void *item, const void *wanted)
{
    const model_point *left = item;
    const model_point *right = wanted;
    return left->node->symbol == right->node->symbol &&
           memcmp(left->args, right->args, left->node->arity * sizeof(value *)) == 0;
}

/* A theory's operator, and a selector on its own constructor, leave nothing to choose. */
static bool is_chosen(const relevant_model *relevant, const model_point *point)
{
    const symbol *head = point->node->symbol;
    if (head->kind == SYMBOL_SELECTOR)
        return point->args[0]->constructor != head->constructor;
    return head->kind == SYMBOL_FUNCTION || model_lookup(relevant->ground, head, point->args);
}

static void add_point(relevant_model *relevant, table *seen, enode *node, value *result)
{
    arena *arena = relevant->arena;
    instance_set *set = relevant_instances(relevant);
    model_point *made = arena_zeroed(arena, 1, sizeof *made + node->arity * sizeof(value *));
    made->node = node;
    made->result = result;
    uint32_t hash = node->symbol->id;
    for (uint32_t i = 0; i < node->arity; i++) {
        made->args[i] = smt_value_of(set->core, node->args[i]);
        hash = hash_mix(hash, made->args[i]->id);
    }
    if (!is_chosen(relevant, made))
        return;
    model_point *point = table_find(seen, hash, is_same_point, made);
    if (!point) {
        point = made;
        table_insert(arena, seen, hash, point);
        VECTOR_PUSH(arena, relevant->points, point);
        point_vector *points =
            list_for(arena, &relevant->by_symbol, node->symbol->id, sizeof *points);
        VECTOR_PUSH(arena, *points, point);
    }
    if (!point->is_unfolded && specification_function(relevant->context->spec, node->symbol))
        point->is_unfolded = trailed_map_get(&set->unfoldings, instances_call_of(set, node)->id);
}

static void read_nodes(relevant_model *relevant)
{
    const prover *prover = relevant->context->prover;
    const enode_vector *nodes = &prover->selector.matcher.index.relevant;
    aged_node *order = ARENA_ARRAY(relevant->arena, aged_node, nodes->size + 1);
    for (uint32_t i = 0; i < nodes->size; i++)
        order[i] = (aged_node){
            map_pair(relevant_generation(relevant, nodes->at[i]), nodes->at[i]->id), nodes->at[i]};
    qsort(order, nodes->size, sizeof *order, oldest_first);
    table seen = {0};
    for (uint32_t i = 0; i < nodes->size; i++) {
        enode *node = order[i].node;
        value *result = smt_value_of(prover->core, node);
        budget_tick(relevant->arena->budget, 24);
        add_value(relevant, node, result);
        if (node->kind == ENODE_APPLY || node->kind == ENODE_SELECT)
            add_point(relevant, &seen, node, result);
    }
}

relevant_model *relevant_model_new(mbqi_context *context, model *ground)
{
    arena *arena = ground->arena;
    relevant_model *made = ARENA_NEW(arena, relevant_model);
    *made = (relevant_model){context, arena, .ground = ground};
    read_nodes(made);
    VECTOR_EACH (point, made->points)
        if (!(*point)->is_unfolded && specification_function(context->spec, (*point)->node->symbol))
            VECTOR_PUSH(arena, made->folded, *point);
    VECTOR_EACH (each, context->prover->selector.universals)
        if ((*each)->existential)
            VECTOR_PUSH(arena, made->universals, *each);
    VECTOR_EACH (each, context->prover->existentials)
        if (!(*each)->has_witness)
            VECTOR_PUSH(arena, made->unwitnessed, *each);
    return made;
}
