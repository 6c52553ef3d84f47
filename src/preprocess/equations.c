#include "preprocess/equations.h"

#include "util/components.h"

/* A substitution can bring new equations to the top, but rarely more than once or twice. */
enum { MOST_ROUNDS = 4 };

typedef struct {
    store *store;
    arena *arena;
    map definitions;     /* by the id of a constant */
    term_vector defined; /* those constants */
} substitution;

static term *definition_of(const substitution *found, const term *constant)
{
    return map_get(&found->definitions, constant->id);
}

static bool define(substitution *found, term *constant, term *definition)
{
    if (!term_is_constant(constant) || constant->symbol->kind != SYMBOL_FUNCTION ||
        constant->symbol->recursive || definition_of(found, constant))
        return false;
    map_put(found->arena, &found->definitions, constant->id, definition);
    VECTOR_PUSH(found->arena, found->defined, constant);
    return true;
}

/* Constants that are defined as other constants form a union-find forest. */
static term *representative(substitution *found, term *member)
{
    term *root = member;
    for (term *next; (next = definition_of(found, root)) && term_is_constant(next);)
        root = next;
    while (member != root) {
        term *next = definition_of(found, member);
        map_put(found->arena, &found->definitions, member->id, root);
        member = next;
    }
    return root;
}

static void define_by_equation(substitution *found, term *left, term *right)
{
    left = representative(found, left);
    right = representative(found, right);
    if (left != right && !define(found, right, left))
        define(found, left, right);
}

/* Aliases come first, so that a class of constants gets one definition; then values, which can
 * lie on no cycle. */
typedef enum { BY_CONSTANT, BY_VALUE, BY_TERM } preference;

static preference preference_of(const term *left, const term *right)
{
    if (term_is_constant(left) && term_is_constant(right))
        return BY_CONSTANT;
    return term_is_value(left) || term_is_value(right) ? BY_VALUE : BY_TERM;
}

static void find_definitions(substitution *found, const term_vector *conjuncts, preference last)
{
    for (preference wanted = BY_CONSTANT; wanted <= last; wanted++)
        VECTOR_EACH (conjunct, *conjuncts) {
            budget_tick(found->store->budget, 2);
            term *left = *conjunct;
            term *right = term_boolean(found->store, left->kind != TERM_NOT);
            if (left->kind == TERM_EQUAL)
                right = left->args[1];
            if (left->kind == TERM_EQUAL || left->kind == TERM_NOT)
                left = left->args[0];
            if (preference_of(left, right) == wanted)
                define_by_equation(found, left, right);
        }
}

typedef struct {
    arena *arena;
    term_vector nodes;
    map numbers; /* by term id: the node plus one */
    index_vector starts, targets;
} dependencies;

static uint32_t node_of(dependencies *graph, term *member)
{
    uint64_t number = map_get_number(&graph->numbers, member->id);
    if (number == 0) {
        VECTOR_PUSH(graph->arena, graph->nodes, member);
        number = graph->nodes.size;
        map_put_number(graph->arena, &graph->numbers, member->id, number);
    }
    return (uint32_t)number - 1;
}

/* The occurs check for all definitions at once: the constants whose definition does not lead
 * back to them, each after those that it depends on. */
static term_vector acyclic_constants(substitution *found)
{
    arena *arena = found->arena;
    dependencies graph = {.arena = arena};
    VECTOR_EACH (constant, found->defined)
        node_of(&graph, *constant);
    for (uint32_t i = 0; i < graph.nodes.size; i++) {
        term *source = graph.nodes.at[i];
        budget_tick(found->store->budget, 4 + source->arity);
        VECTOR_PUSH(arena, graph.starts, graph.targets.size);
        if (i < found->defined.size)
            VECTOR_PUSH(arena, graph.targets, node_of(&graph, definition_of(found, source)));
        for (uint32_t k = 0; k < source->arity; k++)
            if (source->args[k]->flags & TERM_HAS_CONSTANT)
                VECTOR_PUSH(arena, graph.targets, node_of(&graph, source->args[k]));
    }
    VECTOR_PUSH(arena, graph.starts, graph.targets.size);

    components parts =
        components_find(arena, (digraph){graph.nodes.size, graph.starts.at, graph.targets.at});
    term_vector ordered = {0};
    for (uint32_t i = 0; i < graph.nodes.size; i++) {
        uint32_t node = parts.order[i];
        if (node < found->defined.size && !parts.cyclic[parts.of[node]])
            VECTOR_PUSH(arena, ordered, graph.nodes.at[node]);
    }
    return ordered;
}

/* Splits and deduplicates. One call of term_conjuncts for all keeps shared conjunctions linear. */
static void flatten(store *store, arena *arena, term_vector *formulas)
{
    term *all = term_and(store, formulas->at, formulas->size);
    formulas->size = 0;
    if (all != store->true_term)
        term_conjuncts(store, arena, all, formulas);
}

typedef struct {
    store *store;
    arena *arena;
    map choices; /* by the ids of a formula and a side; the side itself if there is none */
} lifting;

/* The term that the formula says `side` equals, if it is an `ite` of equations on that side. */
static term *other_side(lifting *lift, term *formula, term *side)
{
    if (formula->kind == TERM_EQUAL && (formula->args[0] == side || formula->args[1] == side))
        return formula->args[formula->args[0] == side];
    if (formula->kind != TERM_ITE)
        return NULL;
    uint64_t key = map_pair(formula->id, side->id);
    term *choice = map_get(&lift->choices, key);
    if (!choice) {
        budget_descend(lift->store->budget);
        term *then = other_side(lift, formula->args[1], side);
        term *otherwise = then ? other_side(lift, formula->args[2], side) : NULL;
        choice = otherwise ? term_ite(lift->store, formula->args[0], then, otherwise) : side;
        map_put(lift->arena, &lift->choices, key, choice);
    }
    return choice == side ? NULL : choice;
}

/* Turns (ite c (= x s) (= x t)) into (= x (ite c s t)), which defines x. */
static term *lift_equation(lifting *lift, term *conjunct)
{
    term *leaf = conjunct;
    for (; leaf->kind == TERM_ITE; leaf = leaf->args[1])
        budget_tick(lift->store->budget, 1);
    if (leaf == conjunct || leaf->kind != TERM_EQUAL)
        return conjunct;
    for (uint32_t i = 0; i < 2; i++) {
        term *side = leaf->args[i];
        term *choice = term_is_constant(side) ? other_side(lift, conjunct, side) : NULL;
        if (choice)
            return term_equal(lift->store, side, choice);
    }
    return conjunct;
}

static bool substitute_once(store *store, arena *lasting, term_vector *formulas,
                            conversion_stack *eliminated, preference last)
{
    arena *scratch = arena_open(store->budget);
    substitution found = {.store = store, .arena = scratch};
    lifting lift = {.store = store, .arena = scratch};
    VECTOR_EACH (formula, *formulas)
        *formula = lift_equation(&lift, *formula);
    find_definitions(&found, formulas, last);
    term_vector constants = found.defined.size ? acyclic_constants(&found) : found.defined;

    rewriter replace = {.store = store, .arena = scratch, .flags = TERM_HAS_CONSTANT};
    VECTOR_EACH (constant, constants) {
        term *definition = term_rewrite(&replace, definition_of(&found, *constant));
        map_put(scratch, &replace.done, (*constant)->id, definition);
        VECTOR_PUSH(lasting, *eliminated, (conversion_step){*constant, definition});
    }
    if (constants.size > 0) {
        VECTOR_EACH (formula, *formulas)
            *formula = term_rewrite(&replace, *formula);
        flatten(store, lasting, formulas);
    }
    arena_close(scratch);
    return constants.size > 0;
}

void equations_substitute(store *store, arena *arena, term_vector *formulas,
                          conversion_stack *eliminated)
{
    flatten(store, arena, formulas);
    for (unsigned round = 0; round < MOST_ROUNDS; round++)
        if (!substitute_once(store, arena, formulas, eliminated, BY_TERM))
            break;
}

void equations_merge_constants(store *store, arena *arena, term_vector *formulas,
                               conversion_stack *eliminated)
{
    flatten(store, arena, formulas);
    substitute_once(store, arena, formulas, eliminated, BY_CONSTANT);
}

rewriter eliminations_rewriter(store *store, arena *arena, const conversion_stack *eliminated)
{
    rewriter replace = {.store = store, .arena = arena, .flags = TERM_HAS_CONSTANT};
    for (uint32_t i = eliminated->size; i-- > 0;) {
        conversion_step each = eliminated->at[i];
        map_put(arena, &replace.done, each.subject->id, term_rewrite(&replace, each.meaning));
    }
    return replace;
}
