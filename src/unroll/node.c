/* Makes nodes, and their codes and fields on demand. */
#include "unroll/encoding.h"

enum { MOST_MERGED = 64 }; /* options that a new one is compared with */

node *node_new(encoding *encoding, node_kind kind, layout *layout)
{
    budget_tick(encoding->store->budget, 4);
    node *made = ARENA_NEW(encoding->arena, node);
    made->id = encoding->nodes++;
    made->kind = kind;
    made->layout = layout;
    return made;
}

node *node_free(encoding *encoding, sort *sort)
{
    return node_new(encoding, NODE_FREE, layout_of(encoding, sort));
}

node *node_construct(encoding *encoding, const symbol *constructor, node **fields)
{
    node *made = node_new(encoding, NODE_BUILT, layout_of(encoding, constructor->range));
    made->root = constructor->index;
    made->fields = fields;
    return made;
}

node *node_literal(encoding *encoding, term *literal)
{
    node *made = node_new(encoding, NODE_BUILT, layout_of(encoding, literal->sort));
    made->root = made->layout->literals.size;
    VECTOR_PUSH(encoding->arena, made->layout->literals, literal);
    layout_reserve_code(encoding, made->layout);
    return made;
}

/* Where some options have been left out, lets the last one stand in for them. A solver that is
 * free to fill the gap with nonsense is faster, but its models may resist refinement; so only an
 * encoding that has a successor leaves the gap. */
static void close_gap(encoding *encoding, option_vector options)
{
    if (encoding->stacks || options.size == 0)
        return;
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 0; i + 1 < options.size; i++)
        push_operand(encoding, wire_not(options.at[i].guard));
    VECTOR_LAST(options).guard = pop_conjunction(encoding, base);
}

static bool same_root(const node *left, const node *right)
{
    return left == right ||
           (left->kind == NODE_BUILT && right->kind == NODE_BUILT && left->root == right->root);
}

/* One node for options that have the same root: their constructor on choices of fields. */
static node *merge_fields(encoding *encoding, const option *group, uint32_t count)
{
    uint32_t same = 1;
    while (same < count && group[same].node == group->node)
        same++;
    if (same == count)
        return group->node;
    const symbol *constructor = group->node->layout->sort->constructors[group->node->root];
    node **fields = ARENA_ARRAY(encoding->arena, node *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++) {
        option_vector options = {0};
        for (uint32_t k = 0; k < count; k++)
            VECTOR_PUSH(encoding->arena, options,
                        (option){group[k].guard, group[k].node->fields[i]});
        close_gap(encoding, options);
        fields[i] = node_choose(encoding, constructor->domain[i], options, false);
    }
    return node_construct(encoding, constructor, fields);
}

/* Moves the options that belong with the one at `first` right behind it, and counts them all. */
static uint32_t gather(option_vector options, uint32_t first, bool by_root)
{
    uint32_t end = first + 1;
    for (uint32_t i = end; i < options.size && i < end + MOST_MERGED; i++) {
        option found = options.at[i];
        const node *leader = options.at[first].node;
        if (by_root ? same_root(leader, found.node) : leader == found.node) {
            options.at[i] = options.at[end];
            options.at[end++] = found;
        }
    }
    return end - first;
}

node *node_choose(encoding *encoding, sort *sort, option_vector options, bool by_root)
{
    budget_descend(encoding->store->budget);
    uint32_t kept = 0;
    VECTOR_EACH (each, options) {
        if (each->guard == WIRE_TRUE)
            return each->node;
        if (each->guard != WIRE_FALSE)
            options.at[kept++] = *each;
    }
    options.size = kept;
    kept = 0;
    for (uint32_t first = 0, count; first < options.size; first += count) {
        count = gather(options, first, by_root);
        node *merged = merge_fields(encoding, options.at + first, count);
        if (count == options.size)
            return merged;
        uint32_t base = encoding->operands.size;
        for (uint32_t i = first; i < first + count; i++)
            push_operand(encoding, wire_not(options.at[i].guard));
        options.at[kept++] = (option){wire_not(pop_conjunction(encoding, base)), merged};
    }
    options.size = kept;
    node *made = node_new(encoding, kept ? NODE_CHOICE : NODE_FREE, layout_of(encoding, sort));
    made->options = options;
    return made;
}

static wire *choice_code(encoding *encoding, const node *choice)
{
    const option_vector *options = &choice->options;
    VECTOR_EACH (each, *options)
        node_code(encoding, each->node);
    wire *code = ARENA_ARRAY(encoding->arena, wire, choice->layout->width + 1);
    uint32_t base = encoding->operands.size;
    for (uint32_t bit = 0; bit < choice->layout->width; bit++) {
        VECTOR_EACH (each, *options) {
            push_operand(encoding, each->guard);
            push_operand(encoding, each->node->code[bit]);
        }
        code[bit] = circuit_select(encoding->circuit, encoding->operands.at + base, options->size);
        encoding->operands.size = base;
    }
    return code;
}

const wire *node_code(encoding *encoding, node *tree)
{
    if (tree->code)
        return tree->code;
    budget_descend(encoding->store->budget);
    budget_tick(encoding->store->budget, tree->layout->width);
    if (tree->kind == NODE_CHOICE)
        tree->code = choice_code(encoding, tree);
    if (tree->layout->height)
        tree->code = stack_code(encoding, tree);
    else if (tree->kind == NODE_BUILT)
        tree->code = code_constant(encoding, tree->layout, tree->root);
    else if (tree->kind == NODE_FREE)
        tree->code = code_free(encoding, tree->layout);
    return tree->code;
}

wire node_test(encoding *encoding, node *tree, const symbol *constructor)
{
    if (tree->kind == NODE_BUILT)
        return tree->root == constructor->index ? WIRE_TRUE : WIRE_FALSE;
    const wire *code = node_code(encoding, tree);
    if (tree->layout->height)
        return constructor == tree->layout->list.cons ? code[0] : wire_not(code[0]);
    return code_has_root(encoding, tree->layout, code, constructor->index);
}

static node *choice_field(encoding *encoding, const node *choice, const symbol *selector)
{
    option_vector options = {0};
    VECTOR_EACH (each, choice->options)
        if (node_test(encoding, each->node, selector->constructor) != WIRE_FALSE)
            VECTOR_PUSH(encoding->arena, options,
                        (option){each->guard, node_field(encoding, each->node, selector)});
    if (options.size < choice->options.size)
        close_gap(encoding, options);
    return node_choose(encoding, selector->range, options, false);
}

node *node_field(encoding *encoding, node *tree, const symbol *selector)
{
    if (tree->kind == NODE_BUILT && tree->root == selector->constructor->index)
        return tree->fields[selector->index];
    uint64_t key = map_pair(tree->id, selector->id);
    node *field = map_get(&encoding->fields, key);
    if (field)
        return field;
    budget_descend(encoding->store->budget);
    node_code(encoding, tree); /* so a free node without a code has no fields either */
    if (tree->layout->height)
        field = stack_field(encoding, tree, selector->index);
    else if (tree->kind == NODE_CHOICE)
        field = choice_field(encoding, tree, selector);
    else
        field = node_free(encoding, selector->range);
    map_put(encoding->arena, &encoding->fields, key, field);
    return field;
}
