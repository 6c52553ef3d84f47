/* From a value to a term. An infinite part gets a letrec variable only if two edges lead to it,
 * which cuts every cycle and keeps the term as small as the graph. */
#include "model/array.h"
#include "model/pool.h"
#include "term/array.h"

typedef struct {
    value_pool *pool;
    arena *scratch;
    const map *names;  /* NULL for none */
    map passing_terms; /* by value id: those that mention variables or names */
    term_vector args;
} quoter;

static term *name_of(const quoter *state, const value *tree)
{
    return state->names ? map_get(state->names, tree->id) : NULL;
}

static bool has_lasting_term(const quoter *state, const value *tree)
{
    return tree->finite && !state->names;
}

static term *term_so_far(const quoter *state, value *tree)
{
    term *given = tree->literal ? tree->literal : name_of(state, tree);
    if (given)
        return given;
    if (value_is_array(tree))
        return value_term(state->pool, tree);
    return map_get(has_lasting_term(state, tree) ? &state->pool->terms : &state->passing_terms,
                   tree->id);
}

/* The infinite parts of the root that are reached twice, itself counted as reached once. */
static value_vector shared_infinite_parts(const quoter *state, value *root)
{
    arena *scratch = state->scratch;
    value_vector shared = {0};
    value_vector pending = {0};
    map visits = {0};
    VECTOR_PUSH(scratch, pending, root);
    while (pending.size > 0) {
        value *tree = VECTOR_POP(pending);
        if (tree->finite || name_of(state, tree))
            continue;
        budget_tick(scratch->budget, 3);
        uint64_t before = map_get_number(&visits, tree->id);
        map_put_number(scratch, &visits, tree->id, before + 1);
        if (before == 1)
            VECTOR_PUSH(scratch, shared, tree);
        for (uint32_t i = tree->constructor->arity; before == 0 && i-- > 0;)
            VECTOR_PUSH(scratch, pending, tree->fields[i]);
    }
    return shared;
}

static term *apply_constructor(quoter *state, const value *tree)
{
    state->args.size = 0;
    for (uint32_t i = 0; i < tree->constructor->arity; i++)
        VECTOR_PUSH(state->scratch, state->args, term_so_far(state, tree->fields[i]));
    return term_apply(state->pool->store, tree->constructor, state->args.at);
}

/* The tree's constructor on the terms of its fields, whether or not it has a variable itself. */
static term *unfold(quoter *state, const value *root)
{
    value_vector pending = {0};
    for (uint32_t i = 0; i < root->constructor->arity; i++)
        VECTOR_PUSH(state->scratch, pending, root->fields[i]);
    while (pending.size > 0) {
        budget_tick(state->scratch->budget, 3);
        value *tree = VECTOR_LAST(pending);
        if (term_so_far(state, tree)) {
            pending.size--;
            continue;
        }
        uint32_t before = pending.size;
        for (uint32_t i = 0; i < tree->constructor->arity; i++)
            if (!term_so_far(state, tree->fields[i]))
                VECTOR_PUSH(state->scratch, pending, tree->fields[i]);
        if (pending.size > before)
            continue;
        term *made = apply_constructor(state, tree);
        if (has_lasting_term(state, tree))
            map_put(state->pool->arena, &state->pool->terms, tree->id, made);
        else
            map_put(state->scratch, &state->passing_terms, tree->id, made);
    }
    return apply_constructor(state, root);
}

term *value_term_with_names(value_pool *pool, value *tree, const map *names)
{
    arena *scratch = arena_open(pool->arena->budget);
    quoter state = {.pool = pool, .scratch = scratch, .names = names};
    value_vector shared = shared_infinite_parts(&state, tree);
    term_vector variables = {0};
    term_vector bindings = {0};
    VECTOR_EACH (part, shared) {
        VECTOR_PUSH(scratch, variables, term_variable(pool->store, "s", (*part)->sort));
        map_put(scratch, &state.passing_terms, (*part)->id, VECTOR_LAST(variables));
    }
    VECTOR_EACH (part, shared)
        VECTOR_PUSH(scratch, bindings, unfold(&state, *part));
    term *result = term_so_far(&state, tree);
    if (!result)
        result = unfold(&state, tree);
    if (shared.size > 0)
        result = term_letrec(pool->store, variables.at, bindings.at, shared.size, result);
    arena_close(scratch);
    return result;
}

static term *array_term(value_pool *pool, const value *array)
{
    budget_descend(pool->arena->budget);
    arena *scratch = arena_open(pool->arena->budget);
    term *result =
        term_array_const(pool->store, array->sort, value_term(pool, value_array_background(array)));
    cell_vector cells = value_array_cells(scratch, array);
    VECTOR_EACH (cell, cells) {
        term *index = value_term(pool, cell->index);
        result = term_array_store(pool->store, result, index, value_term(pool, cell->element));
    }
    arena_close(scratch);
    return result;
}

term *value_term(value_pool *pool, value *tree)
{
    term *result = tree->literal ? tree->literal : map_get(&pool->terms, tree->id);
    if (!result) {
        result =
            value_is_array(tree) ? array_term(pool, tree) : value_term_with_names(pool, tree, NULL);
        map_put(pool->arena, &pool->terms, tree->id, result);
    }
    return result;
}
