#include "exact/bounds.h"

#include "exact/constraints.h"
#include "model/value.h"
#include "preprocess/unguarded.h"
#include "term/analysis.h"
#include "term/default.h"
#include "term/walk.h"

/* A selector on so many values of other constructors is written out by cases. Doubling this makes
 * more formulas exact, and each such selector twice as large. */
enum { FEW_VALUES = 32 };

enum { QUANTIFIED = TERM_OPEN | TERM_HAS_QUANTIFIER };

/* For a formula, `value` is its lower bound and `may` its upper one. */
typedef struct {
    term *value, *may;
    term *defined; /* where this holds, `value` is the term's value */
} estimate;

typedef struct {
    store *store;
    arena *arena;
    unsigned extras;
    selection_set unguarded;
    map estimates; /* by term id; a term without one is its own value */
    value_pool *values;
} estimator;

static bool depends_on_sizes(const term *node)
{
    if (node->kind != TERM_EXISTS)
        return false;
    for (uint32_t i = 0; i < node->binder->count; i++)
        if (node->binder->variables[i]->sort->facts.has_uninterpreted)
            return true;
    return false;
}

static bool is_undefined(const term *node, unsigned extras)
{
    if (node->kind == TERM_APPLY && node->flags & TERM_OPEN)
        return !(extras & WITH_ARITHMETIC && is_linear_operation(node));
    return !(extras & WITH_FIXED_SIZES) && depends_on_sizes(node);
}

bool formula_is_in_fragment(store *store, term *formula, unsigned extras)
{
    arena *scratch = arena_open(store->budget);
    term_vector nodes = term_subterms(scratch, &formula, 1, QUANTIFIED);
    bool is_defined = true;
    VECTOR_EACH (node, nodes)
        is_defined = is_defined && !is_undefined(*node, extras);
    arena_close(scratch);
    return is_defined;
}

static estimate estimate_of(const estimator *pass, term *node)
{
    const estimate *known = map_get(&pass->estimates, node->id);
    return known ? *known : (estimate){node, node, pass->store->true_term};
}

static estimate between(store *store, term *must, term *may)
{
    return (estimate){must, may, must == may ? store->true_term : term_implies(store, may, must)};
}

static estimate where_defined(store *store, term *result, term *defined)
{
    if (result->sort != store->boolean || defined == store->true_term)
        return (estimate){result, result, defined};
    return (estimate){term_and2(store, defined, result), term_implies(store, defined, result),
                      defined};
}

static uint64_t tree_count(const symbol *constructor)
{
    return count_add(constructor_finite_count(constructor),
                     constructor_infinite_count(constructor));
}

static bool others_have_few_values(const symbol *constructor)
{
    const sort *range = constructor->range;
    uint64_t count = 0;
    for (uint32_t i = 0; i < range->constructor_count && count <= FEW_VALUES; i++) {
        const symbol *other = range->constructors[i];
        if (other == constructor)
            continue;
        for (uint32_t field = 0; field < other->arity; field++)
            if (other->domain[field]->facts.has_uninterpreted)
                return false;
        count = count_add(count, tree_count(other));
    }
    return count <= FEW_VALUES;
}

/* The index is read as a number with one digit for each field. */
static term *nth_tree(estimator *pass, symbol *constructor, uint64_t index)
{
    if (!pass->values)
        pass->values = value_pool_new(pass->arena, pass->store);
    value **fields = ARENA_ARRAY(pass->arena, value *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        sort *field = constructor->domain[i];
        uint64_t digit = index % sort_size(field);
        bool finite = digit < field->facts.finite_count;
        fields[i] = value_nth(pass->values, field, finite,
                              finite ? digit : digit - field->facts.finite_count);
        index /= sort_size(field);
    }
    return value_term(pass->values, value_construct(pass->values, constructor, fields));
}

/* head(x) is ite(is-cons(x), head(x), head(nil)). */
static term *select_by_cases(estimator *pass, symbol *selector, term *argument)
{
    store *store = pass->store;
    term *cases = NULL;
    for (uint32_t i = 0; i < argument->sort->constructor_count; i++) {
        symbol *other = argument->sort->constructors[i];
        for (uint64_t n = 0; other != selector->constructor && n < tree_count(other); n++) {
            term *point = nth_tree(pass, other, n);
            term *result = term_select(store, selector, point);
            cases =
                cases ? term_ite(store, term_equal(store, argument, point), result, cases) : result;
        }
    }
    return term_ite(store, term_test(store, selector->constructor, argument),
                    term_select(store, selector, argument), cases);
}

static estimate estimate_unguarded(estimator *pass, const term *selection)
{
    store *store = pass->store;
    symbol *selector = selection->symbol;
    estimate argument = estimate_of(pass, selection->args[0]);
    if (others_have_few_values(selector->constructor))
        return where_defined(store, select_by_cases(pass, selector, argument.value),
                             argument.defined);
    term *fits = term_test(store, selector->constructor, argument.value);
    return where_defined(store, term_select(store, selector, argument.value),
                         term_and2(store, argument.defined, fits));
}

static term *either_branch(store *store, estimate condition, term *then, term *otherwise)
{
    if (condition.value == condition.may)
        return term_ite(store, condition.value, then, otherwise);
    return term_or2(store, term_and2(store, condition.value, then),
                    term_and2(store, term_not(store, condition.may), otherwise));
}

static estimate estimate_ite(estimator *pass, const term *ite)
{
    store *store = pass->store;
    estimate condition = estimate_of(pass, ite->args[0]);
    estimate then = estimate_of(pass, ite->args[1]);
    estimate otherwise = estimate_of(pass, ite->args[2]);
    if (ite->sort != store->boolean)
        return where_defined(store, term_ite(store, condition.value, then.value, otherwise.value),
                             either_branch(store, condition, then.defined, otherwise.defined));
    term *must = either_branch(store, condition, then.value, otherwise.value);
    if (condition.value == condition.may)
        return between(store, must, term_ite(store, condition.value, then.may, otherwise.may));
    term *cannot =
        either_branch(store, condition, term_not(store, then.may), term_not(store, otherwise.may));
    return between(store, must, term_not(store, cannot));
}

/* And, or and exists are monotone. Every other kind needs all of its arguments. */
static estimate estimate_from_arguments(estimator *pass, term *node)
{
    store *store = pass->store;
    bool monotone = node->kind == TERM_AND || node->kind == TERM_OR || node->kind == TERM_EXISTS;
    term **values = ARENA_ARRAY(pass->arena, term *, node->arity);
    term **others = ARENA_ARRAY(pass->arena, term *, node->arity);
    bool exact = true;
    for (uint32_t i = 0; i < node->arity; i++) {
        estimate argument = estimate_of(pass, node->args[i]);
        values[i] = argument.value;
        others[i] = monotone ? argument.may : argument.defined;
        exact = exact && argument.value == argument.may;
    }
    term *result = term_rebuild(store, node, values);
    if (monotone)
        return between(store, result, exact ? result : term_rebuild(store, node, others));
    return where_defined(store, result, term_and(store, others, node->arity));
}

static estimate estimate_node(estimator *pass, term *node)
{
    store *store = pass->store;
    if (is_undefined(node, pass->extras))
        return where_defined(store, sort_default(store, node->sort), store->false_term);
    if (map_has(&pass->unguarded.ids, node->id))
        return estimate_unguarded(pass, node);
    if (node->kind == TERM_ITE)
        return estimate_ite(pass, node);
    if (node->kind == TERM_NOT) {
        estimate operand = estimate_of(pass, node->args[0]);
        return (estimate){term_not(store, operand.may), term_not(store, operand.value),
                          operand.defined};
    }
    return estimate_from_arguments(pass, node);
}

static bool is_its_own_value(const estimator *pass, const term *node)
{
    for (uint32_t i = 0; i < node->arity; i++)
        if (map_has(&pass->estimates, node->args[i]->id))
            return false;
    return !is_undefined(node, pass->extras) && !map_has(&pass->unguarded.ids, node->id);
}

bounds formula_bounds(store *store, term *formula, unsigned extras)
{
    arena *scratch = arena_open(store->budget);
    estimator pass = {.store = store,
                      .arena = scratch,
                      .extras = extras,
                      .unguarded = unguarded_selections(store, scratch, formula)};
    term_vector nodes = term_subterms(scratch, &formula, 1, QUANTIFIED);
    VECTOR_EACH (node, nodes) {
        if (is_its_own_value(&pass, *node))
            continue;
        estimate found = estimate_node(&pass, *node);
        map_put(scratch, &pass.estimates, (*node)->id, arena_copy(scratch, &found, sizeof found));
    }
    estimate whole = estimate_of(&pass, formula);
    arena_close(scratch);
    return (bounds){whole.value, whole.may};
}
