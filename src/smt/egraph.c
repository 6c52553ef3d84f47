/* Making nodes and atoms, and entering them into the classes. */
#include "smt/egraph.h"

enum { ENTER_NODE, ENTER_ATOM, ENTER_AXIOM, ENTER_ATTACHED };

void egraph_init(egraph *graph, arena *arena, const store *store, sat *sat)
{
    *graph = (egraph){.arena = arena, .sat = sat};
    arena_init_inside(&graph->memory, arena);
    signature_reserve(arena, &graph->signatures);
    sort *boolean = store->boolean;
    graph->false_node = egraph_node(
        graph, (enode_key){ENODE_CONSTRUCT, boolean->constructors[0], NULL, 0}, boolean);
    graph->true_node = egraph_node(
        graph, (enode_key){ENODE_CONSTRUCT, boolean->constructors[1], NULL, 0}, boolean);
}

static uint32_t hash_key(const enode_key *key)
{
    uint32_t hash = hash_mix(0, label_id(key));
    for (uint32_t i = 0; i < key->arity; i++)
        hash = hash_mix(hash, key->args[i]->id);
    return hash;
}

uint32_t egraph_hash_arguments(const enode *subject)
{
    enode_key key = key_of_node(subject);
    return hash_key(&key);
}

static bool has_key(const void *item, const void *wanted)
{
    const enode *candidate = item;
    const enode_key *key = wanted;
    return candidate->label == key->label &&
           (key->arity == 0 || !memcmp(candidate->args, key->args, key->arity * sizeof(enode *)));
}

static void keep_signature(egraph *graph, enode *subject, uint32_t hash)
{
    signature_insert(graph->arena, &graph->signatures, hash, subject->id);
    egraph_record(graph, (egraph_change){UNDO_SIGNATURE, 0, subject->id, {hash, 0}});
}

enode *egraph_enter_signature(egraph *graph, enode *subject)
{
    enode_key key = key_of_node(subject);
    uint32_t hash = signature_hash(&key);
    enode *twin = signature_find(&graph->signatures, graph->nodes.at, hash, &key, subject);
    if (!twin)
        keep_signature(graph, subject, hash);
    return twin;
}

enode *egraph_find(const egraph *graph, enode_key key)
{
    return signature_find(&graph->signatures, graph->nodes.at, signature_hash(&key), &key, NULL);
}

static void enter_node(egraph *graph, enode *node)
{
    for (uint32_t i = 0; i < node->arity; i++)
        node->args[i]->root->weight++;
    if (node->arity)
        egraph_record(graph, (egraph_change){UNDO_NODE, 0, node->id, {0}});
    if (node->kind == ENODE_SELECT)
        egraph_project(graph, node);
}

static void enter_late_node(egraph *graph, enode *node)
{
    enode *twin = egraph_enter_signature(graph, node);
    if (twin && twin->root != node->root)
        VECTOR_PUSH(graph->arena, graph->pending, (equation){node, twin, {0, CAUSE_CONGRUENCE}});
    enter_node(graph, node);
}

static void weigh_sides(egraph *graph, enode *left, enode *right)
{
    left->root->weight++;
    right->root->weight++;
    egraph_record(graph, (egraph_change){UNDO_ATOM, 0, left->id, {right->id, 0}});
}

static void enter_attached(egraph *graph, enode *node)
{
    enode *root = node->root;
    if (root->attached) {
        VECTOR_PUSH(graph->arena, graph->attached_merges,
                    (enode_pair){graph->nodes.at[root->attached], node});
        return;
    }
    root->attached = node->id;
    egraph_record(graph, (egraph_change){UNDO_ATTACH, 0, root->id, {0}});
}

void egraph_catch_up(egraph *graph)
{
    while (backlog_is_due(&graph->backlog)) {
        backlog_item item = backlog_take(&graph->backlog, graph->level_starts.size);
        enode *const *nodes = graph->nodes.at;
        budget_tick(graph->arena->budget, 4);
        if (item.kind == ENTER_NODE) {
            enter_late_node(graph, nodes[item.first]);
        } else if (item.kind == ENTER_ATOM) {
            atom *late = graph->atoms.at[item.first];
            weigh_sides(graph, late->sides[0], late->sides[1]);
            VECTOR_PUSH(graph->arena, graph->new_atoms, late);
        } else if (item.kind == ENTER_AXIOM) {
            VECTOR_PUSH(
                graph->arena, graph->pending,
                (equation){nodes[item.first], nodes[item.second], {SAT_TRUE, CAUSE_LITERAL}});
        } else {
            enter_attached(graph, nodes[item.first]);
        }
    }
}

static void enter(egraph *graph, uint32_t kind, uint32_t first, uint32_t second)
{
    backlog_add(graph->arena, &graph->backlog, kind, first, second);
    egraph_catch_up(graph);
}

static enode *new_node(egraph *graph, const enode_key *key, sort *sort)
{
    enode *fresh = arena_allocate(&graph->memory, sizeof *fresh + key->arity * sizeof(enode *));
    bool generates = key->kind == ENODE_CONSTRUCT || key->kind == ENODE_LITERAL;
    *fresh = (enode){
        .root = fresh,
        .next = fresh,
        .generator = generates ? fresh : NULL,
        .id = graph->nodes.size,
        .arity = key->arity,
        .weight = 1,
        .kind = (uint8_t)key->kind,
        .is_value = generates,
        .sort = sort,
        .label = key->label,
    };
    for (uint32_t i = 0; i < key->arity; i++) {
        enode *argument = fresh->args[i] = key->args[i];
        parent_link *link = arena_allocate(&graph->memory, sizeof *link);
        *link = (parent_link){fresh, argument->parents};
        argument->parents = link;
        fresh->is_value &= argument->is_value;
    }
    VECTOR_PUSH(graph->arena, graph->nodes, fresh);
    return fresh;
}

/* A congruence under decisions may not last, so only a node with these very arguments will do. */
static enode *late_node(egraph *graph, const enode_key *key, sort *sort, enode *congruent)
{
    if (congruent && has_key(congruent, key))
        return congruent;
    uint32_t hash = hash_key(key);
    enode *result = congruent ? table_find(&graph->late_nodes, hash, has_key, key) : NULL;
    if (!result) {
        result = new_node(graph, key, sort);
        table_insert(graph->arena, &graph->late_nodes, hash, result);
        enter(graph, ENTER_NODE, result->id, 0);
    }
    return result;
}

enode *egraph_node(egraph *graph, enode_key key, sort *sort)
{
    uint32_t old_count = graph->nodes.size;
    budget_tick(graph->arena->budget, 4 + (uint64_t)key.arity);
    egraph_catch_up(graph);
    enode *result = NULL;
    if (key.kind == ENODE_LEAF) {
        result = new_node(graph, &key, sort);
    } else {
        uint32_t hash = signature_hash(&key);
        result = signature_find(&graph->signatures, graph->nodes.at, hash, &key, NULL);
        if (egraph_has_decisions(graph)) {
            result = late_node(graph, &key, sort, result);
        } else if (!result) {
            result = new_node(graph, &key, sort);
            keep_signature(graph, result, hash);
            enter_node(graph, result);
        }
    }
    if (result->id >= old_count && sort->kind == SORT_BOOL && key.kind != ENODE_CONSTRUCT)
        egraph_equality(graph, result, graph->true_node);
    return result;
}

atom *egraph_atom_between(const egraph *graph, const enode *left, const enode *right)
{
    return map_get(&graph->atom_by_sides, pair_key(left, right));
}

static atom *new_atom(egraph *graph, enode *left, enode *right)
{
    atom *fresh = arena_allocate(&graph->memory, sizeof *fresh);
    *fresh = (atom){.sides = {left, right},
                    .next = {left->atoms, right->atoms},
                    .literal = sat_new_variable(graph->sat)};
    left->atoms = right->atoms = fresh;
    left->atom_count++;
    right->atom_count++;
    budget_tick(graph->arena->budget, 8);

    uint32_t variable = sat_variable(fresh->literal);
    VECTOR_EXTEND(graph->arena, graph->atoms, variable + 1);
    graph->atoms.at[variable] = fresh;
    map_put(graph->arena, &graph->atom_by_sides, pair_key(left, right), fresh);
    if (egraph_has_decisions(graph))
        enter(graph, ENTER_ATOM, variable, 0);
    else
        weigh_sides(graph, left, right);
    return fresh;
}

sat_literal egraph_equality(egraph *graph, enode *left, enode *right)
{
    if (left == right || (left->root == right->root && !egraph_has_decisions(graph)))
        return SAT_TRUE;
    if (generators_clash(egraph_fixed_generator(graph, left), egraph_fixed_generator(graph, right)))
        return SAT_FALSE;
    const atom *known = egraph_atom_between(graph, left, right);
    return (known ? known : new_atom(graph, left, right))->literal;
}

static void add_different(egraph *graph, enode *subject, enode *other)
{
    enum { LONGEST_RUN = 62 };
    VECTOR_EXTEND(graph->arena, graph->different, subject->id + 1);
    different_nodes **newest = &graph->different.at[subject->id];
    different_nodes *run = *newest;
    if (!run || run->count == run->room) {
        uint32_t room = !run ? 2 : run->room < LONGEST_RUN ? 2 * run->room + 2 : LONGEST_RUN;
        run = arena_allocate(&graph->memory, sizeof *run + room * sizeof(enode *));
        *run = (different_nodes){*newest, 0, room};
        *newest = run;
    }
    run->at[run->count++] = other;
    subject->atom_count++;
}

void egraph_assert_different(egraph *graph, enode *left, enode *right)
{
    add_different(graph, left, right);
    add_different(graph, right, left);
    weigh_sides(graph, left, right);
    budget_tick(graph->arena->budget, 8);
    VECTOR_PUSH(graph->arena, graph->differences, (enode_pair){left, right});
}

void egraph_assert_equal(egraph *graph, enode *left, enode *right)
{
    if (SELF_CHECKS && map_add(graph->arena, &graph->is_axiom, pair_key(left, right)))
        VECTOR_PUSH(graph->arena, graph->axioms, (enode_pair){left, right});
    enter(graph, ENTER_AXIOM, left->id, right->id);
}

void egraph_attach(egraph *graph, enode *node)
{
    enter(graph, ENTER_ATTACHED, node->id, 0);
}
