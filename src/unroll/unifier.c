#include "unroll/unifier.h"

typedef struct {
    position *tree;
    wire reason;
} leader;

static void note(unifier *unifier, wire reason)
{
    VECTOR_PUSH(unifier->arena, unifier->reasons, reason);
}

static const option *chosen_option(const unifier *unifier, const position *choice)
{
    const option *chosen = &VECTOR_LAST(choice->options);
    while (chosen != choice->options.at &&
           !circuit_value(unifier->encoding->circuit, chosen->guard))
        chosen--;
    return chosen;
}

position *unifier_resolve(unifier *unifier, position *tree)
{
    for (;;) {
        budget_tick(unifier->arena->budget, 2);
        const leader *followed = map_get(&unifier->leaders, tree->id);
        if (followed) {
            note(unifier, followed->reason);
            tree = followed->tree;
        } else if (tree->kind == POSITION_CHOICE) {
            const option *chosen = chosen_option(unifier, tree);
            circuit_justify(unifier->encoding->circuit, chosen->guard, unifier->arena,
                            unifier->open_atoms);
            note(unifier, chosen->guard);
            tree = chosen->tree;
        } else {
            return tree;
        }
    }
}

uint32_t unifier_root(const unifier *unifier, const position *tree)
{
    return tree->kind == POSITION_BUILT ? tree->root
                                        : code_root(unifier->encoding, tree->layout, tree->code);
}

wire unifier_reasons_since(const unifier *unifier, uint32_t first)
{
    return circuit_and(unifier->encoding->circuit, unifier->reasons.at + first,
                       unifier->reasons.size - first);
}

/* The constructor of both resolved positions, if they have the same and it may have fields. */
static const symbol *common_constructor(unifier *unifier, position *left, position *right)
{
    const layout *layout = left->layout;
    if (layout->flat || layout->height || position_is_untouched(left) ||
        position_is_untouched(right) || unifier_root(unifier, left) != unifier_root(unifier, right))
        return NULL;
    const symbol *constructor = layout->sort->constructors[unifier_root(unifier, left)];
    note(unifier, position_test(unifier->encoding, left, constructor));
    note(unifier, position_test(unifier->encoding, right, constructor));
    return constructor;
}

static bool have_same_code(const unifier *unifier, position *left, position *right)
{
    if (!left->layout->flat || position_is_untouched(left) || position_is_untouched(right))
        return false;
    if (!left->layout->is_word)
        return unifier_root(unifier, left) == unifier_root(unifier, right);
    encoding *encoding = unifier->encoding;
    const wire *left_code = position_code(encoding, left);
    return circuit_value(encoding->circuit, code_equal(encoding, left->layout, left_code,
                                                       position_code(encoding, right)));
}

static void follow(unifier *unifier, const position *follower, position *followed)
{
    leader *made = ARENA_NEW(unifier->arena, leader);
    *made = (leader){followed, unifier_reasons_since(unifier, 0)};
    map_put(unifier->arena, &unifier->leaders, follower->id, made);
}

static bool unify_resolved(unifier *unifier, position *left, position *right)
{
    if (left == right || have_same_code(unifier, left, right))
        return true;
    if (position_is_untouched(left) || position_is_untouched(right)) {
        bool right_follows = position_is_untouched(right);
        follow(unifier, right_follows ? right : left, right_follows ? left : right);
        return true;
    }
    const symbol *constructor = common_constructor(unifier, left, right);
    if (!constructor)
        return false;
    follow(unifier, right, left);
    bool agree = true;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        const symbol *selector = constructor->selectors[i];
        position *field = position_field(unifier->encoding, left, selector);
        agree &= unifier_unify(unifier, field, position_field(unifier->encoding, right, selector));
    }
    return agree;
}

bool unifier_unify(unifier *unifier, position *left, position *right)
{
    budget_descend(unifier->arena->budget);
    uint32_t reasons = unifier->reasons.size;
    left = unifier_resolve(unifier, left);
    bool agree = unify_resolved(unifier, left, unifier_resolve(unifier, right));
    unifier->reasons.size = reasons;
    return agree;
}

static bool are_bisimilar(unifier *unifier, position *left, position *right)
{
    encoding *encoding = unifier->encoding;
    budget_descend(unifier->arena->budget);
    if (sort_size(left->layout->sort) == 1)
        return true;
    left = unifier_resolve(unifier, left);
    right = unifier_resolve(unifier, right);
    if (left == right || !map_add(unifier->arena, &unifier->assumed, map_pair(left->id, right->id)))
        return true;
    if (have_same_code(unifier, left, right)) {
        note(unifier, encode_equal_trees(encoding, left, right));
        return true;
    }
    const symbol *constructor = common_constructor(unifier, left, right);
    for (uint32_t i = 0; constructor && i < constructor->arity; i++) {
        position *field = position_field(encoding, left, constructor->selectors[i]);
        if (!are_bisimilar(unifier, field,
                           position_field(encoding, right, constructor->selectors[i])))
            return false;
    }
    return constructor != NULL;
}

bool unifier_forces_equal(unifier *unifier, position *left, position *right)
{
    map_clear(unifier->arena, &unifier->assumed);
    return are_bisimilar(unifier, left, right);
}
