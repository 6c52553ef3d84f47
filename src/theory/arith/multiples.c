/* Lemmas that relate several products. */
#include "theory/arith/factors.h"

/* Their pairs are all tried, so doubling this takes four times as long. */
enum { MOST_COFACTORS = 12 };

/* Squares with larger coefficients slow the simplex by more than they rule out. */
enum { MOST_SQUARE_BITS = 24 };

static void multiply_bounds(multiplier *work, variable_id slack, factor other)
{
    arith *self = work->theory;
    factor sum = {0};
    for (bound_side side = LOWER; side <= UPPER; side++) {
        bound_id bound = arith_input_bound(self, slack, side);
        if (!bound)
            continue;
        if (sum.form.summands.size == 0) {
            sum.form = arith_form_of(self, work->arena, slack);
            if (factor_evaluate(work, sum.form, &sum.value) > 0)
                return;
        }
        factor distance =
            factor_from(work->arena, sum, -side_sign(side), self->lp.bounds.at[bound].limit.real);
        multiply_by_sign(work, distance, other, is_fixed(&self->lp, slack));
    }
}

/* Each constraint of the problem on one factor, times the other factor. */
void multiply_constraints(multiplier *work, arith_product wrong)
{
    const simplex *lp = &work->theory->lp;
    for (uint32_t place = 0; place < 2; place++) {
        variable_id unknown = member_of(work->theory, wrong.node->args[place])->unknown;
        if (unknown == NO_VARIABLE)
            continue;
        factor other = factor_of_argument(work, wrong, 1 - place);
        for (uint32_t i = 0; i < variable_at(lp, unknown)->bounded_slacks.size; i++)
            multiply_bounds(work, variable_at(lp, unknown)->bounded_slacks.at[i].variable, other);
    }
}

/* False unless the node is a product with this factor. */
static bool find_cofactor(const multiplier *work, enode *node, const enode *shared, factor *found)
{
    arith *self = work->theory;
    if (node->kind != ENODE_APPLY || node->symbol->kind != SYMBOL_OPERATOR ||
        node->symbol->operation != OPERATOR_MULTIPLY ||
        smt_variable(self->core, node) >= self->evaluated ||
        (node->args[0] != shared && node->args[1] != shared))
        return false;
    enode *other = node->args[node->args[0] == shared];
    *found = factor_of_node(self, work->arena, other, smt_term(self->core, other));
    return true;
}

typedef VECTOR(factor) factor_vector;

/* For each constraint that has the product: what its multiples of the factor add up to, over that.
 */
static void add_grouped_cofactors(const multiplier *work, const enode *product, const enode *shared,
                                  factor_vector *cofactors)
{
    arith *self = work->theory;
    VECTOR_EACH (slack, variable_at(&self->lp, member_of(self, product)->unknown)->bounded_slacks) {
        if (cofactors->size >= MOST_COFACTORS ||
            !(arith_input_bound(self, slack->variable, LOWER) ||
              arith_input_bound(self, slack->variable, UPPER)))
            continue;
        factor sum = {0};
        uint32_t count = 0;
        VECTOR_EACH (entry, definition_of(&self->lp, slack->variable)) {
            factor part;
            if (!find_cofactor(work, facts_of(self, entry->variable)->node, shared, &part))
                continue;
            sum = factor_combine(work->arena, sum, entry->coefficient, part);
            count++;
        }
        if (count > 1)
            VECTOR_PUSH(work->arena, *cofactors, sum);
    }
}

/* x z has the sign of z if x is positive, and is as large if x is at least 1; and so on. */
static void multiply_near_zero(multiplier *work, factor x, factor z)
{
    for (int sign = 1; sign >= -1; sign -= 2)
        for (int offset = -1; offset <= 1; offset++)
            multiply_by_sign(work, factor_from(work->arena, x, sign, rational_of(offset)), z,
                             false);
}

/* With z z, z x and x x at hand, (z - k x)^2 is not negative. k = z z / z x makes the most of that.
 */
static void complete_square(multiplier *work, factor z, factor x, rational best)
{
    rational tried[] = {rational_of(1), rational_of(-1), best};
    for (uint32_t i = 0; i < 3 && work->added == 0; i++) {
        factor root = factor_combine(work->arena, z, rational_negate(work->arena, tried[i]), x);
        root =
            factor_from(work->arena, root, rational_sign(root.value) < 0 ? -1 : 1, rational_of(0));
        multiply_factors(work, root, root, false);
    }
}

static void multiply_cofactors_of(multiplier *work, arith_product wrong, uint32_t place)
{
    arith *self = work->theory;
    arena *arena = work->arena;
    const enode *shared = wrong.node->args[place];
    factor z = factor_of_argument(work, wrong, place);
    factor_vector cofactors = {0};
    VECTOR_PUSH(arena, cofactors, factor_of_argument(work, wrong, 1 - place));
    add_grouped_cofactors(work, wrong.node, shared, &cofactors);
    uint32_t own = cofactors.size;
    for (uint32_t i = 0; i < self->products.size && cofactors.size < MOST_COFACTORS; i++) {
        arith_product other = self->products.at[i];
        factor found;
        if (other.node == wrong.node || !find_cofactor(work, other.node, shared, &found) ||
            !product_is_usable(self, other))
            continue;
        VECTOR_PUSH(arena, cofactors, found);
        add_grouped_cofactors(work, other.node, shared, &cofactors);
        rational square = member_of(self, wrong.node)->value.real;
        rational mixed = member_of(self, other.node)->value.real;
        if (wrong.node->args[0] == wrong.node->args[1] && !rational_is_zero(mixed) &&
            rational_bits(square) + rational_bits(mixed) <= MOST_SQUARE_BITS)
            complete_square(work, z, found, rational_divide(arena, square, mixed));
    }
    for (uint32_t i = 0; i < own && work->added == 0; i++) {
        multiply_near_zero(work, cofactors.at[i], z);
        for (uint32_t j = i + 1; j < cofactors.size && work->added == 0; j++)
            for (int sign = -1; sign <= 1; sign += 2)
                multiply_near_zero(
                    work,
                    factor_combine(arena, cofactors.at[i], rational_of(sign), cofactors.at[j]), z);
    }
}

/* Products with a common factor, x z and w z, are related by (x - w) z and (x + w) z. */
void multiply_cofactors(multiplier *work, arith_product wrong)
{
    budget_tick(work->arena->budget, 2 * (uint64_t)work->theory->products.size);
    multiply_cofactors_of(work, wrong, 0);
    if (wrong.node->args[0] != wrong.node->args[1])
        multiply_cofactors_of(work, wrong, 1);
}

static factor size_of(const multiplier *work, arith_product product, uint32_t place)
{
    factor plain = factor_of_argument(work, product, place);
    return factor_from(work->arena, plain, rational_sign(plain.value) < 0 ? -1 : 1, rational_of(0));
}

static int compare_sizes(const multiplier *work, const enode *left, const enode *right)
{
    return rational_compare(rational_abs(work->arena, member_of(work->theory, left)->value.real),
                            rational_abs(work->arena, member_of(work->theory, right)->value.real));
}

/* |x| <= |w| and |y| <= |z| give |x y| <= |w y| <= |w z|. If turned, the larger one is z w. */
static void order_pair(multiplier *work, arith_product smaller, arith_product larger,
                       uint32_t turned)
{
    int first = compare_sizes(work, smaller.node->args[0], larger.node->args[turned]);
    int second = compare_sizes(work, smaller.node->args[1], larger.node->args[1 - turned]);
    if (first > 0 || second > 0 ||
        compare_sizes(work, smaller.node, larger.node) <= (first || second ? -1 : 0))
        return;
    rational minus = rational_of(-1);
    factor y = size_of(work, smaller, 1);
    factor w = size_of(work, larger, turned);
    multiply_factors(work, factor_combine(work->arena, w, minus, size_of(work, smaller, 0)), y,
                     true);
    multiply_factors(work, factor_combine(work->arena, size_of(work, larger, 1 - turned), minus, y),
                     w, true);
}

void order_products(multiplier *work, arith_product wrong)
{
    const arith *self = work->theory;
    for (uint32_t i = 0; wrong.generation == 0 && i < self->products.size && work->added == 0;
         i++) {
        arith_product other = self->products.at[i];
        budget_tick(work->arena->budget, 16);
        if (other.node == wrong.node || other.generation > 0 || !product_is_usable(self, other))
            continue;
        for (uint32_t turned = 0; turned < 2; turned++) {
            order_pair(work, wrong, other, turned);
            order_pair(work, other, wrong, turned);
        }
    }
}
