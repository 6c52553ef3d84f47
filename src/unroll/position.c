/* Makes positions, and their codes and fields on demand. */
#include "unroll/encoding.h"

/* An option is compared with so many later ones, to be merged with its like. Doubling this doubles
 * the time for long chains of `ite`, and makes their circuits a little smaller. */
enum { MOST_MERGED = 64 };

position *position_new(encoding *encoding, position_kind kind, layout *layout)
{
    budget_tick(encoding->store->budget, 4);
    position *made = ARENA_NEW(encoding->arena, position);
    made->id = encoding->positions++;
    made->kind = kind;
    made->layout = layout;
    return made;
}

position *position_free(encoding *encoding, sort *sort)
{
    return position_new(encoding, POSITION_FREE, layout_of(encoding, sort));
}

position *position_construct(encoding *encoding, const symbol *constructor, position **fields)
{
    position *made =
        position_new(encoding, POSITION_BUILT, layout_of(encoding, constructor->range));
    made->root = constructor->index;
    made->fields = fields;
    return made;
}

position *position_literal(encoding *encoding, term *literal)
{
    position *made = position_new(encoding, POSITION_BUILT, layout_of(encoding, literal->sort));
    made->root = made->layout->literals.size;
    VECTOR_PUSH(encoding->arena, made->layout->literals, literal);
    layout_reserve_code(encoding, made->layout);
    return made;
}

/* Makes the guards exhaustive: the last option holds if no other does. Without that the SAT solver
 * is faster, but may give models that no refinement rules out. So only the stacked encodings skip
 * it, since they can fall back on the plain one. */
static void make_exhaustive(encoding *encoding, option_vector options)
{
    if (encoding->stacks || options.size == 0)
        return;
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 0; i + 1 < options.size; i++)
        push_operand(encoding, wire_not(options.at[i].guard));
    VECTOR_LAST(options).guard = pop_conjunction(encoding, base);
}

static bool same_root(const position *left, const position *right)
{
    return left == right || (left->kind == POSITION_BUILT && right->kind == POSITION_BUILT &&
                             left->root == right->root);
}

/* One position for options that have the same root: their constructor on choices of fields. */
static position *merge_fields(encoding *encoding, const option *group, uint32_t count)
{
    uint32_t same = 1;
    while (same < count && group[same].tree == group->tree)
        same++;
    if (same == count)
        return group->tree;
    const symbol *constructor = group->tree->layout->sort->constructors[group->tree->root];
    position **fields = ARENA_ARRAY(encoding->arena, position *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        option_vector options = {0};
        for (uint32_t k = 0; k < count; k++)
            VECTOR_PUSH(encoding->arena, options,
                        (option){group[k].guard, group[k].tree->fields[i]});
        make_exhaustive(encoding, options);
        fields[i] = position_choose(encoding, constructor->domain[i], options, false);
    }
    return position_construct(encoding, constructor, fields);
}

/* Moves the options that belong with the one at `first` right behind it, and counts them all. */
static uint32_t gather(option_vector options, uint32_t first, bool by_root)
{
    uint32_t end = first + 1;
    for (uint32_t i = end; i < options.size && i < end + MOST_MERGED; i++) {
        option found = options.at[i];
        const position *leader = options.at[first].tree;
        if (by_root ? same_root(leader, found.tree) : leader == found.tree) {
            options.at[i] = options.at[end];
            options.at[end++] = found;
        }
    }
    return end - first;
}

position *position_choose(encoding *encoding, sort *sort, option_vector options, bool by_root)
{
    budget_descend(encoding->store->budget);
    uint32_t kept = 0;
    VECTOR_EACH (each, options) {
        if (each->guard == WIRE_TRUE)
            return each->tree;
        if (each->guard != WIRE_FALSE)
            options.at[kept++] = *each;
    }
    options.size = kept;
    kept = 0;
    for (uint32_t first = 0, count; first < options.size; first += count) {
        count = gather(options, first, by_root);
        position *merged = merge_fields(encoding, options.at + first, count);
        if (count == options.size)
            return merged;
        uint32_t base = encoding->operands.size;
        for (uint32_t i = first; i < first + count; i++)
            push_operand(encoding, wire_not(options.at[i].guard));
        options.at[kept++] = (option){wire_not(pop_conjunction(encoding, base)), merged};
    }
    options.size = kept;
    position *made =
        position_new(encoding, kept ? POSITION_CHOICE : POSITION_FREE, layout_of(encoding, sort));
    made->options = options;
    return made;
}

static wire *choice_code(encoding *encoding, const position *choice)
{
    const option_vector *options = &choice->options;
    VECTOR_EACH (each, *options)
        position_code(encoding, each->tree);
    wire *code = ARENA_ARRAY(encoding->arena, wire, choice->layout->width + 1);
    uint32_t base = encoding->operands.size;
    for (uint32_t bit = 0; bit < choice->layout->width; bit++) {
        VECTOR_EACH (each, *options) {
            push_operand(encoding, each->guard);
            push_operand(encoding, each->tree->code[bit]);
        }
        code[bit] = circuit_select(encoding->circuit, encoding->operands.at + base, options->size);
        encoding->operands.size = base;
    }
    return code;
}

const wire *position_code(encoding *encoding, position *tree)
{
    if (tree->code)
        return tree->code;
    budget_descend(encoding->store->budget);
    budget_tick(encoding->store->budget, tree->layout->width);
    if (tree->kind == POSITION_CHOICE)
        tree->code = choice_code(encoding, tree);
    if (tree->layout->height)
        tree->code = stack_code(encoding, tree);
    else if (tree->kind == POSITION_BUILT)
        tree->code = code_constant(encoding, tree->layout, tree->root);
    else if (tree->kind == POSITION_FREE)
        tree->code = code_free(encoding, tree->layout);
    return tree->code;
}

wire position_test(encoding *encoding, position *tree, const symbol *constructor)
{
    if (tree->kind == POSITION_BUILT)
        return tree->root == constructor->index ? WIRE_TRUE : WIRE_FALSE;
    const wire *code = position_code(encoding, tree);
    if (tree->layout->height)
        return constructor == tree->layout->list.cons ? code[0] : wire_not(code[0]);
    return code_has_root(encoding, tree->layout, code, constructor->index);
}

static position *choice_field(encoding *encoding, const position *choice, const symbol *selector)
{
    option_vector options = {0};
    VECTOR_EACH (each, choice->options)
        if (position_test(encoding, each->tree, selector->constructor) != WIRE_FALSE)
            VECTOR_PUSH(encoding->arena, options,
                        (option){each->guard, position_field(encoding, each->tree, selector)});
    if (options.size < choice->options.size)
        make_exhaustive(encoding, options);
    return position_choose(encoding, selector->range, options, false);
}

position *position_field(encoding *encoding, position *tree, const symbol *selector)
{
    if (tree->kind == POSITION_BUILT && tree->root == selector->constructor->index)
        return tree->fields[selector->index];
    uint64_t key = map_pair(tree->id, selector->id);
    position *field = map_get(&encoding->fields, key);
    if (field)
        return field;
    budget_descend(encoding->store->budget);
    position_code(encoding, tree); /* so a free position without a code has no fields either */
    if (tree->layout->height)
        field = stack_field(encoding, tree, selector->index);
    else if (tree->kind == POSITION_CHOICE)
        field = choice_field(encoding, tree, selector);
    else
        field = position_free(encoding, selector->range);
    map_put(encoding->arena, &encoding->fields, key, field);
    return field;
}
