/* Making nodes and atoms, and undoing every kind of change. */
#include "smt/egraph.h"

void egraph_init(egraph *graph, arena *arena, const store *store, sat *sat)
{
    *graph = (egraph){.arena = arena, .sat = sat};
    arena_init_inside(&graph->memory, arena);
    sort *boolean = store->boolean;
    graph->false_node =
        egraph_node(graph, NODE_CONSTRUCT, boolean, boolean->constructors[0], NULL, 0);
    graph->true_node =
        egraph_node(graph, NODE_CONSTRUCT, boolean, boolean->constructors[1], NULL, 0);
}

typedef struct {
    const void *label;
    node *const *args;
    uint32_t arity;
    const node *except;
} signature;

static uint32_t hash_signature(node_kind kind, signature key)
{
    uint32_t hash = kind;
    if (kind == NODE_LITERAL)
        hash = hash_mix(hash, ((const term *)key.label)->id);
    else if (key.label)
        hash = hash_mix(hash, (uint64_t)((const symbol *)key.label)->id << 8);
    for (uint32_t i = 0; i < key.arity; i++)
        hash = hash_mix(hash, key.args[i]->root->id);
    return hash;
}

static bool has_signature(const void *item, const void *wanted)
{
    const node *candidate = item;
    const signature *key = wanted;
    if (candidate->label != key->label || candidate == key->except)
        return false;
    for (uint32_t i = 0; i < key->arity; i++)
        if (candidate->args[i]->root != key->args[i]->root)
            return false;
    return true;
}

static void keep_signature(egraph *graph, node *subject, uint32_t hash)
{
    table_insert(graph->arena, &graph->signatures, hash, subject);
    VECTOR_PUSH(graph->arena, graph->changes, (change){UNDO_SIGNATURE, hash, subject, {0}});
}

node *egraph_enter_signature(egraph *graph, node *subject)
{
    signature key = {subject->label, subject->args, subject->arity, subject};
    uint32_t hash = hash_signature(subject->kind, key);
    node *twin = table_find(&graph->signatures, hash, has_signature, &key);
    if (!twin)
        keep_signature(graph, subject, hash);
    return twin;
}

static node *new_node(egraph *graph, node_kind kind, sort *sort, signature key)
{
    node *fresh = arena_allocate(&graph->memory, sizeof *fresh + key.arity * sizeof(node *));
    bool generates = kind == NODE_CONSTRUCT || kind == NODE_LITERAL;
    *fresh = (node){
        .root = fresh,
        .next = fresh,
        .generator = generates ? fresh : NULL,
        .id = graph->nodes.size,
        .arity = key.arity,
        .weight = 1,
        .kind = (uint8_t)kind,
        .is_value = generates,
        .sort = sort,
        .label = key.label,
    };
    for (uint32_t i = 0; i < key.arity; i++) {
        node *argument = fresh->args[i] = key.args[i];
        parent_link *link = arena_allocate(&graph->memory, sizeof *link);
        *link = (parent_link){fresh, argument->parents};
        argument->parents = link;
        argument->root->weight++;
        fresh->is_value &= argument->is_value;
    }
    VECTOR_PUSH(graph->arena, graph->nodes, fresh);
    VECTOR_PUSH(graph->arena, graph->changes, (change){UNDO_NODE, 0, fresh, {0}});
    return fresh;
}

node *egraph_node(egraph *graph, node_kind kind, sort *sort, const void *label, node *const *args,
                  uint32_t arity)
{
    signature key = {label, args, arity, NULL};
    uint32_t hash = hash_signature(kind, key);
    node *result =
        kind == NODE_LEAF ? NULL : table_find(&graph->signatures, hash, has_signature, &key);
    budget_tick(graph->arena->budget, 4 + (uint64_t)arity);
    if (result)
        return result;
    result = new_node(graph, kind, sort, key);
    if (kind != NODE_LEAF)
        keep_signature(graph, result, hash);
    if (kind == NODE_SELECT)
        egraph_project(graph, result);
    if (sort->kind == SORT_BOOL && kind != NODE_CONSTRUCT)
        egraph_equality(graph, result, graph->true_node);
    return result;
}

atom *egraph_atom_between(const egraph *graph, const node *left, const node *right)
{
    return map_get(&graph->atom_by_sides, node_pair(left, right));
}

static void count_atom(node *side, int change)
{
    side->atom_count += (uint32_t)change;
    side->root->weight += (uint32_t)change;
}

static atom *link_atom(egraph *graph, node *left, node *right, sat_literal literal)
{
    atom *fresh = arena_allocate(&graph->memory, sizeof *fresh);
    *fresh =
        (atom){.sides = {left, right}, .next = {left->atoms, right->atoms}, .literal = literal};
    left->atoms = right->atoms = fresh;
    count_atom(left, 1);
    count_atom(right, 1);
    budget_tick(graph->arena->budget, 8);
    return fresh;
}

static void add_opponent(egraph *graph, node *subject, node *other)
{
    enum { LONGEST_RUN = 62 };
    opponents *run = subject->opponents;
    if (!run || run->count == run->room) {
        uint32_t room = !run ? 2 : run->room < LONGEST_RUN ? 2 * run->room + 2 : LONGEST_RUN;
        run = arena_allocate(&graph->memory, sizeof *run + room * sizeof(node *));
        *run = (opponents){subject->opponents, 0, room};
        subject->opponents = run;
    }
    run->at[run->count++] = other;
    count_atom(subject, 1);
}

sat_literal egraph_equality(egraph *graph, node *left, node *right)
{
    if (left->root == right->root)
        return SAT_TRUE;
    if (generators_clash(left->root->generator, right->root->generator))
        return SAT_FALSE;
    const atom *known = egraph_atom_between(graph, left, right);
    if (known)
        return known->literal;

    atom *fresh = link_atom(graph, left, right, sat_new_variable(graph->sat));
    uint32_t variable = sat_variable(fresh->literal);
    VECTOR_EXTEND(graph->arena, graph->atoms, variable + 1);
    graph->atoms.at[variable] = fresh;
    map_put(graph->arena, &graph->atom_by_sides, node_pair(left, right), fresh);
    VECTOR_PUSH(graph->arena, graph->changes, (change){UNDO_ATOM, variable, NULL, {0}});
    return fresh->literal;
}

/* One about a constructor needs its atom, which a tester or a split may come to share. */
void egraph_assert_different(egraph *graph, node *left, node *right)
{
    if (left->root == right->root || left->root->generator || right->root->generator) {
        sat_literal unit = sat_not(egraph_equality(graph, left, right));
        sat_add_clause(graph->sat, &unit, 1);
        return;
    }
    add_opponent(graph, left, right);
    add_opponent(graph, right, left);
    budget_tick(graph->arena->budget, 8);
    VECTOR_PUSH(graph->arena, graph->differences, (difference){{left, right}, SAT_TRUE});
    VECTOR_PUSH(graph->arena, graph->changes, (change){UNDO_DIFFERENCE, 0, NULL, {0}});
}

void egraph_assert_equal(egraph *graph, node *left, node *right)
{
    VECTOR_PUSH(graph->arena, graph->pending,
                (equation){left, right, {BY_LITERAL, SAT_TRUE, NULL, NULL}});
}

static void undo_node(egraph *graph, const node *gone)
{
    for (uint32_t i = 0; i < gone->arity; i++) {
        gone->args[i]->parents = gone->args[i]->parents->next;
        gone->args[i]->root->weight--;
    }
    graph->nodes.size--;
}

static void undo_atom(egraph *graph, uint32_t variable)
{
    const atom *gone = graph->atoms.at[variable];
    for (int side = 0; side < 2; side++) {
        gone->sides[side]->atoms = gone->next[side];
        count_atom(gone->sides[side], -1);
    }
    map_remove(&graph->atom_by_sides, node_pair(gone->sides[0], gone->sides[1]));
    graph->atoms.at[variable] = NULL;
    while (graph->atoms.size && !VECTOR_LAST(graph->atoms))
        graph->atoms.size--;
}

static void undo_difference(egraph *graph)
{
    const difference *gone = &VECTOR_POP(graph->differences);
    for (int side = 0; side < 2; side++) {
        node *subject = gone->sides[side];
        if (--subject->opponents->count == 0)
            subject->opponents = subject->opponents->older;
        count_atom(subject, -1);
    }
}

static void undo_merge(const change *merge)
{
    node *moved = merge->subject;
    node *root = moved->root;
    node *after_root = root->next;
    root->next = moved->next;
    moved->next = after_root;
    root->weight -= moved->weight;
    if (merge->number)
        root->generator = NULL;
    node *member = moved;
    do {
        member->root = moved;
        member = member->next;
    } while (member != moved);
    /* Later merges may have turned the edge round. */
    merge->edge[merge->edge[0]->towards != merge->edge[1]]->towards = NULL;
}

static void undo_to(egraph *graph, uint32_t change_count)
{
    while (graph->changes.size > change_count) {
        const change *last = &VECTOR_POP(graph->changes);
        if (last->kind == UNDO_MERGE)
            undo_merge(last);
        else if (last->kind == UNDO_SIGNATURE)
            table_remove(&graph->signatures, last->number, last->subject);
        else if (last->kind == UNDO_ATOM)
            undo_atom(graph, last->number);
        else if (last->kind == UNDO_DIFFERENCE)
            undo_difference(graph);
        else
            undo_node(graph, last->subject);
    }
    graph->pending.size = 0;
    graph->put_off.size = 0;
}

void egraph_open_level(egraph *graph)
{
    VECTOR_PUSH(graph->arena, graph->level_starts, graph->changes.size);
}

void egraph_backtrack(egraph *graph, uint32_t level)
{
    undo_to(graph, graph->level_starts.at[level]);
    graph->level_starts.size = level;
    graph->assignments = sat_trail(graph->sat)->size;
}

egraph_mark egraph_save(const egraph *graph)
{
    return (egraph_mark){graph->changes.size, graph->assignments, arena_save(&graph->memory)};
}

void egraph_restore(egraph *graph, egraph_mark mark)
{
    undo_to(graph, mark.changes);
    graph->assignments = mark.assignments;
    arena_restore(&graph->memory, mark.memory);
    map_clear(graph->arena, &graph->chain_uses);
    graph->wanted_shortcuts.size = 0;
    uint32_t kept = 0;
    VECTOR_EACH (id, graph->changed)
        if (*id < graph->nodes.size)
            graph->changed.at[kept++] = *id;
    graph->changed.size = kept;
}
