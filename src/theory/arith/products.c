/* Products of unknowns, by incremental linearisation. A product is an unknown like any other until
 * a model gets it wrong. Then it gets lemmas of the most general kind that rules that model out. */
#include "theory/arith/factors.h"

/* Lemmas at single points can go on for ever, and each makes the next round dearer. Doubling these
 * finds a few more answers, and takes at least four times as long to say unknown. */
enum { MOST_ROUNDS = 400, MOST_POINT_BITS = 160, LEMMAS_PER_ROUND = 32 };

enum { MOST_EDGES = 8, LARGEST_BOX = 1 << 12 };

/* sign * (factor - offset) is not negative. */
typedef struct {
    int sign;
    rational offset;
} edge;

typedef struct {
    edge at[MOST_EDGES];
    uint32_t size;
} edge_list;

typedef enum {
    BY_SIGNS,
    BY_BOUNDS,
    BY_MULTIPLES,
    BY_COFACTORS,
    BY_ORDER,
    BY_NEAR_POINTS,
    BY_POINTS
} lemma_kind;

void arith_take_product(arith *self, enode *node)
{
    term *application = smt_term(self->core, node);
    if (!linear_is_atom(application))
        return;
    VECTOR_PUSH(self->arena, self->products, (arith_product){application, node, self->generation});
    for (uint32_t i = 0; i <= node->arity; i++) {
        arith_add_node(self, i < node->arity ? node->args[i] : node, rational_of(1));
        arith_flatten_sum(self);
        VECTOR_EACH (entry, self->entries) {
            variable_facts *facts = facts_of(self, entry->variable);
            facts->is_factor |= i < node->arity && !facts->is_product;
            facts->is_product |= i == node->arity;
        }
    }
}

static void add_edge(edge_list *edges, int sign, rational offset, rational value)
{
    bool is_new = sign * rational_compare(value, offset) >= 0 && edges->size < MOST_EDGES;
    for (uint32_t i = 0; i < edges->size; i++)
        is_new &= edges->at[i].sign != sign || !rational_equal(edges->at[i].offset, offset);
    if (is_new)
        edges->at[edges->size++] = (edge){sign, offset};
}

static void add_bounds(arith *self, edge_list *edges, enode *node, rational value)
{
    arena *numbers = self->lp.numbers;
    arith_add_node(self, node, rational_of(1));
    normal_sum sum = arith_finish_sum(self, rational_of(0));
    for (bound_side side = LOWER; sum.variable != NO_VARIABLE && side <= UPPER; side++) {
        const delta_rational *limit = limit_of(&self->lp, sum.variable, side);
        if (!limit)
            continue;
        rational offset = rational_subtract(numbers, limit->real, sum.limit);
        add_edge(edges, -side_sign(side) * rational_sign(sum.factor),
                 rational_multiply(numbers, sum.factor, offset), value);
    }
}

static edge_list edges_of(arith *self, enode *node, lemma_kind kind)
{
    arena *numbers = self->lp.numbers;
    rational value = member_of(self, node)->value.real;
    edge_list edges = {0};
    if (kind == BY_BOUNDS)
        add_bounds(self, &edges, node, value);
    for (int sign = 1; sign >= -1; sign -= 2) {
        if (kind == BY_BOUNDS)
            add_edge(&edges, sign, rational_of(sign), value);
        if (kind <= BY_BOUNDS)
            add_edge(&edges, sign, rational_of(0), value);
        else if (kind == BY_NEAR_POINTS)
            add_edge(&edges, sign,
                     sign > 0 ? rational_floor(numbers, value) : rational_ceiling(numbers, value),
                     value);
        else if (rational_bits(value) <= MOST_POINT_BITS)
            add_edge(&edges, sign, value, value);
    }
    return edges;
}

static rational value_of(const arith *self, const enode *node)
{
    return member_of(self, node)->value.real;
}

/* (x - a)(y - b) = xy - b(x - a) - ay, times the two signs. */
static void add_plane(arith *self, arena *arena, arith_product product, edge first, edge second)
{
    enode *node = product.node;
    factor x = factor_of_node(self, arena, node->args[0], product.application->args[0]);
    factor y = factor_of_node(self, arena, node->args[1], product.application->args[1]);
    linear_form plane = linear_of_term(arena, product.application);
    plane = linear_add(arena, plane, rational_negate(arena, second.offset),
                       factor_from(arena, x, 1, first.offset).form);
    plane = linear_add(arena, plane, rational_negate(arena, first.offset), y.form);
    factor left = factor_from(arena, x, first.sign, first.offset);
    factor right = factor_from(arena, y, second.sign, second.offset);
    rational signs = rational_of(first.sign * second.sign);
    rational error =
        rational_subtract(arena, value_of(self, node), rational_multiply(arena, x.value, y.value));
    add_product_lemma(self, left, right, linear_scale(arena, plane, signs),
                      rational_add_product(arena, rational_multiply(arena, signs, error),
                                           left.value, right.value));
}

static rational distance_from(arena *arena, edge from, rational value)
{
    return rational_multiply(arena, rational_of(from.sign),
                             rational_subtract(arena, value, from.offset));
}

/* At the point itself all four planes are added, which pins the product on a cross through it. */
static void add_planes(arith *self, arena *arena, arith_product product, lemma_kind kind)
{
    enode *node = product.node;
    rational x = value_of(self, node->args[0]);
    rational y = value_of(self, node->args[1]);
    rational error = rational_subtract(arena, value_of(self, node), rational_multiply(arena, x, y));
    edge_list firsts = edges_of(self, node->args[0], kind);
    edge_list seconds = edges_of(self, node->args[1], kind);
    for (const edge *first = firsts.at; first < firsts.at + firsts.size; first++) {
        for (const edge *second = seconds.at; second < seconds.at + seconds.size; second++) {
            rational left = distance_from(arena, *first, x);
            rational right = distance_from(arena, *second, y);
            rational plane = rational_add_product(arena, rational_multiply(arena, left, right),
                                                  rational_of(first->sign * second->sign), error);
            if (kind == BY_POINTS || product_is_violated(left, right, plane))
                add_plane(self, arena, product, *first, *second);
        }
    }
}

static void add_lemmas(arith *self, arena *arena, arith_product wrong, lemma_kind kind)
{
    multiplier work = {self, arena, wrong.generation + 1, 0};
    if (kind == BY_MULTIPLES)
        multiply_constraints(&work, wrong);
    else if (kind == BY_COFACTORS)
        multiply_cofactors(&work, wrong);
    else if (kind == BY_ORDER)
        order_products(&work, wrong);
    else if (kind != BY_NEAR_POINTS || wrong.node->sort->kind == SORT_REAL)
        add_planes(self, arena, wrong, kind);
}

/* Point by point, the factors drift to ever larger values. So when one has left a box around 0, the
 * search starts again with the guess that all are inside one that is a little larger. */
static void prefer_small_factors(arith *self)
{
    rational radius = rational_of(self->box_radius);
    bool has_left = false;
    VECTOR_EACH (member, self->members)
        has_left |=
            member->unknown != NO_VARIABLE && facts_of(self, member->unknown)->is_factor &&
            rational_compare(rational_abs(self->lp.numbers, member->value.real), radius) > 0;
    if (!has_left || self->box_radius > LARGEST_BOX)
        return;
    self->box_radius += 1 + self->box_radius / 4;
    for (uint32_t i = 0; i < self->members.size; i++) {
        variable_id unknown = self->members.at[i].unknown;
        for (int sign = 1;
             sign >= -1 && unknown != NO_VARIABLE && facts_of(self, unknown)->is_factor;
             sign -= 2) {
            normal_sum beyond = {unknown, rational_of(sign), rational_of(sign * self->box_radius)};
            smt_decide_first(self->core, arith_literal(self, beyond, false));
        }
    }
    smt_request_restart(self->core);
}

static bool is_wrong(arith *self, const enode *product)
{
    return smt_is_relevant(self->core, product) &&
           !rational_equal(value_of(self, product),
                           rational_multiply(self->lp.numbers, value_of(self, product->args[0]),
                                             value_of(self, product->args[1])));
}

final_result arith_check_products(arith *self)
{
    if (self->products.size == 0)
        return FINAL_ACCEPT;
    arith_fix_delta(self);
    arena *scratch = arena_open(self->arena->budget);
    VECTOR(arith_product) wrong = {0};
    uint32_t start = arith_random(self, self->products.size);
    for (uint32_t i = 0; i < self->products.size; i++) {
        arith_product product = self->products.at[(start + i) % self->products.size];
        if (is_wrong(self, product.node))
            VECTOR_PUSH(scratch, wrong, product);
    }
    bool any_wrong = wrong.size > 0;
    uint64_t before = self->product_lemmas;
    bool has_rounds = self->product_rounds < MOST_ROUNDS;
    lemma_kind kind = BY_SIGNS;
    for (; has_rounds && kind <= BY_POINTS && self->product_lemmas == before; kind++)
        for (uint32_t i = 0; i < wrong.size && self->product_lemmas - before < LEMMAS_PER_ROUND;
             i++)
            add_lemmas(self, scratch, wrong.at[i], kind);
    arena_close(scratch);
    if (self->product_lemmas == before)
        return any_wrong ? FINAL_GIVE_UP : FINAL_ACCEPT;
    self->product_rounds++;
    if (kind > BY_NEAR_POINTS)
        prefer_small_factors(self);
    return FINAL_CONTINUE;
}
