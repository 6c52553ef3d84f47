/* Values for the members: kept apart where that is free, and without the infinitesimal. */
#include "theory/arith/state.h"

#include <stdlib.h>

/* Values that are tried for one member. Halving it leaves the core more equations to decide where a
 * range is nearly full; doubling it is wasted where one is full. */
enum { SPREADING_ATTEMPTS = 512 };

/* Where values are too crowded to move, the next attempt waits for up to so many times the cost of
 * the last. Doubling it saves little more, and leaves more equations to the core. */
enum { LONGEST_WAIT = 8 };

/* For one attempt. Doubling it slows large schedules, whose times may well be equal. */
enum { MOST_SPREADING_TICKS = 1 << 21 };

/* Whether something besides arithmetic can see the value of this class. */
static bool is_observed(const arith *self, enode *node)
{
    CLASS_EACH (member, node) {
        budget_tick(self->arena->budget, 1);
        for (const parent_link *link = member->parents; link; link = link->next)
            if (!node_is_linear_operation(link->parent))
                return true;
    }
    return false;
}

static bool is_nonlinear(const arith *self, variable_id subject)
{
    return facts_of(self, subject)->is_product || facts_of(self, subject)->is_factor;
}

/* The least step of a non-basic variable that keeps integers whole; 0 if it would move a product
 * or a factor, whose values have been costly to find. */
static rational unit_step(arith *self, variable_id nonbasic)
{
    const simplex *lp = &self->lp;
    rational step = rational_of(!is_nonlinear(self, nonbasic));
    VECTOR_EACH (cell, variable_at(lp, nonbasic)->column) {
        const simplex_variable *basic = variable_at(lp, cell->owner);
        if (is_nonlinear(self, cell->owner))
            return rational_of(0);
        if (basic->is_integer && !rational_is(basic->row.scale, 1)) {
            rational rate = basic->row.entries.at[cell->place].coefficient;
            step = rational_lcm(lp->numbers, step,
                                rational_divide(lp->numbers, basic->row.scale, rate));
        }
    }
    return step;
}

/* How many steps fit towards a side, up to `wanted`. */
static int64_t steps_within_room(arith *self, variable_id nonbasic, bound_side side, rational step,
                                 int64_t wanted)
{
    arena *numbers = self->lp.numbers;
    delta_rational room = {0};
    if (simplex_room(&self->lp, nonbasic, side, &room) == NO_VARIABLE)
        return wanted;
    rational steps =
        delta_floor(numbers, delta_scale(numbers, room, rational_invert(numbers, step)));
    return rational_compare(steps, rational_of(wanted)) < 0 ? steps.numerator : wanted;
}

typedef struct {
    arena *arena;
    map taken;     /* the hashes of values */
    int64_t steps; /* of the last move; it grows, so that free values are found at once */
} spreading;

static bool take(spreading *work, delta_rational value)
{
    return map_add(work->arena, &work->taken,
                   map_pair(rational_hash(value.delta) >> 1, rational_hash(value.real)));
}

/* Moves a non-basic variable, with which the value changes at this rate, to where it is free. */
static bool move_to_free_value(arith *self, spreading *work, delta_rational value,
                               variable_id nonbasic, rational rate)
{
    simplex *lp = &self->lp;
    rational step = is_fixed(lp, nonbasic) ? rational_of(0) : unit_step(self, nonbasic);
    if (rational_is_zero(step))
        return false;
    int64_t wanted = work->steps + SPREADING_ATTEMPTS;
    for (int sign = 1; sign >= -1; sign -= 2) {
        int64_t room = steps_within_room(self, nonbasic, side_of_sign(sign), step, wanted);
        int64_t first = room == wanted ? work->steps : arith_random(self, (uint32_t)room);
        for (int64_t i = 0; i < SPREADING_ATTEMPTS && i < room; i++) {
            int64_t steps = room == wanted ? ++work->steps : 1 + (first + i) % room;
            budget_tick(self->arena->budget, 2);
            delta_rational move =
                delta_of(rational_multiply(lp->numbers, step, rational_of(sign * steps)));
            delta_rational moved = value;
            delta_add_product(lp->numbers, &moved, rate, &move);
            if (take(work, moved)) {
                simplex_move(lp, nonbasic, move);
                return simplex_settle(lp);
            }
        }
    }
    return false;
}

static bool spread(arith *self, spreading *work, enode *node)
{
    simplex *lp = &self->lp;
    arith_add_node(self, node, rational_of(1));
    delta_rational value = delta_of(arith_flatten_sum(self));
    VECTOR_EACH (entry, self->entries)
        delta_add_product(lp->numbers, &value, entry->coefficient,
                          &variable_at(lp, entry->variable)->value);
    if (take(work, value))
        return false;
    VECTOR_EACH (entry, self->entries) {
        const tableau_row *row = simplex_row(lp, entry->variable);
        rational factor = rational_divide(lp->numbers, entry->coefficient, row->scale);
        VECTOR_EACH (part, row->entries)
            if (move_to_free_value(self, work, value, part->variable,
                                   rational_multiply(lp->numbers, factor, part->coefficient)))
                return true;
    }
    return false;
}

/* The simplex leaves most values at 0 or on a bound. The core would try an equation for each two
 * that meet by such chance, so they are moved apart first. */
void arith_spread_values(arith *self)
{
    budget *budget = self->arena->budget;
    arith_evaluate(self);
    if (budget->ticks < self->next_spreading)
        return;
    spreading work = {.arena = arena_open(budget)};
    enode_vector colliding = {0};
    VECTOR_EACH (member, self->members)
        if (member->node->kind == ENODE_LITERAL)
            take(&work, member->value);
    VECTOR_EACH (member, self->members) {
        enode *node = member->node;
        if (!node->root->generator && smt_attached(self->core, node) == node &&
            is_observed(self, node) && !take(&work, member->value))
            VECTOR_PUSH(work.arena, colliding, node);
    }
    uint64_t start = budget->ticks;
    uint32_t moved = 0;
    for (uint32_t i = 0; i < colliding.size && budget->ticks - start < MOST_SPREADING_TICKS; i++)
        moved += spread(self, &work, colliding.at[i]);
    uint64_t wait = (colliding.size - moved) / (moved + 1);
    self->next_spreading =
        budget->ticks + (budget->ticks - start) * (wait < LONGEST_WAIT ? wait : LONGEST_WAIT);
    arena_close(work.arena);
    if (moved > 0)
        arith_evaluate(self);
}

/* Halves the number for d until it keeps `lower` below `higher`, if their real parts differ. */
static rational keep_order(arena *numbers, rational delta, delta_rational lower,
                           delta_rational higher)
{
    delta_rational gap = delta_subtract(numbers, higher, lower);
    while (rational_sign(gap.real) > 0 &&
           rational_sign(rational_add_product(numbers, gap.real, gap.delta, delta)) <= 0)
        delta = rational_divide(numbers, delta, rational_of(2));
    return delta;
}

static int by_value(const void *left, const void *right)
{
    return delta_compare(left, right);
}

static rational choose_delta(arith *self)
{
    simplex *lp = &self->lp;
    rational delta = rational_of(1);
    for (bound_id i = 1; i < lp->bounds.size; i++) {
        const simplex_bound *bound = &lp->bounds.at[i];
        delta_rational value = variable_at(lp, bound->variable)->value;
        delta = bound->side == LOWER ? keep_order(lp->numbers, delta, bound->limit, value)
                                     : keep_order(lp->numbers, delta, value, bound->limit);
    }
    arena *scratch = arena_open(self->arena->budget);
    delta_rational *values = ARENA_ARRAY(scratch, delta_rational, self->members.size);
    for (uint32_t i = 0; i < self->members.size; i++)
        values[i] = self->members.at[i].value;
    budget_tick(scratch->budget, 16 * (uint64_t)self->members.size + lp->bounds.size);
    qsort(values, self->members.size, sizeof *values, by_value);
    for (uint32_t i = 1; i < self->members.size; i++)
        delta = keep_order(lp->numbers, delta, values[i - 1], values[i]);
    arena_close(scratch);
    return delta;
}

void arith_fix_delta(arith *self)
{
    simplex *lp = &self->lp;
    arith_evaluate(self);
    bool has_delta = false;
    VECTOR_EACH (member, self->members)
        has_delta |= !rational_is_zero(member->value.delta);
    if (!has_delta)
        return;
    /* The simplex's point stays, since its bounds still have d in them. */
    rational delta = choose_delta(self);
    VECTOR_EACH (member, self->members)
        member->value = delta_of(
            rational_add_product(lp->numbers, member->value.real, member->value.delta, delta));
}
