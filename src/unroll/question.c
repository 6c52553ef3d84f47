/* Equality and finiteness of nodes, unrolled one position at a time. */
#include "unroll/encoding.h"

static wire postpone(encoding *encoding, node *left, node *right)
{
    question *open = ARENA_NEW(encoding->arena, question);
    *open = (question){left, right, circuit_defer(encoding->circuit), encoding->depth, false};
    map_put(encoding->arena, &encoding->questions, open->answer, open);
    VECTOR_PUSH(encoding->arena, encoding->asked, open);
    return open->answer;
}

static const symbol *known_constructor(const node *tree)
{
    const sort *sort = tree->layout->sort;
    return tree->kind == NODE_BUILT && sort_has_constructors(sort) ? sort->constructors[tree->root]
                                                                   : NULL;
}

/* `right` is built if either is. A free node's bits exclude each other, so one of them can speak
 * for all; those of a choice do so only through its options. */
static wire equal_roots(encoding *encoding, node *left, node *right)
{
    if (known_constructor(right) && left->kind != NODE_CHOICE)
        return node_test(encoding, left, known_constructor(right));
    const wire *left_code = node_code(encoding, left);
    return code_equal(encoding, left->layout, left_code, node_code(encoding, right));
}

static wire new_equation(encoding *encoding, node *left, node *right)
{
    if (left->kind == NODE_BUILT && (left->root != right->root || (left->ground && right->ground)))
        return WIRE_FALSE;
    if (left->layout->flat)
        return equal_roots(encoding, left, right);
    if (known_constructor(right) && known_constructor(right)->arity == 0)
        return node_test(encoding, left, known_constructor(right));
    if (left->layout->height)
        return stack_equal(encoding, left, right);
    return postpone(encoding, left, right);
}

static wire remember(encoding *encoding, uint64_t key, wire answer)
{
    map_put_number(encoding->arena, &encoding->answers, key, (uint64_t)answer + 1);
    return answer;
}

wire ask_equal(encoding *encoding, node *left, node *right)
{
    if (left == right || sort_size(left->layout->sort) == 1)
        return WIRE_TRUE;
    bool left_built = left->kind == NODE_BUILT;
    if (left_built == (right->kind == NODE_BUILT) ? left->id > right->id : left_built)
        return ask_equal(encoding, right, left);
    budget_descend(encoding->store->budget);
    uint64_t key = map_pair(left->id, right->id);
    uint64_t known = map_get_number(&encoding->answers, key);
    return known ? (wire)known - 1 : remember(encoding, key, new_equation(encoding, left, right));
}

wire asked_finite(const encoding *encoding, const node *tree)
{
    uint64_t known = map_get_number(&encoding->answers, map_pair(tree->id, tree->id));
    return known ? (wire)known - 1 : WIRE_FALSE;
}

wire ask_finite(encoding *encoding, node *tree)
{
    const sort_facts *facts = &tree->layout->sort->facts;
    if (facts->infinite_count == 0 || tree->ground)
        return WIRE_TRUE;
    if (facts->finite_count == 0)
        return WIRE_FALSE;
    wire known = asked_finite(encoding, tree);
    if (known != WIRE_FALSE)
        return known;
    return remember(encoding, map_pair(tree->id, tree->id), postpone(encoding, tree, NULL));
}

wire ask_distinct(encoding *encoding, node *const *members, uint32_t count)
{
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 1; i < count; i++)
        for (uint32_t k = 0; k < i; k++)
            push_operand(encoding, wire_not(ask_equal(encoding, members[k], members[i])));
    return pop_conjunction(encoding, base);
}

/* If this constructor is at the root, the question goes on to each field. */
static void ask_of_fields(encoding *encoding, const question *open, const symbol *constructor)
{
    wire fits = node_test(encoding, open->left, constructor);
    wire right_fits = open->right ? node_test(encoding, open->right, constructor) : fits;
    if (fits == WIRE_FALSE || right_fits == WIRE_FALSE)
        return;
    if (right_fits == WIRE_TRUE)
        fits = WIRE_TRUE;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        const symbol *selector = constructor->selectors[i];
        node *field = node_field(encoding, open->left, selector);
        wire answer = open->right
                          ? ask_equal(encoding, field, node_field(encoding, open->right, selector))
                          : ask_finite(encoding, field);
        push_operand(encoding, circuit_or2(encoding->circuit, wire_not(fits), answer));
    }
}

static void unroll_once(encoding *encoding, question *open)
{
    const sort *sort = open->left->layout->sort;
    budget_tick(encoding->store->budget, 10 + (uint64_t)sort->constructor_count);
    encoding->depth = open->depth + 1;
    uint32_t base = encoding->operands.size;
    if (open->right)
        push_operand(encoding, equal_roots(encoding, open->left, open->right));
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        if (sort->constructors[i]->arity > 0)
            ask_of_fields(encoding, open, sort->constructors[i]);
    wire meaning = pop_conjunction(encoding, base);
    circuit_define(encoding->circuit, open->answer, meaning, meaning);
    open->unrolled = true;
    encoding->depth = 0;
}

static bool follows_structure(const question *open)
{
    return (open->right ? open->right : open->left)->kind == NODE_BUILT ||
           !open->left->layout->sort->facts.recursive;
}

void questions_unroll(encoding *encoding, uint64_t count, uint64_t structural)
{
    for (uint32_t i = 0; i < encoding->asked.size; i++) {
        question *open = encoding->asked.at[i];
        uint64_t *allowance = follows_structure(open) && structural > 0 ? &structural : &count;
        if (*allowance > 0 && !open->unrolled) {
            --*allowance;
            unroll_once(encoding, open);
        }
    }
    encoding->asked.size = 0;
}
