/* Moving the point while it stays within all bounds: the ratio test, and the primal simplex. */
#include "theory/arith/simplex.h"

static void add_rate(simplex *lp, variable_id subject, rational rate)
{
    uint32_t *mark = &variable_at(lp, subject)->mark;
    if (*mark) {
        rational *sum = &lp->rates.at[*mark - 1].coefficient;
        *sum = rational_add(lp->numbers, *sum, rate);
    } else {
        VECTOR_PUSH(lp->arena, lp->rates, (sum_entry){subject, 0, rate});
        *mark = lp->rates.size;
    }
}

static void add_rates_from(simplex *lp, variable_id unknown, rational rate)
{
    budget_tick(lp->arena->budget, 2 + 2 * variable_at(lp, unknown)->bounded_slacks.size);
    add_rate(lp, unknown, rate);
    VECTOR_EACH (slack, variable_at(lp, unknown)->bounded_slacks)
        add_rate(lp, slack->variable, rational_multiply(lp->numbers, rate, slack->coefficient));
}

/* Fills `rates` with how fast the unknowns and the bounded slacks move with a non-basic variable.
 */
static void find_rates(simplex *lp, variable_id nonbasic)
{
    lp->rates.size = 0;
    if (variable_at(lp, nonbasic)->length == 0)
        add_rates_from(lp, nonbasic, rational_of(1));
    VECTOR_EACH (cell, variable_at(lp, nonbasic)->column) {
        const tableau_row *row = &variable_at(lp, cell->owner)->row;
        add_rates_from(
            lp, cell->owner,
            rational_divide(lp->numbers, row->entries.at[cell->place].coefficient, row->scale));
    }
    VECTOR_EACH (rate, lp->rates)
        variable_at(lp, rate->variable)->mark = 0;
}

variable_id simplex_room(simplex *lp, variable_id nonbasic, bound_side towards,
                         delta_rational *distance)
{
    variable_id first = NO_VARIABLE;
    find_rates(lp, nonbasic);
    VECTOR_EACH (moved, lp->rates) {
        rational rate = towards == UPPER ? moved->coefficient
                                         : rational_negate(lp->numbers, moved->coefficient);
        const delta_rational *limit =
            limit_of(lp, moved->variable, side_of_sign(rational_sign(rate)));
        if (!limit || rational_is_zero(rate))
            continue;
        delta_rational gap =
            delta_subtract(lp->numbers, *limit, variable_at(lp, moved->variable)->value);
        delta_rational room = delta_scale(lp->numbers, gap, rational_invert(lp->numbers, rate));
        int order = first == NO_VARIABLE ? -1 : delta_compare(&room, distance);
        if (order < 0 || (order == 0 && moved->variable < first)) {
            first = moved->variable;
            *distance = room;
        }
    }
    return first;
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

bool simplex_maximise(simplex *lp, variable_id objective, bound_side towards)
{
    for (bool is_stalled = false;; simplex_collect_garbage(lp)) {
        simplex_row(lp, objective);
        const sum_entry *improving = choose_improving(lp, towards, is_stalled);
        if (!improving)
            return true;
        variable_id entering = improving->variable;
        bound_side side = rational_sign(improving->coefficient) > 0 ? towards : opposite(towards);
        delta_rational distance = {0};
        variable_id leaving = simplex_room(lp, entering, side, &distance);
        if (leaving == NO_VARIABLE)
            return false;
        is_stalled = delta_sign(distance) == 0;
        if (!is_stalled) {
            simplex_move(lp, entering,
                         delta_scale(lp->numbers, distance, rational_of(side_sign(side))));
            simplex_settle(lp);
        }
        if (leaving != entering) {
            simplex_row(lp, leaving);
            simplex_pivot(lp, leaving, entering);
        }
    }
}
