#include "horn/numeric.h"

#include "exact/constraints.h"
#include "term/utilities.h"

typedef struct {
    const horn_system *system;
    store *store;
    arena *arena;
    invariants *known;
    measures *measures;
    numeric_rule *rule;
} abstracter;

/* A list's size says which constructor it has. */
static bool needs_tag(const sort *sort)
{
    return !sort->facts.recursive || sort->constructor_count > 2 ||
           (sort->constructor_count == 2 && sort->constructors[0]->arity > 0 &&
            sort->constructors[1]->arity > 0);
}

static term_vector features_of(const abstracter *task, term *subject)
{
    static const measure_kind kinds[] = {MEASURE_SIZE, MEASURE_SUM, MEASURE_TAG};
    term_vector features = {0};
    if (sort_is_numeric(subject->sort) || subject->sort->kind == SORT_BOOL)
        VECTOR_PUSH(task->arena, features, subject);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        term *measure = kinds[i] != MEASURE_TAG || needs_tag(subject->sort)
                            ? measure_of(task->measures, kinds[i], subject)
                            : NULL;
        if (measure)
            VECTOR_PUSH(task->arena, features, measure);
    }
    return features;
}

static term *new_local(const abstracter *task, sort *sort)
{
    VECTOR_PUSH(task->arena, task->rule->locals, term_fresh_constant(task->store, "local", sort));
    return VECTOR_LAST(task->rule->locals);
}

static term *has_constructor(const abstracter *task, term *tree, const symbol *constructor)
{
    term *tag = measure_of(task->measures, MEASURE_TAG, tree);
    return term_equal(task->store, tag,
                      term_rational(task->store, tag->sort, rational_of(constructor->index)));
}

static term *equal_trees(const abstracter *task, term *left, term *right)
{
    if (right->kind == TERM_CONSTRUCT && right->arity == 0)
        return has_constructor(task, left, right->symbol);
    term_vector parts = features_of(task, left);
    term_vector others = features_of(task, right);
    for (uint32_t i = 0; i < parts.size; i++)
        parts.at[i] = term_equal(task->store, parts.at[i], others.at[i]);
    if (!measures_identify(left->sort))
        VECTOR_PUSH(task->arena, parts,
                    term_fresh_constant(task->store, "equal", task->store->boolean));
    return term_and(task->store, parts.at, parts.size);
}

static term *to_measures(rewriter *pass, term *node)
{
    const abstracter *task = pass->data;
    if (node->arity == 0 || node->args[0]->sort->kind != SORT_DATATYPE)
        return node;
    if (node->kind == TERM_TEST)
        return has_constructor(task, node->args[0], node->symbol);
    return node->kind == TERM_EQUAL ? equal_trees(task, node->args[0], node->args[1]) : node;
}

static bool is_linear(const term *node)
{
    if (node->kind == TERM_EQUAL || node->kind == TERM_DISTINCT)
        return sort_is_numeric(node->args[0]->sort) || node->args[0]->sort->kind == SORT_BOOL;
    return term_is_value(node) || is_linear_operation(node) ||
           (node->kind >= TERM_NOT && node->kind <= TERM_ITE);
}

static term *purified(const abstracter *task, map *done, term *node)
{
    term *result = map_get(done, node->id);
    if (result)
        return result;
    budget_descend(task->store->budget);
    if (is_linear(node)) {
        term **args = ARENA_ARRAY(task->arena, term *, node->arity);
        for (uint32_t i = 0; i < node->arity; i++)
            args[i] = purified(task, done, node->args[i]);
        result = node->arity > 0 ? term_rebuild(task->store, node, args) : node;
    } else {
        result = new_local(task, node->sort);
    }
    map_put(task->arena, done, node->id, result);
    return result;
}

static void tie_state(const abstracter *task, const numeric_system *made, const term *atom,
                      term *const *state, term_vector *parts, map *kept)
{
    term_vector features = made->predicates[predicate_of(task->system, atom)].features;
    rewriter at = measures_at_atom(task->measures, task->system, task->arena, atom);
    for (uint32_t i = 0; i < features.size; i++) {
        VECTOR_PUSH(task->arena, *parts,
                    term_equal(task->store, state[i], term_rewrite(&at, features.at[i])));
        map_put(task->arena, kept, state[i]->id, state[i]);
    }
}

static numeric_rule abstract_clause(abstracter *task, const numeric_system *made,
                                    const horn_clause *clause)
{
    store *store = task->store;
    numeric_rule rule = {.clause = clause,
                         .head = clause->head ? predicate_of(task->system, clause->head)
                                              : made->predicate_count};
    task->rule = &rule;
    term_vector parts = {0};
    map done = {0};
    VECTOR_PUSH(task->arena, parts, clause->constraint);
    if (clause->head)
        tie_state(task, made, clause->head, made->predicates[rule.head].state.at, &parts, &done);
    VECTOR_EACH (atom, clause->body) {
        term_vector state = made->predicates[predicate_of(task->system, *atom)].state;
        numeric_atom added = {predicate_of(task->system, *atom),
                              constants_like(store, task->arena, state.at, state.size)};
        VECTOR_PUSH(task->arena, rule.body, added);
        tie_state(task, made, *atom, added.state, &parts, &done);
        VECTOR_PUSH(task->arena, parts, invariants_at(task->known, *atom));
    }
    rewriter measurer = {store, task->arena, TERM_HAS_OTHER, to_measures, task, {0}};
    term *measured = term_rewrite(&measurer, term_and(store, parts.at, parts.size));
    term *facts =
        term_rewrite(&measurer, measure_facts(task->measures, (term_vector){&measured, 1, 1}));
    rule.constraint = purified(task, &done, term_and2(store, measured, facts));
    task->rule = NULL;
    return rule;
}

numeric_system *numeric_abstraction(const horn_system *system, invariants *known, arena *arena)
{
    abstracter task = {system, system->store, arena, known, invariants_measures(known), NULL};
    numeric_system *made = ARENA_NEW(arena, numeric_system);
    *made = (numeric_system){system->store,
                             system->predicates.size,
                             ARENA_ARRAY(arena, numeric_predicate, system->predicates.size + 1),
                             {0}};
    for (uint32_t i = 0; i < system->predicates.size; i++) {
        numeric_predicate *each = &made->predicates[i];
        VECTOR_EACH (slot, system->predicates.at[i].slots) {
            term_vector features = features_of(&task, *slot);
            VECTOR_EACH (feature, features) {
                VECTOR_PUSH(arena, each->features, *feature);
                VECTOR_PUSH(arena, each->state,
                            term_fresh_constant(task.store, "state", (*feature)->sort));
            }
        }
    }
    VECTOR_EACH (clause, system->clauses)
        VECTOR_PUSH(arena, made->rules, abstract_clause(&task, made, *clause));
    return made;
}
