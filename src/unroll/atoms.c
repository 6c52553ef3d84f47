/* Equality and finiteness of positions, unrolled one position at a time. */
#include "unroll/encoding.h"

static wire postpone(encoding *encoding, position *left, position *right)
{
    lazy_atom *open = ARENA_NEW(encoding->arena, lazy_atom);
    *open = (lazy_atom){left, right, circuit_defer(encoding->circuit), encoding->depth, false};
    map_put(encoding->arena, &encoding->lazy_atoms, open->answer, open);
    VECTOR_PUSH(encoding->arena, encoding->new_atoms, open);
    return open->answer;
}

static const symbol *known_constructor(const position *tree)
{
    const sort *sort = tree->layout->sort;
    return tree->kind == POSITION_BUILT && sort_has_constructors(sort)
               ? sort->constructors[tree->root]
               : NULL;
}

/* `right` is built if either is. Clauses make the bits of a free position exclude each other, so to
 * test one of them is enough. A choice has no such clauses, so all of its bits are compared. */
static wire equal_roots(encoding *encoding, position *left, position *right)
{
    if (known_constructor(right) && left->kind != POSITION_CHOICE)
        return position_test(encoding, left, known_constructor(right));
    const wire *left_code = position_code(encoding, left);
    return code_equal(encoding, left->layout, left_code, position_code(encoding, right));
}

static wire new_equation(encoding *encoding, position *left, position *right)
{
    if (left->kind == POSITION_BUILT &&
        (left->root != right->root || (left->ground && right->ground)))
        return WIRE_FALSE;
    if (left->layout->flat)
        return equal_roots(encoding, left, right);
    if (known_constructor(right) && known_constructor(right)->arity == 0)
        return position_test(encoding, left, known_constructor(right));
    if (left->layout->height)
        return stack_equal(encoding, left, right);
    return postpone(encoding, left, right);
}

static wire remember(encoding *encoding, uint64_t key, wire answer)
{
    map_put_number(encoding->arena, &encoding->answers, key, (uint64_t)answer + 1);
    return answer;
}

wire encode_equal_trees(encoding *encoding, position *left, position *right)
{
    if (left == right || sort_size(left->layout->sort) == 1)
        return WIRE_TRUE;
    bool left_built = left->kind == POSITION_BUILT;
    if (left_built == (right->kind == POSITION_BUILT) ? left->id > right->id : left_built)
        return encode_equal_trees(encoding, right, left);
    budget_descend(encoding->store->budget);
    uint64_t key = map_pair(left->id, right->id);
    uint64_t known = map_get_number(&encoding->answers, key);
    return known ? (wire)known - 1 : remember(encoding, key, new_equation(encoding, left, right));
}

wire known_finiteness(const encoding *encoding, const position *tree)
{
    uint64_t known = map_get_number(&encoding->answers, map_pair(tree->id, tree->id));
    return known ? (wire)known - 1 : WIRE_FALSE;
}

wire encode_finiteness(encoding *encoding, position *tree)
{
    const sort_facts *facts = &tree->layout->sort->facts;
    if (facts->infinite_count == 0 || tree->ground)
        return WIRE_TRUE;
    if (facts->finite_count == 0)
        return WIRE_FALSE;
    wire known = known_finiteness(encoding, tree);
    if (known != WIRE_FALSE)
        return known;
    return remember(encoding, map_pair(tree->id, tree->id), postpone(encoding, tree, NULL));
}

wire encode_distinct_trees(encoding *encoding, position *const *members, uint32_t count)
{
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 1; i < count; i++)
        for (uint32_t k = 0; k < i; k++)
            push_operand(encoding, wire_not(encode_equal_trees(encoding, members[k], members[i])));
    return pop_conjunction(encoding, base);
}

/* If this constructor is at the root, the atom goes on to each field. */
static void pass_to_fields(encoding *encoding, const lazy_atom *open, const symbol *constructor)
{
    wire fits = position_test(encoding, open->left, constructor);
    wire right_fits = open->right ? position_test(encoding, open->right, constructor) : fits;
    if (fits == WIRE_FALSE || right_fits == WIRE_FALSE)
        return;
    if (right_fits == WIRE_TRUE)
        fits = WIRE_TRUE;
    for (uint32_t i = 0; i < constructor->arity; i++) {
        const symbol *selector = constructor->selectors[i];
        position *field = position_field(encoding, open->left, selector);
        wire answer = open->right
                          ? encode_equal_trees(encoding, field,
                                               position_field(encoding, open->right, selector))
                          : encode_finiteness(encoding, field);
        push_operand(encoding, circuit_or2(encoding->circuit, wire_not(fits), answer));
    }
}

static void unroll_once(encoding *encoding, lazy_atom *open)
{
    const sort *sort = open->left->layout->sort;
    budget_tick(encoding->store->budget, 10 + (uint64_t)sort->constructor_count);
    encoding->depth = open->depth + 1;
    uint32_t base = encoding->operands.size;
    if (open->right)
        push_operand(encoding, equal_roots(encoding, open->left, open->right));
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        if (sort->constructors[i]->arity > 0)
            pass_to_fields(encoding, open, sort->constructors[i]);
    wire meaning = pop_conjunction(encoding, base);
    circuit_define(encoding->circuit, open->answer, meaning, meaning);
    open->unrolled = true;
    encoding->depth = 0;
}

static bool follows_structure(const lazy_atom *open)
{
    return (open->right ? open->right : open->left)->kind == POSITION_BUILT ||
           !open->left->layout->sort->facts.recursive;
}

void atoms_unroll(encoding *encoding, uint64_t count, uint64_t structural)
{
    for (uint32_t i = 0; i < encoding->new_atoms.size; i++) {
        lazy_atom *open = encoding->new_atoms.at[i];
        uint64_t *allowance = follows_structure(open) && structural > 0 ? &structural : &count;
        if (*allowance > 0 && !open->unrolled) {
            --*allowance;
            unroll_once(encoding, open);
        }
    }
    encoding->new_atoms.size = 0;
}
