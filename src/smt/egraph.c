/* Making nodes and atoms, and entering them into the classes. */
#include "smt/egraph.h"

enum { ENTER_NODE, ENTER_ATOM, ENTER_AXIOM, ENTER_ATTACHED };

void egraph_init(egraph *graph, arena *arena, const store *store, sat *sat)
{
    *graph = (egraph){.arena = arena, .sat = sat};
    arena_init_inside(&graph->memory, arena);
    sort *boolean = store->boolean;
    graph->false_node = egraph_node(
        graph, (enode_key){ENODE_CONSTRUCT, boolean->constructors[0], NULL, 0}, boolean);
    graph->true_node = egraph_node(
        graph, (enode_key){ENODE_CONSTRUCT, boolean->constructors[1], NULL, 0}, boolean);
}

static enode_key key_of(const enode *node)
{
    return (enode_key){node->kind, node->label, node->args, node->arity};
}

static uint32_t hash_label(const enode_key *key)
{
    if (key->kind == ENODE_LITERAL)
        return hash_mix(key->kind, ((const term *)key->label)->id);
    return key->label ? hash_mix(key->kind, (uint64_t)((const symbol *)key->label)->id << 8) : 0;
}

static uint32_t hash_signature(const enode_key *key)
{
    uint32_t hash = hash_label(key);
    for (uint32_t i = 0; i < key->arity; i++)
        hash = hash_mix(hash, key->args[i]->root->id);
    return hash;
}

static uint32_t hash_key(const enode_key *key)
{
    uint32_t hash = hash_label(key);
    for (uint32_t i = 0; i < key->arity; i++)
        hash = hash_mix(hash, key->args[i]->id);
    return hash;
}

uint32_t egraph_hash_arguments(const enode *subject)
{
    enode_key key = key_of(subject);
    return hash_key(&key);
}

/* A node does not count as having its own signature. */
static bool has_signature(const void *item, const void *wanted)
{
    const enode *candidate = item;
    const enode_key *key = wanted;
    if (candidate->label != key->label || candidate->args == key->args)
        return false;
    for (uint32_t i = 0; i < key->arity; i++)
        if (candidate->args[i]->root != key->args[i]->root)
            return false;
    return true;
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
    table_insert(graph->arena, &graph->signatures, hash, subject);
    egraph_record(graph, (egraph_change){UNDO_SIGNATURE, 0, subject->id, {hash, 0}});
}

enode *egraph_enter_signature(egraph *graph, enode *subject)
{
    enode_key key = key_of(subject);
    uint32_t hash = hash_signature(&key);
    enode *twin = table_find(&graph->signatures, hash, has_signature, &key);
    if (!twin)
        keep_signature(graph, subject, hash);
    return twin;
}

static bool is_congruent(const void *item, const void *wanted)
{
    const enode *candidate = item;
    const enode_key *key = wanted;
    return (candidate->args == key->args && candidate->label == key->label) ||
           has_signature(item, wanted);
}

enode *egraph_find(const egraph *graph, enode_key key)
{
    return table_find(&graph->signatures, hash_signature(&key), is_congruent, &key);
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
        uint32_t hash = hash_signature(&key);
        result = table_find(&graph->signatures, hash, is_congruent, &key);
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
    different_nodes *run = subject->different;
    if (!run || run->count == run->room) {
        uint32_t room = !run ? 2 : run->room < LONGEST_RUN ? 2 * run->room + 2 : LONGEST_RUN;
        run = arena_allocate(&graph->memory, sizeof *run + room * sizeof(enode *));
        *run = (different_nodes){subject->different, 0, room};
        subject->different = run;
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
