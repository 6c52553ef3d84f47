#include "quantifier/candidate.h"

#include "model/evaluate.h"

#include <stdlib.h>

typedef struct {
    const symbol *symbol;
    value *const *args;
} signature;

typedef struct {
    candidate *candidate;
    term_vector pending;
    class_vector classes;
} walk;

static uint32_t signature_hash(signature key)
{
    uint32_t hash = hash_mix(0, key.symbol->id);
    for (uint32_t i = 0; i < key.symbol->arity; i++)
        hash = hash_mix(hash, key.args[i]->id);
    return hash;
}

static bool has_signature(const void *item, const void *wanted)
{
    const node *node = item;
    const signature *key = wanted;
    bool same = node->term->symbol == key->symbol;
    for (uint32_t i = 0; same && i < key->symbol->arity; i++)
        same = node->args[i] == key->args[i];
    return same;
}

node *candidate_node(const candidate *candidate, const symbol *symbol, value *const *args)
{
    signature key = {symbol, args};
    return table_find(&candidate->signatures, signature_hash(key), has_signature, &key);
}

node_vector candidate_nodes_of(const candidate *candidate, const symbol *symbol)
{
    const node_vector *nodes = map_get(&candidate->by_symbol, symbol->id);
    return nodes ? *nodes : (node_vector){0};
}

class_vector candidate_classes_of(const candidate *candidate, const sort *sort)
{
    const class_vector *classes = map_get(&candidate->by_sort, sort->id);
    return classes ? *classes : (class_vector){0};
}

bool candidate_knows_constructor(const candidate *candidate, const value *value)
{
    if (value->sort->constructor_count <= 1 || value->sort->kind == SORT_BOOL)
        return true;
    const term_class *class = candidate_class(candidate, value);
    return class && (class->split || class->construction);
}

static void join_class(walk *walk, term *member, value *value, uint32_t generation)
{
    candidate *candidate = walk->candidate;
    VECTOR_EXTEND(candidate->arena, candidate->class_of, (size_t)value->id + 1);
    term_class *class = candidate->class_of.at[value->id];
    if (!class) {
        class = candidate->class_of.at[value->id] = ARENA_NEW(candidate->arena, term_class);
        *class = (term_class){value, member, .generation = generation};
        VECTOR_PUSH(candidate->arena, walk->classes, class);
    }
    if (value->sort->kind == SORT_BOOL) {
        class->term = term_boolean(candidate->ledger->store, value_is_true(value));
        class->generation = 0;
    } else if (generation < class->generation ||
               (generation == class->generation && member->id < class->term->id)) {
        class->term = member;
        class->generation = generation;
    }
}

static void join_node(walk *walk, term *member, value *result, uint32_t generation)
{
    candidate *candidate = walk->candidate;
    node *made = arena_zeroed(candidate->arena, 1, sizeof(node) + member->arity * sizeof(value *));
    for (uint32_t i = 0; i < member->arity; i++)
        made->args[i] = map_get(&candidate->values, member->args[i]->id);
    node *found = candidate_node(candidate, member->symbol, made->args);
    if (!found) {
        found = made;
        found->term = member;
        found->result = result;
        found->generation = generation;
        table_insert(candidate->arena, &candidate->signatures,
                     signature_hash((signature){member->symbol, made->args}), made);
        VECTOR_PUSH(candidate->arena, candidate->nodes, made);
    } else if (generation < found->generation) {
        found->term = member;
        found->generation = generation;
    }
    term *unfolding = map_get(&candidate->ledger->unfoldings, member->id);
    if (unfolding && !found->unfolded) {
        found->unfolded = true;
        VECTOR_PUSH(candidate->arena, walk->pending, unfolding);
    }
}

static void follow_atom(walk *walk, quantifier *quantifier, bool truth)
{
    candidate *candidate = walk->candidate;
    if (!truth) {
        VECTOR_PUSH(candidate->arena, candidate->universals, quantifier);
        VECTOR_EACH (instance, quantifier->instances)
            VECTOR_PUSH(candidate->arena, walk->pending, instance->body);
    } else if (quantifier->witness) {
        VECTOR_PUSH(candidate->arena, walk->pending, quantifier->witness);
    } else {
        VECTOR_PUSH(candidate->arena, candidate->unwitnessed, quantifier);
    }
}

/* How much relevance an argument would bring: least if it is relevant anyway. */
static uint32_t burden_of(const candidate *candidate, const term *argument)
{
    const term *atom = argument->kind == TERM_NOT ? argument->args[0] : argument;
    if (map_has(&candidate->values, atom->id))
        return 0;
    if (map_has(&candidate->ledger->with_atoms, atom->id))
        return 3;
    return atom->flags & TERM_HAS_FUNCTION ? 2 : 1;
}

static term *deciding_argument(const candidate *candidate, const term *connective, value *result)
{
    term *best = NULL;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; least > 0 && i < connective->arity; i++) {
        term *argument = connective->args[i];
        uint32_t burden = burden_of(candidate, argument);
        if (burden < least && model_evaluate(candidate->model, argument) == result) {
            best = argument;
            least = burden;
        }
    }
    return best;
}

static void note_split(const candidate *candidate, const term *part)
{
    for (uint32_t i = 0; i < part->arity; i++) {
        bool splits = part->kind == TERM_TEST || part->kind == TERM_SELECT ||
                      (part->args[1 - i]->kind == TERM_CONSTRUCT && part->args[1 - i]->arity == 0);
        if (splits)
            candidate_class(candidate, map_get(&candidate->values, part->args[i]->id))->split =
                true;
    }
}

static void visit(walk *walk, term *part)
{
    candidate *candidate = walk->candidate;
    if (map_has(&candidate->values, part->id))
        return;
    budget_descend(candidate->ledger->store->budget);
    budget_tick(candidate->ledger->store->budget, 8);
    value *result = model_evaluate(candidate->model, part);
    if (part->kind == TERM_ITE) {
        visit(walk, part->args[0]);
        visit(walk,
              part->args[value_is_true(map_get(&candidate->values, part->args[0]->id)) ? 1 : 2]);
    } else if ((part->kind == TERM_AND || part->kind == TERM_OR) &&
               value_is_true(result) == (part->kind == TERM_OR)) {
        visit(walk, deciding_argument(candidate, part, result));
    } else {
        for (uint32_t i = 0; i < part->arity; i++)
            visit(walk, part->args[i]);
    }
    map_put(candidate->arena, &candidate->values, part->id, result);
    uint32_t generation = ledger_generation(candidate->ledger, part);
    join_class(walk, part, result, generation);
    if (part->kind == TERM_TEST || part->kind == TERM_SELECT || part->kind == TERM_EQUAL)
        note_split(candidate, part);
    quantifier *quantifier =
        term_is_constant(part) ? map_get(&candidate->ledger->quantifiers, part->id) : NULL;
    if (quantifier)
        follow_atom(walk, quantifier, value_is_true(result));
    else if (trigger_can_match(part))
        join_node(walk, part, result, generation);
}

static int compare_ages(uint32_t left_generation, const term *left, uint32_t right_generation,
                        const term *right)
{
    uint64_t first = map_pair(left_generation, left->id);
    uint64_t second = map_pair(right_generation, right->id);
    return (first > second) - (first < second);
}

static int compare_nodes(const void *left, const void *right)
{
    const node *first = *(node *const *)left;
    const node *second = *(node *const *)right;
    return compare_ages(first->generation, first->term, second->generation, second->term);
}

static int compare_classes(const void *left, const void *right)
{
    const term_class *first = *(term_class *const *)left;
    const term_class *second = *(term_class *const *)right;
    return compare_ages(first->generation, first->term, second->generation, second->term);
}

static void *list_for(arena *arena, map *lists, uint32_t key, size_t size)
{
    if (!map_has(lists, key))
        map_put(arena, lists, key, arena_zeroed(arena, 1, size));
    return map_get(lists, key);
}

static void index_nodes(candidate *candidate)
{
    arena *arena = candidate->arena;
    if (candidate->nodes.size > 1)
        qsort(candidate->nodes.at, candidate->nodes.size, sizeof(node *), compare_nodes);
    VECTOR_EACH (each, candidate->nodes) {
        const term *member = (*each)->term;
        node_vector *nodes =
            list_for(arena, &candidate->by_symbol, member->symbol->id, sizeof *nodes);
        VECTOR_PUSH(arena, *nodes, *each);
        if (!(*each)->unfolded && knowledge_callee(candidate->ledger->known, member))
            VECTOR_PUSH(arena, candidate->folded, *each);
    }
    for (uint32_t i = candidate->nodes.size; i-- > 0;) {
        node *each = candidate->nodes.at[i];
        term_class *class = candidate_class(candidate, each->result);
        each->next_in_class = class->nodes;
        class->nodes = each;
        if (each->term->kind == TERM_CONSTRUCT)
            class->construction = each;
    }
}

static void index_classes(candidate *candidate, class_vector all)
{
    if (all.size > 1)
        qsort(all.at, all.size, sizeof(term_class *), compare_classes);
    VECTOR_EACH (class, all) {
        class_vector *classes = list_for(candidate->arena, &candidate->by_sort,
                                         (*class)->value->sort->id, sizeof *classes);
        VECTOR_PUSH(candidate->arena, *classes, *class);
    }
}

candidate *candidate_new(ledger *ledger, model *model)
{
    candidate *made = ARENA_NEW(model->arena, candidate);
    *made = (candidate){ledger, model->arena, .model = model};
    walk walk = {.candidate = made};
    visit(&walk, ledger->store->true_term);
    visit(&walk, ledger->store->false_term);
    VECTOR_EACH (root, ledger->roots)
        visit(&walk, *root);
    for (uint32_t i = 0; i < walk.pending.size; i++)
        visit(&walk, walk.pending.at[i]);
    index_nodes(made);
    index_classes(made, walk.classes);
    budget_tick(ledger->store->budget, 16 * (uint64_t)made->nodes.size);
    return made;
}
