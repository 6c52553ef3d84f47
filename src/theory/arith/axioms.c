/* What the operations that are not linear mean, in clauses. With a literal divisor these are
 * linear, and say all there is to say. A division by zero is an unspecified function. */
#include "theory/arith/polynomial.h"
#include "theory/arith/state.h"

/* Each ite of a chain looks so far down it. Doubling this bounds longer tables of constants. */
enum { MOST_NESTED_ITES = 32 };

static term *at_most(const arith *self, term *left, term *right)
{
    return term_arithmetic(self->store, OPERATOR_AT_MOST, left, right);
}

static term *less(const arith *self, term *left, term *right)
{
    return term_arithmetic(self->store, OPERATOR_LESS, left, right);
}

static term *number(const arith *self, const term *like, int value)
{
    return term_rational(self->store, like->sort, rational_of(value));
}

static void require(arith *self, term *defined, term *condition, term *consequence)
{
    arith_add_clause(self, &arith_axiom_rule,
                     (term *[]){term_not(self->store, condition), consequence, defined}, 2);
}

static void require_equal(arith *self, term *defined, term *condition, term *left, term *right)
{
    require(self, defined, condition, at_most(self, left, right));
    require(self, defined, condition, at_most(self, right, left));
}

/* For the case that the divisor has this sign. */
static void define_division(arith *self, term *division, int sign)
{
    store *store = self->store;
    term *dividend = division->args[0];
    term *divisor = division->args[1];
    term *zero = number(self, divisor, 0);
    term *size = sign > 0 ? divisor : term_arithmetic(store, OPERATOR_NEGATE, divisor, NULL);
    term *condition = less(self, zero, size);
    bool is_mod = term_is_operation(division, OPERATOR_MOD);
    term *quotient = is_mod ? term_arithmetic(store, OPERATOR_DIV, dividend, divisor) : division;
    term *multiple = term_arithmetic(store, OPERATOR_MULTIPLY, divisor, quotient);
    if (term_is_operation(division, OPERATOR_DIVIDE)) {
        require_equal(self, division, condition, dividend, multiple);
        return;
    }
    term *remainder = term_arithmetic(store, OPERATOR_SUBTRACT, dividend, multiple);
    if (is_mod) {
        require_equal(self, division, condition, division, remainder);
        remainder = division;
    }
    require(self, division, condition, at_most(self, zero, remainder));
    require(self, division, condition, less(self, remainder, size));
}

static void define_absolute_value(arith *self, term *absolute)
{
    term *argument = absolute->args[0];
    term *negation = term_arithmetic(self->store, OPERATOR_NEGATE, argument, NULL);
    term *zero = number(self, argument, 0);
    require(self, absolute, self->store->true_term, at_most(self, argument, absolute));
    require(self, absolute, self->store->true_term, at_most(self, negation, absolute));
    require(self, absolute, at_most(self, zero, argument), at_most(self, absolute, argument));
    require(self, absolute, less(self, argument, zero), at_most(self, absolute, negation));
}

static void define_floor(arith *self, term *floor)
{
    term *argument = floor->args[0];
    term *below = term_arithmetic(self->store, OPERATOR_TO_REAL, floor, NULL);
    term *above = term_arithmetic(self->store, OPERATOR_ADD, below, number(self, below, 1));
    require(self, floor, self->store->true_term, at_most(self, below, argument));
    require(self, floor, self->store->true_term, less(self, argument, above));
}

/* Equal polynomials have one normal form, so ring identities become linear. */
static void define_product(arith *self, term *product)
{
    arena *scratch = arena_open(self->arena->budget);
    term *normal = linear_to_term(
        self->store, linear_expand_products(self->store, scratch, product), product->sort);
    arena_close(scratch);
    if (normal == product)
        return;
    arith_add_clause(self, &arith_identity_rule, (term *[]){at_most(self, product, normal)}, 1);
    arith_add_clause(self, &arith_identity_rule, (term *[]){at_most(self, normal, product)}, 1);
}

/* How far a term can be from a base, if that is bounded whichever way its ites go. */
typedef struct {
    arena *arena;
    term *base;
    rational least, greatest;
    int ites_left;
} offset_range;

static bool include_branch(offset_range *range, term *branch)
{
    linear_form offset = linear_of_difference(range->arena, branch, range->base);
    if (offset.summands.size > 0)
        return branch->kind == TERM_ITE && range->ites_left-- > 0 &&
               include_branch(range, branch->args[1]) && include_branch(range, branch->args[2]);
    if (rational_compare(offset.constant, range->least) < 0)
        range->least = offset.constant;
    if (rational_compare(offset.constant, range->greatest) > 0)
        range->greatest = offset.constant;
    return true;
}

/* If the branches differ by constants, the ite lies between the least and the greatest before its
 * condition is decided. That bounds sums of indicators, and counters. */
static void bound_choice(arith *self, term *choice)
{
    store *store = self->store;
    offset_range range = {.arena = arena_open(self->arena->budget),
                          .base = choice->args[choice->args[1]->kind == TERM_ITE ? 2 : 1],
                          .ites_left = MOST_NESTED_ITES};
    if (include_branch(&range, choice)) {
        term *offset = term_arithmetic(store, OPERATOR_SUBTRACT, choice, range.base);
        term *bounds[] = {
            at_most(self, term_rational(store, choice->sort, range.least), offset),
            at_most(self, offset, term_rational(store, choice->sort, range.greatest))};
        for (uint32_t i = 0; i < 2; i++)
            arith_add_clause(self, &arith_choice_rule, (term *[]){bounds[i], choice}, 1);
    }
    arena_close(range.arena);
}

static void define(arith *self, enode *node)
{
    if (node->kind == ENODE_LEAF) {
        bound_choice(self, node->leaf);
        return;
    }
    term *operation = smt_term(self->core, node);
    /* A node whose arguments have come to be literals is spelt as its result. */
    enode *spelt = smt_node(self->core, operation);
    if (spelt != node) {
        smt_define(self->core, (sat_literal[]){smt_equality(self->core, node, spelt)}, 1);
        return;
    }
    switch (node->symbol->operation) {
    case OPERATOR_MULTIPLY:
        define_product(self, operation);
        break;
    case OPERATOR_ABS:
        define_absolute_value(self, operation);
        break;
    case OPERATOR_TO_INT:
        define_floor(self, operation);
        break;
    default:
        if (node->args[1]->kind != ENODE_LITERAL || mpq_sgn(node->args[1]->literal->number) == 0)
            smt_leave_open(self->core, node);
        define_division(self, operation, 1);
        define_division(self, operation, -1);
    }
}

bool arith_define_operations(arith *self)
{
    bool any = self->defined < self->operations.size;
    while (self->defined < self->operations.size) {
        enode *operation = self->operations.at[self->defined++];
        uint32_t outer = smt_set_generation(self->core, smt_generation(self->core, operation));
        define(self, operation);
        smt_set_generation(self->core, outer);
    }
    return any;
}
