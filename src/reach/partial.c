#include "reach/partial.h"

/* Allocations that bring the arena of temporaries to a large chunk, which no mark then frees. With
 * half as many, most expansions call malloc. */
enum { WARM_UP_BLOCKS = 17 };

static partial_tree *allocate(arena *arena, const partial_tree *header)
{
    partial_tree *made =
        arena_allocate(arena, sizeof *header + partial_arity(header) * sizeof(partial_tree *));
    *made = *header;
    return made;
}

tree_space *tree_space_new(arena *arena, store *store)
{
    tree_space *space = ARENA_NEW(arena, tree_space);
    space->store = store;
    space->arena = arena;
    arena_init_inside(&space->temporaries, arena);
    for (uint32_t i = 0; i < WARM_UP_BLOCKS; i++)
        arena_allocate(&space->temporaries, ARENA_LARGE / 2);
    space->start = arena_save(&space->temporaries);
    VECTOR_RESERVE(arena, space->operands, 1);
    for (uint32_t truth = 0; truth < 2; truth++)
        space->truth[truth] = partial_intern_construct(space, store->boolean->constructors[truth]);
    return space;
}

partial_mark space_save(const tree_space *space)
{
    return (partial_mark){space->trail.size, space->differences.size,
                          arena_save(&space->temporaries)};
}

void space_restore(tree_space *space, partial_mark mark)
{
    while (space->trail.size > mark.trail)
        *VECTOR_POP(space->trail) = NULL;
    space->differences.size = mark.differences;
    space->version++;
    arena_restore(&space->temporaries, mark.temporaries);
}

void space_reset(tree_space *space)
{
    space_restore(space, (partial_mark){0, 0, space->start});
    space->operands.size = 0;
}

sort *partial_sort(const partial_tree *tree)
{
    if (tree->kind == PARTIAL_VARIABLE)
        return tree->sort;
    return tree->kind == PARTIAL_LITERAL ? tree->literal->sort : tree->constructor->range;
}

partial_tree *partial_variable(tree_space *space, sort *sort)
{
    return allocate(&space->temporaries, &(partial_tree){.sort = sort, .kind = PARTIAL_VARIABLE});
}

partial_tree *partial_construct(tree_space *space, symbol *constructor)
{
    partial_tree header = {
        .constructor = constructor, .arity = constructor->arity, .kind = PARTIAL_CONSTRUCT};
    return allocate(&space->temporaries, &header);
}

partial_tree *partial_instance(tree_space *space, symbol *constructor)
{
    partial_tree *made = partial_construct(space, constructor);
    for (uint32_t i = 0; i < made->arity; i++)
        made->args[i] = partial_variable(space, constructor->domain[i]);
    return made;
}

typedef struct {
    partial_tree *const *args;
    const void *head;
    uint32_t count; /* its arity or its number */
    partial_kind kind;
} partial_key;

static bool has_key(const void *item, const void *wanted)
{
    const partial_tree *known = item;
    const partial_key *key = wanted;
    if (known->head != key->head || known->arity != key->count)
        return false;
    for (uint32_t i = 0; i < partial_arity(known); i++)
        if (known->args[i] != key->args[i])
            return false;
    return true;
}

static partial_tree *intern(tree_space *space, partial_key key, uint32_t hash)
{
    budget_tick(space->store->budget, 2);
    partial_tree *found = table_find(&space->interned, hash, has_key, &key);
    if (found)
        return found;
    found = allocate(space->arena, &(partial_tree){.head = key.head,
                                                   .id = space->interned.size + 1,
                                                   .arity = key.count,
                                                   .kind = (uint8_t)key.kind,
                                                   .is_value = key.kind != PARTIAL_VARIABLE});
    for (uint32_t i = 0; i < partial_arity(found); i++) {
        found->args[i] = key.args[i];
        found->is_value &= key.args[i]->is_value;
    }
    table_insert(space->arena, &space->interned, hash, found);
    return found;
}

partial_tree *partial_intern_variable(tree_space *space, sort *sort, uint32_t number)
{
    return intern(space, (partial_key){space->operands.at, sort, number, PARTIAL_VARIABLE},
                  hash_mix(sort->id, (uint64_t)number << 32));
}

partial_tree *partial_intern_construct(tree_space *space, symbol *constructor)
{
    space->operands.size -= constructor->arity;
    partial_tree *const *args = space->operands.at + space->operands.size;
    uint32_t hash = hash_mix(constructor->id, PARTIAL_CONSTRUCT);
    for (uint32_t i = 0; i < constructor->arity; i++)
        hash = hash_mix(hash, args[i]->id);
    return intern(space, (partial_key){args, constructor, constructor->arity, PARTIAL_CONSTRUCT},
                  hash);
}

partial_tree *partial_intern_literal(tree_space *space, term *literal)
{
    return intern(space, (partial_key){space->operands.at, literal, 0, PARTIAL_LITERAL},
                  literal->hash);
}

term *partial_term(tree_space *space, const partial_tree *tree, map *terms)
{
    term *made = map_get(terms, tree->id);
    if (made || tree->kind == PARTIAL_LITERAL)
        return made ? made : tree->literal;
    budget_descend(space->store->budget);
    if (tree->kind == PARTIAL_VARIABLE) {
        made = term_fresh_constant(space->store, "hole", tree->sort);
    } else {
        term **args = ARENA_ARRAY(space->arena, term *, tree->arity + 1);
        for (uint32_t i = 0; i < tree->arity; i++)
            args[i] = partial_term(space, tree->args[i], terms);
        made = term_apply(space->store, tree->constructor, args);
    }
    map_put(space->arena, terms, tree->id, made);
    return made;
}

static bool occurs(tree_space *space, const partial_tree *variable, partial_tree *tree)
{
    tree = partial_resolve(tree);
    if (tree->is_value || tree->kind == PARTIAL_VARIABLE || tree->stamp == space->stamp)
        return tree == variable;
    budget_descend(space->store->budget);
    tree->stamp = space->stamp;
    for (uint32_t i = 0; i < tree->arity; i++)
        if (occurs(space, variable, tree->args[i]))
            return true;
    return false;
}

static bool bind(tree_space *space, partial_tree *variable, partial_tree *tree)
{
    if (!tree->is_value && variable->sort->facts.recursive) {
        space->stamp++;
        if (occurs(space, variable, tree))
            return false;
    }
    space_set(space, &variable->link, tree);
    return true;
}

bool partial_unify(tree_space *space, partial_tree *left, partial_tree *right)
{
    left = partial_resolve(left);
    right = partial_resolve(right);
    if (left == right)
        return true;
    if (left->kind == PARTIAL_VARIABLE)
        return bind(space, left, right);
    if (right->kind == PARTIAL_VARIABLE)
        return bind(space, right, left);
    if (left->head != right->head || (left->is_value && right->is_value))
        return false;
    budget_descend(space->store->budget);
    for (uint32_t i = 0; i < left->arity; i++)
        if (!partial_unify(space, left->args[i], right->args[i]))
            return false;
    return true;
}

partial_comparison partial_compare(tree_space *space, partial_tree *left, partial_tree *right)
{
    left = partial_resolve(left);
    right = partial_resolve(right);
    if (left == right)
        return PARTIAL_SAME;
    if (left->kind == PARTIAL_VARIABLE || right->kind == PARTIAL_VARIABLE)
        return PARTIAL_MAY_DIFFER;
    if (left->head != right->head || (left->is_value && right->is_value))
        return PARTIAL_CLASH;
    budget_descend(space->store->budget);
    partial_comparison result = PARTIAL_SAME;
    for (uint32_t i = 0; i < left->arity && result != PARTIAL_CLASH; i++) {
        partial_comparison part = partial_compare(space, left->args[i], right->args[i]);
        result = part > result ? part : result;
    }
    return result;
}
