/* Stacked lists: a length in unary, and cells that are numbered from the far end.
 *
 * An element then keeps its cell for as long as it stays in a list, so what the solver learns about
 * it holds however the front of the list changes. Cells beyond the length hold anything. Of a list
 * that is longer than the height, only the cells below the height are known.
 */
#include "unroll/encoding.h"

/* Pushes or pops from a list to its origin. Doubling this bounds the lengths for steps that move
 * more cells at once; such bounds are weak. */
enum { MOST_STEPS = 8 };

static wire has_length(encoding *encoding, const wire *longer, uint32_t length)
{
    return circuit_and2(encoding->circuit, length ? longer[length - 1] : WIRE_TRUE,
                        wire_not(longer[length]));
}

static wire *new_length(encoding *encoding, const position *list)
{
    circuit *circuit = encoding->circuit;
    const layout *layout = list->layout;
    uint32_t height = layout->height;
    wire *longer = ARENA_ARRAY(encoding->arena, wire, height + 1);
    if (list->kind == POSITION_REST) {
        const wire *whole = position_code(encoding, list->whole);
        memcpy(longer, whole + 1, height * sizeof(wire));
        longer[height] = circuit_and2(circuit, whole[height], circuit_input(circuit));
    } else if (list->kind == POSITION_BUILT && list->root == layout->list.cons->index) {
        longer[0] = WIRE_TRUE;
        memcpy(longer + 1, position_code(encoding, list->fields[layout->list.link]),
               height * sizeof(wire));
    } else {
        for (uint32_t h = 0; h <= height; h++)
            longer[h] = list->kind == POSITION_FREE ? circuit_input(circuit) : WIRE_FALSE;
    }
    return longer;
}

/* The list from which this one comes by pushes alone or by pops alone. Raises the counts to its. */
static const position *origin_of(const position *list, uint32_t *pushes, uint32_t *pops)
{
    const list_shape *shape = &list->layout->list;
    uint32_t steps = 0;
    if (list->kind == POSITION_REST) {
        for (; list->kind == POSITION_REST && steps < MOST_STEPS; list = list->whole)
            steps++;
        *pops = steps > *pops ? steps : *pops;
    } else {
        for (;
             list->kind == POSITION_BUILT && list->root == shape->cons->index && steps < MOST_STEPS;
             list = list->fields[shape->link])
            steps++;
        *pushes = steps > *pushes ? steps : *pushes;
    }
    return list;
}

/* If all options come from one list, the lengths bound each other whichever option holds. */
static void bound_by_origin(encoding *encoding, const position *choice)
{
    uint32_t pushes = 0;
    uint32_t pops = 0;
    const position *origin = origin_of(choice->options.at[0].tree, &pushes, &pops);
    VECTOR_EACH (each, choice->options)
        if (origin_of(each->tree, &pushes, &pops) != origin)
            return;
    const wire *before = origin->code;
    const wire *after = choice->code;
    for (uint32_t h = pushes; h <= choice->layout->height; h++)
        circuit_clause(encoding->circuit, (wire[]){wire_not(after[h]), before[h - pushes]}, 2);
    for (uint32_t h = pops; h <= choice->layout->height; h++)
        circuit_clause(encoding->circuit, (wire[]){wire_not(before[h]), after[h - pops]}, 2);
}

const wire *stack_code(encoding *encoding, position *list)
{
    const wire *longer = list->kind == POSITION_CHOICE ? list->code : new_length(encoding, list);
    uint32_t height = list->layout->height;
    if (list->kind == POSITION_FREE || list->kind == POSITION_CHOICE)
        for (uint32_t h = 0; h < height; h++)
            circuit_clause(encoding->circuit, (wire[]){wire_not(longer[h + 1]), longer[h]}, 2);
    if (list->kind == POSITION_CHOICE)
        bound_by_origin(encoding, list);
    if (longer[height] != WIRE_FALSE)
        VECTOR_PUSH(encoding->arena, encoding->overflows, longer[height]);
    return longer;
}

typedef struct {
    uint32_t height, field;
    option_vector options;
    position *repeated; /* a cell that several options have in common */
} cell_sources;

static void add_source(encoding *encoding, cell_sources *sources, wire guard, position *cell)
{
    if (sources->options.size > 0 && !sources->repeated)
        VECTOR_EACH (earlier, sources->options)
            if (earlier->tree == cell)
                sources->repeated = cell;
    budget_tick(encoding->store->budget, sources->options.size);
    VECTOR_PUSH(encoding->arena, sources->options, (option){guard, cell});
}

/* Where the cell comes from if the guard makes this the list. */
static void add_sources(encoding *encoding, cell_sources *sources, wire guard, position *list)
{
    circuit *circuit = encoding->circuit;
    if (list->kind == POSITION_BUILT && list->root == list->layout->list.cons->index) {
        position *first = list->fields[sources->field];
        list = list->fields[list->layout->list.link];
        wire lands_here = has_length(encoding, position_code(encoding, list), sources->height);
        if (lands_here != WIRE_FALSE)
            add_source(encoding, sources, circuit_and2(circuit, guard, lands_here), first);
    }
    guard = circuit_and2(circuit, guard, position_code(encoding, list)[sources->height]);
    if (guard != WIRE_FALSE)
        add_source(encoding, sources, guard,
                   stack_cell(encoding, list, sources->height, sources->field));
}

/* The frame axiom: a cell that is in use and is not written stays, whichever option holds. */
static void keep_unless_written(encoding *encoding, cell_sources *sources, wire in_use)
{
    uint32_t base = encoding->operands.size;
    uint32_t kept = 0;
    VECTOR_EACH (each, sources->options)
        if (each->tree != sources->repeated) {
            push_operand(encoding, wire_not(each->guard));
            sources->options.at[kept++] = *each;
        }
    push_operand(encoding, in_use);
    sources->options.at[kept] = (option){pop_conjunction(encoding, base), sources->repeated};
    sources->options.size = kept + 1;
}

static position *new_cell(encoding *encoding, position *list, uint32_t height, uint32_t field)
{
    if (list->kind == POSITION_REST)
        return stack_cell(encoding, list->whole, height, field);
    cell_sources sources = {.height = height, .field = field};
    if (list->kind == POSITION_BUILT)
        add_sources(encoding, &sources, WIRE_TRUE, list);
    if (list->kind == POSITION_CHOICE)
        VECTOR_EACH (each, list->options)
            add_sources(encoding, &sources, each->guard, each->tree);
    if (sources.repeated)
        keep_unless_written(encoding, &sources, position_code(encoding, list)[height]);
    return position_choose(encoding, list->layout->list.cons->domain[field], sources.options,
                           false);
}

position *stack_cell(encoding *encoding, position *list, uint32_t height, uint32_t field)
{
    budget_descend(encoding->store->budget);
    uint32_t arity = list->layout->list.cons->arity;
    if (!list->cells) {
        budget_tick(encoding->store->budget, (uint64_t)list->layout->height * arity);
        list->cells =
            ARENA_ARRAY(encoding->arena, position *, (size_t)list->layout->height * arity);
    }
    position **cell = &list->cells[(size_t)height * arity + field];
    if (!*cell)
        *cell = new_cell(encoding, list, height, field);
    return *cell;
}

position *stack_field(encoding *encoding, position *list, uint32_t field)
{
    layout *layout = list->layout;
    if (field == layout->list.link) {
        position *rest = position_new(encoding, POSITION_REST, layout);
        rest->whole = list;
        position_code(encoding, rest);
        return rest;
    }
    sort *sort = layout->list.cons->domain[field];
    const wire *longer = position_code(encoding, list);
    option_vector options = {0};
    for (uint32_t h = 0; h < layout->height; h++) {
        wire is_first = has_length(encoding, longer, h + 1);
        if (is_first != WIRE_FALSE)
            VECTOR_PUSH(encoding->arena, options,
                        (option){is_first, stack_cell(encoding, list, h, field)});
    }
    VECTOR_PUSH(encoding->arena, options,
                (option){longer[layout->height], position_free(encoding, sort)});
    return position_choose(encoding, sort, options, false);
}

wire stack_equal(encoding *encoding, position *left, position *right)
{
    circuit *circuit = encoding->circuit;
    const layout *layout = left->layout;
    const wire *left_longer = position_code(encoding, left);
    const wire *right_longer = position_code(encoding, right);
    uint32_t base = encoding->operands.size;
    push_operand(encoding, code_equal(encoding, layout, left_longer, right_longer));
    if (VECTOR_LAST(encoding->operands) == WIRE_FALSE)
        return pop_conjunction(encoding, base);
    for (uint32_t h = 0; h <= layout->height; h++) {
        wire unused =
            wire_not(wire_is_constant(right_longer[h]) ? right_longer[h] : left_longer[h]);
        if (unused == WIRE_TRUE || left_longer[h] == WIRE_FALSE)
            break;
        if (h == layout->height) {
            push_operand(encoding, circuit_or2(circuit, unused, circuit_input(circuit)));
            break;
        }
        for (uint32_t i = 0; i < layout->list.cons->arity; i++) {
            if (i == layout->list.link)
                continue;
            position *cell = stack_cell(encoding, left, h, i);
            wire equal = encode_equal_trees(encoding, cell, stack_cell(encoding, right, h, i));
            push_operand(encoding, circuit_or2(circuit, unused, equal));
        }
    }
    return pop_conjunction(encoding, base);
}
