#include "reach/expression.h"

#include "term/compute.h"

/* A longer `distinct` is not looked into. Doubling this makes four times as many differences. */
enum { LONGEST_DISTINCT = 12, MOST_OPERANDS = 3 };

static term *pairwise(tree_space *space, const term *distinct)
{
    term *pairs[LONGEST_DISTINCT * LONGEST_DISTINCT / 2];
    uint32_t count = 0;
    for (uint32_t i = 1; i < distinct->arity; i++)
        for (uint32_t k = 0; k < i; k++)
            pairs[count++] = term_not(
                space->store, term_equal(space->store, distinct->args[k], distinct->args[i]));
    return term_and(space->store, pairs, count);
}

static bool is_understood(const term *source)
{
    if (source->kind == TERM_APPLY)
        return source->symbol->kind == SYMBOL_OPERATOR && source->arity <= MOST_OPERANDS &&
               !(source->flags & TERM_HAS_ARRAY);
    return source->kind != TERM_DISTINCT && source->kind != TERM_FIN;
}

expression *expression_compile(tree_space *space, map *memo, term *source)
{
    expression *made = map_get(memo, source->id);
    if (made)
        return made;
    budget_descend(space->store->budget);
    if (source->kind == TERM_DISTINCT && source->arity <= LONGEST_DISTINCT)
        return expression_compile(space, memo, pairwise(space, source));
    uint32_t arity = is_understood(source) ? source->arity : 0;
    made = arena_zeroed(space->arena, 1, sizeof *made + arity * sizeof(expression *));
    made->source = source;
    made->kind = is_understood(source) ? source->kind : TERM_VARIABLE;
    made->arity = arity;
    for (uint32_t i = 0; i < arity; i++)
        made->args[i] = expression_compile(space, memo, source->args[i]);
    if (source->kind == TERM_LITERAL) {
        made->value = partial_intern_literal(space, source);
    } else if (term_is_value(source)) {
        for (uint32_t i = 0; i < arity; i++)
            VECTOR_PUSH(space->arena, space->operands, made->args[i]->value);
        made->value = partial_intern_construct(space, source->symbol);
    }
    map_put(space->arena, memo, source->id, made);
    return made;
}

int expression_truth(tree_space *space, expression *formula)
{
    const partial_tree *value = expression_value(space, formula);
    if (!value || value->kind == PARTIAL_VARIABLE)
        return 0;
    return value->constructor->index ? 1 : -1;
}

static partial_tree *decided(const tree_space *space, int truth)
{
    return truth ? space->truth[truth > 0] : NULL;
}

static int junction_truth(tree_space *space, const expression *junction, int decisive)
{
    int result = -decisive;
    for (uint32_t i = 0; i < junction->arity && result != decisive; i++) {
        int part = expression_truth(space, junction->args[i]);
        result = part == -decisive ? result : part;
    }
    return result;
}

static int atom_truth(tree_space *space, const expression *atom)
{
    partial_tree *left = expression_value(space, atom->args[0]);
    if (left && atom->kind == TERM_TEST && left->kind != PARTIAL_VARIABLE)
        return left->constructor == atom->source->symbol ? 1 : -1;
    partial_tree *right =
        left && atom->kind == TERM_EQUAL ? expression_value(space, atom->args[1]) : NULL;
    partial_comparison comparison =
        right ? partial_compare(space, left, right) : PARTIAL_MAY_DIFFER;
    return (comparison == PARTIAL_SAME) - (comparison == PARTIAL_CLASH);
}

static partial_tree *part_value(tree_space *space, expression *whole, uint32_t place)
{
    partial_tree *value = expression_value(space, whole->args[place]);
    if (!value)
        whole->blocker = whole->args[place]->blocker;
    return value;
}

static partial_tree *construct(tree_space *space, expression *applied)
{
    for (uint32_t i = 0; i < applied->arity; i++)
        if (!part_value(space, applied, i))
            return NULL;
    partial_tree *made = partial_construct(space, applied->source->symbol);
    for (uint32_t i = 0; i < applied->arity; i++)
        made->args[i] = applied->args[i]->value;
    return made;
}

static partial_tree *select_field(tree_space *space, expression *selection)
{
    const symbol *selector = selection->source->symbol;
    partial_tree *whole = part_value(space, selection, 0);
    if (whole && whole->kind == PARTIAL_VARIABLE)
        selection->blocker = (obstacle){.variable = whole};
    if (!whole || whole->kind == PARTIAL_VARIABLE)
        return NULL;
    return whole->constructor == selector->constructor ? whole->args[selector->index]
                                                       : partial_variable(space, selector->range);
}

static partial_tree *compute(tree_space *space, expression *applied)
{
    term *literals[MOST_OPERANDS];
    for (uint32_t i = 0; i < applied->arity; i++) {
        const partial_tree *operand = part_value(space, applied, i);
        if (!operand)
            return NULL;
        if (operand->kind != PARTIAL_LITERAL)
            return partial_variable(space, applied->source->sort);
        literals[i] = operand->literal;
    }
    term *result = operator_compute(space->store, applied->source->symbol, literals);
    if (!result)
        return partial_variable(space, applied->source->sort);
    return result->kind == TERM_LITERAL ? partial_intern_literal(space, result)
                                        : space->truth[result == space->store->true_term];
}

static partial_tree *choose(tree_space *space, expression *choice)
{
    int condition = expression_truth(space, choice->args[0]);
    choice->blocker = (obstacle){.formula = choice->args[0]};
    return condition ? part_value(space, choice, condition > 0 ? 1 : 2) : NULL;
}

static partial_tree *evaluate(tree_space *space, expression *subject)
{
    subject->blocker = (obstacle){.formula = subject};
    switch (subject->kind) {
    case TERM_CONSTRUCT:
        return construct(space, subject);
    case TERM_SELECT:
        return select_field(space, subject);
    case TERM_APPLY:
        return compute(space, subject);
    case TERM_ITE:
        return choose(space, subject);
    case TERM_NOT:
        return decided(space, -expression_truth(space, subject->args[0]));
    case TERM_AND:
    case TERM_OR:
        return decided(space, junction_truth(space, subject, subject->kind == TERM_OR ? 1 : -1));
    case TERM_TEST:
    case TERM_EQUAL:
        return decided(space, atom_truth(space, subject));
    default:
        return partial_variable(space, subject->source->sort);
    }
}

partial_tree *expression_value(tree_space *space, expression *subject)
{
    if (subject->value)
        return partial_resolve(subject->value);
    if (subject->blocked_at == space->version)
        return NULL;
    budget_descend(space->store->budget);
    partial_tree *value = evaluate(space, subject);
    if (!value) {
        subject->blocked_at = space->version;
        return NULL;
    }
    /* Not by space_set: a value that was only worked out unblocks nothing. */
    VECTOR_PUSH(space->arena, space->trail, &subject->value);
    subject->value = value;
    return partial_resolve(value);
}
