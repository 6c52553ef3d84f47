#include "recursion/shrinking.h"

/* For one comparison. Doubling it sees through larger nests of `ite`, and doubles the formula. */
enum { MOST_STEPS = 256 };

typedef struct {
    const specification *spec;
    store *store;
    uint32_t steps;
} comparison;

static term *at_most(comparison *job, term *tree, term *other);

static bool is_tree(const term *part)
{
    return part->sort->kind == SORT_DATATYPE;
}

/* The argument that a call's result is no larger than, or NULL. */
static term *bounding_argument(const comparison *job, const term *call)
{
    const defined_function *function = specification_callee(job->spec, call);
    return function && function->bounded_by ? call->args[function->bounded_by - 1] : NULL;
}

static term *equals_a_field(store *store, term *tree, term *other)
{
    term *claim = store->false_term;
    for (uint32_t i = 0; i < other->sort->constructor_count; i++) {
        symbol *constructor = other->sort->constructors[i];
        for (uint32_t j = 0; j < constructor->arity; j++) {
            if (constructor->domain[j] != tree->sort)
                continue;
            term *field = term_select(store, constructor->selectors[j], other);
            claim = term_or2(store, claim,
                             term_and2(store, term_test(store, constructor, other),
                                       term_equal(store, tree, field)));
        }
    }
    return claim;
}

/* The other tree has the same constructor, and no field is larger. With `strictly`, one is less. */
static term *fieldwise(comparison *job, const term *construction, term *other, bool strictly);

static term *smaller(comparison *job, term *tree, term *other)
{
    store *store = job->store;
    budget_descend(store->budget);
    if (tree == other || ++job->steps > MOST_STEPS)
        return store->false_term;
    if (tree->kind == TERM_SELECT && is_tree(tree->args[0]))
        return term_and2(store, term_test(store, tree->symbol->constructor, tree->args[0]),
                         at_most(job, tree->args[0], other));
    if (tree->kind == TERM_ITE)
        return term_ite(store, tree->args[0], smaller(job, tree->args[1], other),
                        smaller(job, tree->args[2], other));
    if (bounding_argument(job, tree))
        return smaller(job, bounding_argument(job, tree), other);
    term *claim = tree->kind == TERM_APPLY ? store->false_term : equals_a_field(store, tree, other);
    return tree->kind == TERM_CONSTRUCT && tree->sort == other->sort
               ? term_or2(store, claim, fieldwise(job, tree, other, true))
               : claim;
}

static term *fieldwise(comparison *job, const term *construction, term *other, bool strictly)
{
    store *store = job->store;
    term *all = term_test(store, construction->symbol, other);
    term *some = term_boolean(store, !strictly);
    for (uint32_t i = 0; i < construction->arity; i++) {
        if (!is_tree(construction->args[i]))
            continue;
        term *field = term_select(store, construction->symbol->selectors[i], other);
        all = term_and2(store, all, at_most(job, construction->args[i], field));
        if (strictly)
            some = term_or2(store, some, smaller(job, construction->args[i], field));
    }
    return term_and2(store, all, some);
}

static term *at_most(comparison *job, term *tree, term *other)
{
    store *store = job->store;
    budget_descend(store->budget);
    if (tree == other || (tree->kind == TERM_CONSTRUCT && tree->arity == 0))
        return store->true_term;
    if (++job->steps > MOST_STEPS)
        return store->false_term;
    if (tree->kind == TERM_ITE)
        return term_ite(store, tree->args[0], at_most(job, tree->args[1], other),
                        at_most(job, tree->args[2], other));
    if (bounding_argument(job, tree))
        return at_most(job, bounding_argument(job, tree), other);
    if (tree->kind == TERM_CONSTRUCT && tree->sort == other->sort)
        return fieldwise(job, tree, other, false);
    return smaller(job, tree, other);
}

term *claim_smaller(const specification *spec, term *tree, term *other)
{
    return smaller(&(comparison){spec, spec->store, 0}, tree, other);
}

term *claim_at_most(const specification *spec, term *tree, term *other)
{
    return at_most(&(comparison){spec, spec->store, 0}, tree, other);
}
