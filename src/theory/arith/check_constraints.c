#include "theory/arith/check_constraints.h"

#include <stdlib.h>

void node_sum_add(arena *arena, node_sum *sum, rational factor, const node_sum *added)
{
    sum->constant = rational_add_product(arena, sum->constant, factor, added->constant);
    VECTOR_EACH (each, added->multiples)
        VECTOR_PUSH(
            arena, sum->multiples,
            (node_multiple){each->node, rational_multiply(arena, factor, each->coefficient)});
}

static int by_node(const void *left, const void *right)
{
    uint32_t first = ((const node_multiple *)left)->node->id;
    uint32_t second = ((const node_multiple *)right)->node->id;
    return (first > second) - (first < second);
}

void node_sum_tidy(arena *arena, node_sum *sum)
{
    node_multiple *all = sum->multiples.at;
    uint32_t kept = 0;
    if (all)
        qsort(all, sum->multiples.size, sizeof *all, by_node);
    for (uint32_t i = 0; i < sum->multiples.size; i++) {
        if (i + 1 < sum->multiples.size && all[i + 1].node == all[i].node)
            all[i + 1].coefficient =
                rational_add(arena, all[i + 1].coefficient, all[i].coefficient);
        else if (!rational_is_zero(all[i].coefficient))
            all[kept++] = all[i];
    }
    sum->multiples.size = kept;
}

/* The factors of an operation's arguments, given those that are literals; false if not linear. */
static bool read_operation(arena *arena, const symbol *applied, const term *const literals[2],
                           rational factors[2])
{
    operator_kind kind = applied->kind == SYMBOL_OPERATOR ? applied->operation : OPERATOR_COUNT;
    factors[0] = rational_of(kind == OPERATOR_NEGATE ? -1 : 1);
    factors[1] = rational_of(kind == OPERATOR_SUBTRACT ? -1 : kind == OPERATOR_ADD);
    if (kind == OPERATOR_MULTIPLY && literals[1]) {
        factors[0] = rational_borrow(literals[1]->number);
    } else if (kind == OPERATOR_MULTIPLY && literals[0]) {
        factors[0] = rational_of(0);
        factors[1] = rational_borrow(literals[0]->number);
    } else if (kind == OPERATOR_DIVIDE && literals[1] && mpq_sgn(literals[1]->number) != 0) {
        factors[0] = rational_invert(arena, rational_borrow(literals[1]->number));
    } else {
        return kind <= OPERATOR_NEGATE || kind == OPERATOR_TO_REAL;
    }
    return true;
}

static const node_sum *sum_of_node(constraint_reader *check, const enode *node)
{
    node_sum *sum = map_get(&check->of_node, node->id);
    if (sum)
        return sum;
    budget_descend(check->arena->budget);
    sum = ARENA_NEW(check->arena, node_sum);
    const term *literals[2] = {0};
    for (uint32_t i = 0; i < node->arity && i < 2; i++)
        literals[i] = node->args[i]->kind == ENODE_LITERAL ? node->args[i]->literal : NULL;
    rational factors[2];
    if (node->kind == ENODE_LITERAL)
        sum->constant = rational_borrow(node->literal->number);
    else if (node->kind != ENODE_APPLY ||
             !read_operation(check->arena, node->symbol, literals, factors))
        VECTOR_PUSH(check->arena, sum->multiples, (node_multiple){node, rational_of(1)});
    else
        for (uint32_t i = 0; i < node->arity; i++)
            node_sum_add(check->arena, sum, factors[i], sum_of_node(check, node->args[i]));
    node_sum_tidy(check->arena, sum);
    map_put(check->arena, &check->of_node, node->id, sum);
    return sum;
}

static bool read_term_operation(arena *arena, const term *subject, rational factors[2])
{
    const term *literals[2] = {0};
    for (uint32_t i = 0; i < subject->arity && i < 2; i++)
        literals[i] = subject->args[i]->kind == TERM_LITERAL ? subject->args[i] : NULL;
    return subject->kind == TERM_APPLY && read_operation(arena, subject->symbol, literals, factors);
}

/* Lists the operations and the atoms, arguments first. */
static void collect(constraint_reader *check, term *subject, map *weights, term_vector *order)
{
    if (map_has(weights, subject->id))
        return;
    budget_descend(check->arena->budget);
    map_put(check->arena, weights, subject->id, ARENA_NEW(check->arena, rational));
    rational factors[2];
    if (read_term_operation(check->arena, subject, factors))
        for (uint32_t i = 0; i < subject->arity; i++)
            collect(check, subject->args[i], weights, order);
    VECTOR_PUSH(check->arena, *order, subject);
}

static void add_weight(arena *arena, const map *weights, const term *subject, rational amount)
{
    rational *weight = map_get(weights, subject->id);
    *weight = rational_add(arena, *weight, amount);
}

/* The left side minus the right one. An atom that cancels may have no node. */
static node_sum sum_of_comparison(constraint_reader *check, const term *comparison)
{
    arena *arena = check->arena;
    map weights = {0};
    term_vector order = {0};
    for (uint32_t i = 0; i < 2; i++) {
        collect(check, comparison->args[i], &weights, &order);
        add_weight(arena, &weights, comparison->args[i], rational_of(i ? -1 : 1));
    }
    node_sum sum = {0};
    while (order.size > 0) {
        const term *next = VECTOR_POP(order);
        rational weight = *(rational *)map_get(&weights, next->id);
        rational factors[2];
        if (next->kind == TERM_LITERAL)
            node_sum_add(arena, &sum, weight,
                         &(node_sum){.constant = rational_borrow(next->number)});
        else if (read_term_operation(arena, next, factors))
            for (uint32_t i = 0; i < next->arity; i++)
                add_weight(arena, &weights, next->args[i],
                           rational_multiply(arena, weight, factors[i]));
        else if (smt_find_node(check->core, next))
            node_sum_add(arena, &sum, weight, sum_of_node(check, smt_find_node(check->core, next)));
        else
            check->is_unreadable |= !rational_is_zero(weight);
    }
    return sum;
}

bool node_sum_is_integral(const node_sum *sum)
{
    VECTOR_EACH (each, sum->multiples)
        if (each->node->sort->kind != SORT_INT || !rational_is_integer(each->coefficient))
            return false;
    return true;
}

static void round_inwards(arena *arena, constraint *subject, int side)
{
    rational limit = subject->limit[side];
    rational whole = side ? rational_floor(arena, limit) : rational_ceiling(arena, limit);
    if (subject->is_strict[side] && rational_equal(whole, limit))
        whole = rational_add(arena, whole, rational_of(side ? -1 : 1));
    subject->limit[side] = whole;
    subject->is_strict[side] = false;
}

constraint constrain(arena *arena, node_sum sum, bool at_least, bool at_most, bool strictly)
{
    node_sum_tidy(arena, &sum);
    rational divisor = rational_of(sum.multiples.size == 0);
    VECTOR_EACH (each, sum.multiples)
        divisor = rational_gcd(arena, divisor, each->coefficient);
    bool turns = sum.multiples.size > 0 && rational_sign(sum.multiples.at[0].coefficient) < 0;
    constraint made = {.has = {turns ? at_most : at_least, turns ? at_least : at_most},
                       .is_strict = {strictly, strictly}};
    node_sum_add(arena, &made.sum, rational_divide(arena, rational_of(turns ? -1 : 1), divisor),
                 &sum);
    made.limit[0] = made.limit[1] = rational_negate(arena, made.sum.constant);
    made.sum.constant = rational_of(0);
    for (int side = 0; side < 2 && sum.multiples.size > 0 && node_sum_is_integral(&made.sum);
         side++)
        round_inwards(arena, &made, side);
    return made;
}

constraint constrain_equal(constraint_reader *check, enode_pair sides)
{
    node_sum sum = {0};
    node_sum_add(check->arena, &sum, rational_of(1), sum_of_node(check, sides.left));
    node_sum_add(check->arena, &sum, rational_of(-1), sum_of_node(check, sides.right));
    return constrain(check->arena, sum, true, true, false);
}

constraint constrain_against(constraint_reader *check, sat_literal literal,
                             const atom_meaning *meaning)
{
    bool holds = literal & 1;
    enode_pair sides;
    if (!meaning && smt_equation_of(check->core, literal, &sides) && holds)
        return constrain_equal(check, sides);
    if (!meaning)
        return (constraint){0};
    const term *comparison = meaning->comparison;
    if (!comparison) {
        node_sum sum = {.constant = rational_negate(check->arena, meaning->limit)};
        for (uint32_t i = 0; i < meaning->count; i++)
            VECTOR_PUSH(check->arena, sum.multiples, meaning->sum[i]);
        return constrain(check->arena, sum, !holds, holds, meaning->is_strict == holds);
    }
    if (comparison->kind == TERM_NOT) {
        comparison = comparison->args[0];
        holds = !holds;
    }
    bool is_less = comparison->symbol->operation == OPERATOR_LESS;
    return constrain(check->arena, sum_of_comparison(check, comparison), !holds, holds,
                     is_less == holds);
}
