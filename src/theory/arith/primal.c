/* Moving the point while it stays within all bounds: the ratio test, and the primal simplex. */
#include "theory/arith/simplex.h"

typedef struct {
    variable_id variable;
    delta_rational distance;
} breakpoint;

/* Keeps the nearest, or with the sign -1 the farthest. The least variable wins a tie. */
static void consider(simplex *lp, breakpoint *kept, int sign, sum_entry rate, bound_side side)
{
    delta_rational gap = delta_subtract(lp->numbers, *limit_of(lp, rate.variable, side),
                                        variable_at(lp, rate.variable)->value);
    delta_rational distance =
        delta_scale(lp->numbers, gap, rational_invert(lp->numbers, rate.coefficient));
    int order =
        kept->variable == NO_VARIABLE ? -1 : sign * delta_compare(&distance, &kept->distance);
    if (order < 0 || (order == 0 && rate.variable < kept->variable))
        *kept = (breakpoint){rate.variable, distance};
}

variable_id simplex_room(simplex *lp, variable_id nonbasic, bound_side towards,
                         delta_rational *distance)
{
    breakpoint first = {.variable = NO_VARIABLE};
    breakpoint last_mended = first;
    const tableau_row *rates = simplex_rates(lp, nonbasic);
    VECTOR_EACH (moved, rates->entries) {
        sum_entry rate = *moved;
        if (towards == LOWER)
            rate.coefficient = rational_negate(lp->numbers, rate.coefficient);
        bound_side ahead = side_of_sign(rational_sign(rate.coefficient));
        const delta_rational *value = &variable_at(lp, rate.variable)->value;
        if (limit_of(lp, rate.variable, ahead) &&
            compare_to_bound(lp, rate.variable, ahead, value) <= 0)
            consider(lp, &first, 1, rate, ahead);
        if (compare_to_bound(lp, rate.variable, opposite(ahead), value) > 0)
            consider(lp, &last_mended, -1, rate, opposite(ahead));
    }
    if (first.variable == NO_VARIABLE ||
        (last_mended.variable != NO_VARIABLE &&
         delta_compare(&last_mended.distance, &first.distance) < 0))
        first = last_mended;
    *distance = delta_scale(lp->numbers, first.distance, rates->scale);
    return first.variable;
}

/* Dantzig's rule, or Bland's, which cannot cycle. NULL at the optimum. */
static const sum_entry *choose_improving(simplex *lp, bound_side towards, bool by_bland)
{
    const sum_entry *best = NULL;
    VECTOR_EACH (entry, lp->work.entries) {
        bound_side side = rational_sign(entry->coefficient) > 0 ? towards : opposite(towards);
        if (compare_to_bound(lp, entry->variable, side, &variable_at(lp, entry->variable)->value) >=
            0)
            continue;
        if (!best ||
            (by_bland ? entry->variable < best->variable
                      : rational_compare(rational_abs(lp->numbers, entry->coefficient),
                                         rational_abs(lp->numbers, best->coefficient)) > 0))
            best = entry;
    }
    return best;
}

primal_step simplex_improve(simplex *lp, bound_side towards, bool by_bland)
{
    const sum_entry *improving = choose_improving(lp, towards, by_bland);
    if (!improving)
        return STEP_OPTIMAL;
    variable_id entering = improving->variable;
    bound_side side = rational_sign(improving->coefficient) > 0 ? towards : opposite(towards);
    delta_rational distance = {0};
    variable_id leaving = simplex_room(lp, entering, side, &distance);
    if (leaving == NO_VARIABLE)
        return STEP_UNBOUNDED;
    if (delta_sign(distance) != 0)
        simplex_move(lp, entering,
                     delta_scale(lp->numbers, distance, rational_of(side_sign(side))));
    if (leaving != entering) {
        simplex_row(lp, leaving);
        simplex_pivot(lp, leaving, entering);
    }
    return delta_sign(distance) != 0 ? STEP_MOVED : STEP_STALLED;
}

bool simplex_maximise(simplex *lp, variable_id objective, bound_side towards)
{
    primal_step step = STEP_MOVED;
    while (step == STEP_MOVED || step == STEP_STALLED) {
        simplex_collect_garbage(lp);
        simplex_row(lp, objective);
        step = simplex_improve(lp, towards, step == STEP_STALLED);
    }
    simplex_settle(lp);
    return step == STEP_OPTIMAL;
}
