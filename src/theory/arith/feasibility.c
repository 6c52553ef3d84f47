/* Moving the point until it is within all bounds. */
#include "theory/arith/simplex.h"

/* Pivots in one check, beyond one for each variable, after which Bland's rule ensures an end. It
 * takes many more pivots than choosing short columns does, so halving this risks long checks;
 * doubling it lets a rare cycle run for longer. */
enum { PIVOTS_BEFORE_BLAND = 256 };

static void shift_unknown(simplex *lp, variable_id unknown, const delta_rational *step)
{
    simplex_variable *moved = variable_at(lp, unknown);
    budget_tick(lp->arena->budget, 1 + moved->bounded_slacks.size);
    if (!moved->is_saved) {
        VECTOR_PUSH(lp->arena, lp->saved, (saved_value){unknown, moved->value});
        moved->is_saved = true;
    }
    delta_add_product(lp->numbers, &moved->value, rational_of(1), step);
    simplex_touch(lp, unknown);
    VECTOR_EACH (slack, moved->bounded_slacks) {
        delta_add_product(lp->numbers, &variable_at(lp, slack->variable)->value, slack->coefficient,
                          step);
        simplex_touch(lp, slack->variable);
    }
}

void simplex_set_value(simplex *lp, variable_id unknown, delta_rational value)
{
    delta_rational step = delta_subtract(lp->numbers, delta_copy(lp->numbers, value),
                                         variable_at(lp, unknown)->value);
    if (delta_sign(step) != 0)
        shift_unknown(lp, unknown, &step);
}

void simplex_move(simplex *lp, variable_id nonbasic, delta_rational step)
{
    step = delta_copy(lp->numbers, step);
    if (variable_at(lp, nonbasic)->length == 0)
        shift_unknown(lp, nonbasic, &step);
    VECTOR_EACH (cell, variable_at(lp, nonbasic)->column) {
        const tableau_row *row = &variable_at(lp, cell->owner)->row;
        rational rate = row->entries.at[cell->place].coefficient;
        if (!rational_is(row->scale, 1))
            rate = rational_divide(lp->numbers, rate, row->scale);
        delta_rational share = delta_scale(lp->numbers, step, rate);
        shift_unknown(lp, cell->owner, &share);
    }
}

static bool find_violation(const simplex *lp, variable_id subject, bound_side *side)
{
    const delta_rational *value = &variable_at(lp, subject)->value;
    *side = compare_to_bound(lp, subject, LOWER, value) > 0 ? LOWER : UPPER;
    return *side == LOWER || compare_to_bound(lp, subject, UPPER, value) > 0;
}

static delta_rational way_to_bound(simplex *lp, variable_id subject, bound_side side)
{
    return delta_subtract(lp->numbers, *limit_of(lp, subject, side),
                          variable_at(lp, subject)->value);
}

static void push_violated(simplex *lp, variable_id basic)
{
    if (variable_at(lp, basic)->is_violated)
        return;
    variable_at(lp, basic)->is_violated = true;
    VECTOR_PUSH(lp->arena, lp->violated, basic);
    variable_id *heap = lp->violated.at;
    uint32_t place = lp->violated.size - 1;
    for (; place > 0 && heap[(place - 1) / 2] > basic; place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = basic;
}

static variable_id pop_violated(simplex *lp)
{
    variable_id *heap = lp->violated.at;
    variable_id least = heap[0];
    variable_id last = VECTOR_POP(lp->violated);
    uint32_t place = 0;
    for (uint32_t child = 1; child < lp->violated.size; place = child, child = 2 * child + 1) {
        child += child + 1 < lp->violated.size && heap[child + 1] < heap[child];
        if (heap[child] >= last)
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    variable_at(lp, least)->is_violated = false;
    return least;
}

/* Moves non-basic variables onto the bounds that they violate, and queues the basic ones. */
static void sort_out_touched(simplex *lp)
{
    while (lp->touched.size > 0) {
        variable_id subject = VECTOR_POP(lp->touched);
        bound_side side;
        variable_at(lp, subject)->is_touched = false;
        if (!find_violation(lp, subject, &side))
            continue;
        if (variable_at(lp, subject)->is_basic)
            push_violated(lp, subject);
        else
            simplex_move(lp, subject, way_to_bound(lp, subject, side));
    }
}

static void keep_point(simplex *lp)
{
    while (lp->saved.size > 0)
        variable_at(lp, VECTOR_POP(lp->saved).unknown)->is_saved = false;
}

static void restore_point(simplex *lp)
{
    for (uint32_t i = 0; i < lp->saved.size; i++)
        simplex_set_value(lp, lp->saved.at[i].unknown, lp->saved.at[i].value);
    keep_point(lp);
    while (lp->violated.size > 0)
        simplex_touch(lp, pop_violated(lp));
}

bool simplex_settle(simplex *lp)
{
    bound_side side;
    for (; lp->touched.size > 0; lp->touched.size--) {
        if (find_violation(lp, VECTOR_LAST(lp->touched), &side)) {
            restore_point(lp);
            return false;
        }
        variable_at(lp, VECTOR_LAST(lp->touched))->is_touched = false;
    }
    keep_point(lp);
    return true;
}

/* The side towards which an entry's variable must move, to bring the row back from `side`. */
static bound_side helpful_side(const sum_entry *entry, bound_side side)
{
    return rational_sign(entry->coefficient) > 0 ? opposite(side) : side;
}

/* A short column makes a cheap pivot, and a variable without bounds cannot be violated next. */
static uint64_t cost_of_entering(const simplex *lp, variable_id nonbasic)
{
    const simplex_variable *subject = variable_at(lp, nonbasic);
    return 2 * ((uint64_t)subject->column.size + subject->bounded_slacks.size) +
           is_bounded(subject);
}

static const sum_entry *choose_entering(const simplex *lp, bound_side side, bool by_bland)
{
    const sum_entry *best = NULL;
    uint64_t least = UINT64_MAX;
    VECTOR_EACH (entry, lp->work.entries) {
        if (compare_to_bound(lp, entry->variable, helpful_side(entry, side),
                             &variable_at(lp, entry->variable)->value) >= 0)
            continue;
        uint64_t cost =
            (by_bland ? 0 : cost_of_entering(lp, entry->variable) << 32) | entry->variable;
        if (cost < least) {
            least = cost;
            best = entry;
        }
    }
    return best;
}

static void explain_row(simplex *lp, variable_id basic, bound_side side)
{
    rational sign = rational_of(side_sign(side));
    lp->conflict.size = 0;
    VECTOR_PUSH(lp->arena, lp->conflict,
                (weighted_bound){variable_at(lp, basic)->bounds[side],
                                 rational_multiply(lp->numbers, sign, lp->work.scale)});
    sign = rational_negate(lp->numbers, sign);
    VECTOR_EACH (entry, lp->work.entries)
        VECTOR_PUSH(
            lp->arena, lp->conflict,
            (weighted_bound){variable_at(lp, entry->variable)->bounds[helpful_side(entry, side)],
                             rational_multiply(lp->numbers, sign, entry->coefficient)});
}

bool simplex_check(simplex *lp)
{
    uint64_t bland_from = lp->pivots + lp->variables.size + PIVOTS_BEFORE_BLAND;
    for (sort_out_touched(lp); lp->violated.size > 0; sort_out_touched(lp)) {
        variable_id leaving = pop_violated(lp);
        bound_side side;
        if (!find_violation(lp, leaving, &side))
            continue;
        simplex_collect_garbage(lp);
        const tableau_row *row = simplex_row(lp, leaving);
        const sum_entry *entering = choose_entering(lp, side, lp->pivots >= bland_from);
        if (!entering) {
            explain_row(lp, leaving, side);
            simplex_touch(lp, leaving);
            restore_point(lp);
            return false;
        }
        rational rate = rational_divide(lp->numbers, row->scale, entering->coefficient);
        simplex_move(lp, entering->variable,
                     delta_scale(lp->numbers, way_to_bound(lp, leaving, side), rate));
        simplex_pivot(lp, leaving, entering->variable);
    }
    keep_point(lp);
    simplex_collect_garbage(lp);
    return true;
}
