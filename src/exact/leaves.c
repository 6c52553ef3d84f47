#include "exact/leaves.h"

#include "exact/constraints.h"
#include "exact/numbers.h"
#include "preprocess/unguarded.h"
#include "term/default.h"
#include "term/utilities.h"
#include "term/walk.h"
#include "trees/simplify.h"

/* The body of one block, whose only free variables are that block's. */
typedef struct {
    store *store;
    arena *arena;
    term_vector variables;   /* the block's, and those that name arguments of selectors */
    term_vector definitions; /* of the names */
    term_vector numbers;     /* the names of leaves */
    map separated, names;    /* by term id */
    map dependent;           /* the ids of the terms that have one of `numbers` */
    map opened;              /* by the pair of an equation's sides */
} block;

static bool is_open_operator(const term *node)
{
    return node->kind == TERM_APPLY && node->flags & TERM_OPEN;
}

bool has_open_operator(arena *arena, term *formula)
{
    if (!(formula->flags & TERM_HAS_OPERATOR))
        return false;
    term_vector nodes = term_subterms(arena, &formula, 1, TERM_HAS_OPERATOR);
    VECTOR_EACH (node, nodes)
        if (is_open_operator(*node))
            return true;
    return false;
}

static term *name_leaf(block *in, term *leaf)
{
    term *name = map_get(&in->names, leaf->id);
    if (!name) {
        name = term_fresh_constant(in->store, "leaf", leaf->sort);
        map_put(in->arena, &in->names, leaf->id, name);
        VECTOR_PUSH(in->arena, in->numbers, name);
        VECTOR_PUSH(in->arena, in->definitions, term_equal(in->store, name, leaf));
    }
    return name;
}

/* The simplifier looks inside a selector only if a bound variable is in its argument. */
static term *name_argument(block *in, term *argument)
{
    term *name = term_variable(in->store, "argument", argument->sort);
    VECTOR_PUSH(in->arena, in->variables, name);
    VECTOR_PUSH(in->arena, in->definitions, term_equal(in->store, name, argument));
    return name;
}

/* Step 1. Afterwards no operator has a variable under it. */
static term *separate(block *in, term *node)
{
    if (!(node->flags & TERM_OPEN) || !(node->flags & TERM_HAS_OPERATOR))
        return node;
    term *result = map_get(&in->separated, node->id);
    if (result)
        return result;
    budget_descend(in->store->budget);
    term **args = ARENA_ARRAY(in->arena, term *, node->arity);
    for (uint32_t i = 0; i < node->arity; i++) {
        args[i] = separate(in, node->args[i]);
        bool has_names = node->args[i]->flags & TERM_OPEN;
        if (node->kind == TERM_APPLY && has_names && !is_open_operator(node->args[i]))
            args[i] = name_leaf(in, args[i]);
        else if (node->kind == TERM_SELECT && has_names)
            args[i] = name_argument(in, args[i]);
    }
    result = term_rebuild(in->store, node, args);
    map_put(in->arena, &in->separated, node->id, result);
    return result;
}

/* x = C(m, t) as a tester and an equation for each field, so that m is compared with a number. */
static term *open_equation(block *in, term *shape, term *other)
{
    store *store = in->store;
    if (other->kind == TERM_CONSTRUCT && map_has(&in->dependent, other->id) &&
        shape->kind != TERM_CONSTRUCT)
        return open_equation(in, other, shape);
    if (shape->kind != TERM_CONSTRUCT ||
        !(map_has(&in->dependent, shape->id) || map_has(&in->dependent, other->id)))
        return term_equal(store, shape, other);
    uint64_t key = map_pair(shape->id, other->id);
    term *result = map_get(&in->opened, key);
    if (result)
        return result;
    budget_descend(store->budget);
    term **parts = ARENA_ARRAY(in->arena, term *, shape->arity + 1);
    parts[0] = term_test(store, shape->symbol, other);
    uint32_t fields = parts[0] == store->false_term ? 0 : shape->arity;
    for (uint32_t i = 0; i < fields; i++)
        parts[i + 1] = open_equation(in, shape->args[i],
                                     term_select(store, shape->symbol->selectors[i], other));
    result = term_and(store, parts, fields + 1);
    map_put(in->arena, &in->opened, key, result);
    return result;
}

static term *open_if_equation(rewriter *pass, term *node)
{
    return node->kind == TERM_EQUAL ? open_equation(pass->data, node->args[0], node->args[1])
                                    : node;
}

static bool has_only_numbers(arena *arena, term *body)
{
    term_vector nodes = term_subterms(arena, &body, 1, TERM_OPEN);
    VECTOR_EACH (node, nodes)
        if (!sort_is_numeric((*node)->sort) && (*node)->sort->kind != SORT_BOOL)
            return false;
    return true;
}

/* `body` has the constants in place of the binder's variables, and no quantifier. */
static term *eliminate_block(store *store, arena *arena, const binder *bound, term **constants,
                             term *body)
{
    term *open = term_substitute(store, body, constants, bound->variables, bound->count);
    if (!has_open_operator(arena, open))
        return simplify_eliminate(store, term_exists(store, bound->variables, bound->count, open));
    if (has_only_numbers(arena, open))
        return eliminate_numbers(store, body, (term_vector){constants, bound->count, bound->count});
    block in = {.store = store, .arena = arena};
    for (uint32_t i = 0; i < bound->count; i++)
        VECTOR_PUSH(arena, in.variables, bound->variables[i]);
    VECTOR_PUSH(arena, in.definitions, separate(&in, open));
    term *trees = term_exists(store, in.variables.at, in.variables.size,
                              term_and(store, in.definitions.at, in.definitions.size));
    term *rest = simplify_eliminate(store, trees);
    in.dependent = terms_above(arena, rest, in.numbers);
    rewriter opener = {store, arena, TERM_HAS_CONSTANT, open_if_equation, &in, {0}};
    return eliminate_numbers(store, term_rewrite(&opener, rest), in.numbers);
}

/* Leaves the formula as it is where it fails. */
static term *eliminate_if_closed(rewriter *pass, term *node)
{
    if (node->kind != TERM_EXISTS || node->flags & TERM_OPEN)
        return node;
    store *store = pass->store;
    if (!has_open_operator(pass->arena, node))
        return simplify_eliminate(store, node);
    const binder *bound = node->binder;
    term **constants = constants_like(store, pass->arena, bound->variables, bound->count);
    term *body = term_substitute(store, node->args[0], bound->variables, constants, bound->count);
    body = term_rewrite(pass, body);
    term *result = body->flags & TERM_HAS_QUANTIFIER
                       ? NULL
                       : eliminate_block(store, pass->arena, bound, constants, body);
    return result ? result : node;
}

/* What linear arithmetic cannot see into becomes a constant while the quantifiers go. */
static term *name_parameter(rewriter *pass, term *node)
{
    bool is_opaque = node->kind == TERM_SELECT || node->kind == TERM_LETREC ||
                     (node->kind == TERM_APPLY && !is_linear_operation(node) &&
                      (node->arity > 0 || node->flags & TERM_HAS_RECURSION));
    if (!is_opaque || node->flags & TERM_OPEN)
        return node;
    rewriter *restorer = pass->data;
    term *name = term_fresh_constant(pass->store, "parameter", node->sort);
    term *original = term_rewrite(restorer, node);
    map_put(pass->arena, &restorer->done, name->id, original);
    return name;
}

/* The steps agree on what a selector gives on another constructor only if that is the default, as
 * the simplifier takes it. So the result says so wherever no tester makes it moot. */
static term *with_default(rewriter *pass, term *node)
{
    if (node->kind != TERM_SELECT || !map_has(pass->data, node->symbol->id))
        return node;
    return term_ite(pass->store, term_test(pass->store, node->symbol->constructor, node->args[0]),
                    node, sort_default(pass->store, node->sort));
}

static term *guard_selectors(store *store, arena *arena, term *formula)
{
    map selectors = {0};
    term_vector unguarded = unguarded_ground_selections(store, arena, formula).list;
    VECTOR_EACH (selection, unguarded)
        map_add(arena, &selectors, (*selection)->symbol->id);
    rewriter guard = {store, arena, TERM_HAS_SELECTOR, with_default, &selectors, {0}};
    return term_rewrite(&guard, formula);
}

term *eliminate_with_numbers(store *store, term *existential)
{
    arena *scratch = arena_open(store->budget);
    rewriter restorer = {.store = store, .arena = scratch, .flags = TERM_HAS_CONSTANT};
    rewriter namer = {store, scratch, TERM_HAS_OTHER, name_parameter, &restorer, {0}};
    rewriter eliminator = {store, scratch, TERM_HAS_QUANTIFIER, eliminate_if_closed, NULL, {0}};
    term *result = term_rewrite(&eliminator, term_rewrite(&namer, existential));
    if (result->flags & TERM_HAS_QUANTIFIER)
        result = NULL;
    else
        result = term_rewrite(&restorer, guard_selectors(store, scratch, result));
    arena_close(scratch);
    return result;
}
