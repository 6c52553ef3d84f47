/* The e-graph against a naive closure, under decisions, backtracking and scopes. */
#include "harness.h"

#include "sat/state.h"
#include "smt/check.h"
#include "term/analysis.h"

enum { MOST_NODES = 64, MOST_SCOPES = 3, STEPS = 120, FIRST_NODE = 2 /* after true and false */ };

typedef struct {
    trial *trial;
    sat *sat;
    egraph graph;
    sort *tree;
    VECTOR(symbol *) symbols;
    VECTOR(egraph_mark) scopes;
} bench;

typedef struct {
    uint32_t of[MOST_NODES];
    bool changed;
} partition;

static bool together(const partition *classes, const enode *left, const enode *right)
{
    return classes->of[left->id] == classes->of[right->id];
}

static void unite(partition *classes, const enode *left, const enode *right)
{
    uint32_t gone = classes->of[left->id];
    classes->changed |= !together(classes, left, right);
    for (uint32_t i = 0; i < MOST_NODES; i++)
        classes->of[i] = classes->of[i] == gone ? classes->of[right->id] : classes->of[i];
}

/* False on a clash. */
static bool apply_rules(partition *classes, const enode *left, const enode *right)
{
    bool congruent = left->symbol == right->symbol;
    for (uint32_t i = 0; congruent && i < left->arity; i++)
        congruent = together(classes, left->args[i], right->args[i]);
    if (congruent)
        unite(classes, left, right);
    if (left->kind == ENODE_SELECT && left->symbol->constructor == right->symbol &&
        together(classes, left->args[0], right))
        unite(classes, left, right->args[left->symbol->index]);
    if (left->kind != ENODE_CONSTRUCT || right->kind != ENODE_CONSTRUCT ||
        !together(classes, left, right))
        return true;
    for (uint32_t i = 0; left->symbol == right->symbol && i < left->arity; i++)
        unite(classes, left->args[i], right->args[i]);
    return left->symbol == right->symbol;
}

/* False if the literals and the asserted differences contradict each other. */
static bool close_naively(const egraph *graph, const literal_vector *literals, partition *classes)
{
    classes->changed = false;
    for (uint32_t i = 0; i < MOST_NODES; i++)
        classes->of[i] = i;
    VECTOR_EACH (literal, *literals) {
        const atom *about = egraph_atom_of(graph, *literal);
        if (about && about->literal == *literal)
            unite(classes, about->sides[0], about->sides[1]);
    }
    bool consistent = true;
    do {
        classes->changed = false;
        VECTOR_EACH (left, graph->nodes)
            VECTOR_EACH (right, graph->nodes)
                consistent &= apply_rules(classes, *left, *right);
    } while (classes->changed);
    VECTOR_EACH (literal, *literals) {
        const atom *about = egraph_atom_of(graph, *literal);
        if (about && about->literal != *literal)
            consistent &= !together(classes, about->sides[0], about->sides[1]);
    }
    VECTOR_EACH (each, graph->differences)
        consistent &= !together(classes, each->left, each->right);
    return consistent;
}

static enode *random_node(bench *bench)
{
    const enode_vector *nodes = &bench->graph.nodes;
    return nodes->at[FIRST_NODE + random_below(bench->trial, nodes->size - FIRST_NODE)];
}

static void check_classes(bench *bench)
{
    partition classes;
    assert_true(close_naively(&bench->graph, sat_trail(bench->sat), &classes));
    VECTOR_EACH (left, bench->graph.nodes)
        VECTOR_EACH (right, bench->graph.nodes)
            assert_int_equal((*left)->root == (*right)->root, together(&classes, *left, *right));

    enode *member = random_node(bench);
    literal_vector reason = {0};
    egraph_explain(&bench->graph, &(enode_pair){member, member->next}, 1, false, &reason);
    VECTOR_EACH (literal, reason)
        assert_true(sat_value(bench->sat, *literal) > 0);
    close_naively(&bench->graph, &reason, &classes);
    assert_true(together(&classes, member, member->next));
}

/* False if there is a conflict that no backtrack can undo. */
static bool propagate_and_check(bench *bench)
{
    literal_vector conflict = {0};
    if (bench->sat->refuted)
        return false;
    while (!egraph_propagate(&bench->graph)) {
        const egraph_inference *found = &bench->graph.conflict;
        partition classes;
        conflict.size = 0;
        for (uint32_t i = 0; i < found->count; i++)
            VECTOR_PUSH(bench->trial->arena, conflict, sat_not(found->literals[i]));
        egraph_explain(&bench->graph, found->equal, found->equal_count, true, &conflict);
        assert_false(close_naively(&bench->graph, &conflict, &classes));
        if (sat_level(bench->sat) == 0)
            return false;
        sat_backtrack(bench->sat, sat_level(bench->sat) - 1);
    }
    check_classes(bench);
    return true;
}

static void add_node(bench *bench, symbol *label)
{
    static const enode_kind kinds[] = {[SYMBOL_CONSTRUCTOR] = ENODE_CONSTRUCT,
                                       [SYMBOL_SELECTOR] = ENODE_SELECT,
                                       [SYMBOL_FUNCTION] = ENODE_APPLY};
    enode *args[2] = {0};
    for (uint32_t i = 0; i < label->arity; i++)
        args[i] = random_node(bench);
    if (bench->graph.nodes.size < MOST_NODES)
        egraph_node(&bench->graph, (enode_key){kinds[label->kind], label, args, label->arity},
                    bench->tree);
}

/* At whatever level the walk is. */
static void grow(bench *bench)
{
    add_node(bench, bench->symbols.at[random_below(bench->trial, bench->symbols.size)]);
    enode *left = random_node(bench);
    enode *right = random_node(bench);
    uint32_t choice = random_below(bench->trial, 16);
    if (choice == 0 && sat_level(bench->sat) == 0 && left->root != right->root &&
        !left->root->generator && !right->root->generator)
        egraph_assert_different(&bench->graph, left, right);
    else if (choice == 1)
        sat_new_variable(bench->sat);
    else
        egraph_equality(&bench->graph, left, right);
}

static void decide(bench *bench)
{
    sat_literal literal = 2 * random_below(bench->trial, bench->sat->variables.size);
    if (sat_value(bench->sat, literal) != 0)
        return;
    sat_open_level(bench->sat);
    sat_assign(bench->sat, literal + (random_below(bench->trial, 5) == 0), REASON_NONE);
}

static void change_scope(bench *bench)
{
    if (bench->scopes.size < MOST_SCOPES && random_below(bench->trial, 2)) {
        sat_push(bench->sat);
        VECTOR_PUSH(bench->trial->arena, bench->scopes, egraph_save(&bench->graph));
    } else if (bench->scopes.size) {
        sat_pop(bench->sat);
        egraph_restore(&bench->graph, VECTOR_POP(bench->scopes));
    }
}

/* Tree = a | b | pair(Tree, Tree), with cycles allowed; six constants and two functions. */
static void declare(bench *bench)
{
    store *store = bench->trial->store;
    sort *tree = bench->tree = sort_declare(store, SORT_CODATATYPE, "Tree", 3);
    sort *fields[] = {tree, tree};
    sort *culprit = NULL;
    for (uint32_t i = 0; i < 3; i++)
        symbol_constructor(store, tree, i, "c", i == 2 ? 2 : 0, fields, (const char *[]){"l", "r"});
    sorts_analyse(store, tree->id, &culprit);
    for (uint32_t i = 0; i < 8; i++)
        symbol_function(store, "f", i < 6 ? 0 : i - 5, fields, tree);
    VECTOR_EACH (each, store->symbols) {
        if ((*each)->range == tree && (*each)->arity == 0)
            add_node(bench, *each);
        else if ((*each)->range == tree)
            VECTOR_PUSH(bench->trial->arena, bench->symbols, *each);
    }
}

static bool propagate(void *graph, literal_vector *conflict)
{
    (void)conflict;
    return egraph_propagate(graph);
}

static void open_level(void *graph)
{
    egraph_open_level(graph);
}

static void backtrack(void *graph, uint32_t level)
{
    egraph_backtrack(graph, level);
}

static void random_walk(trial *trial)
{
    bench *walk = ARENA_NEW(trial->arena, bench);
    *walk = (bench){.trial = trial, .sat = sat_new(trial->arena)};
    sat_attach(walk->sat, (sat_theory){&walk->graph, propagate, NULL, NULL, open_level, backtrack});
    egraph_init(&walk->graph, trial->arena, trial->store, walk->sat);
    declare(walk);
    for (uint32_t step = 0; step < STEPS && propagate_and_check(walk); step++) {
        uint32_t choice = random_below(trial, 16);
        if (step < STEPS / 8 || choice == 0 || choice > 12)
            grow(walk);
        else if (choice == 1)
            change_scope(walk);
        else if (choice < 5)
            sat_backtrack(walk->sat, random_below(trial, sat_level(walk->sat) + 1));
        else
            decide(walk);
    }
}

static void classes_and_explanations_match_a_naive_closure(void **state)
{
    (void)state;
    run_trials(200, random_walk);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(classes_and_explanations_match_a_naive_closure)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
