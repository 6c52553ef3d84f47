/* Moving the point until it is within all bounds. */
#include "theory/arith/simplex.h"

/* Mending one bound at a time is quickest when few are violated, but may go round in circles. After
 * so many repeats, and one for each violated bound, a check turns to the sum of the errors, whose
 * steps are dearer and whose conflicts are longer. Halving it slows scheduling problems; doubling
 * it slows dense ones. */
enum { MOST_REPEATS = 8 };

/* In shorter rows pivots are cheap, and choose better than moving variables in their order does. */
enum { LONG_ROW = 256 };

static inline void shift(simplex *lp, variable_id subject, rational rate,
                         const delta_rational *step)
{
    simplex_variable *moved = variable_at(lp, subject);
    if (moved->length == 0 && !moved->is_saved) {
        VECTOR_PUSH(lp->arena, lp->saved, (saved_value){subject, moved->value});
        moved->is_saved = true;
    }
    delta_add_product(lp->numbers, &moved->value, rate, step);
    simplex_touch(lp, subject);
}

static void shift_unknown(simplex *lp, variable_id unknown, const delta_rational *step)
{
    entry_vector slacks = variable_at(lp, unknown)->bounded_slacks;
    budget_tick(lp->arena->budget, 2 + slacks.size);
    shift(lp, unknown, rational_of(1), step);
    VECTOR_EACH (slack, slacks)
        shift(lp, slack->variable, slack->coefficient, step);
}

void simplex_set_value(simplex *lp, variable_id unknown, delta_rational value)
{
    delta_rational step = delta_subtract(lp->numbers, delta_copy(lp->numbers, value),
                                         variable_at(lp, unknown)->value);
    if (delta_sign(step) != 0)
        shift_unknown(lp, unknown, &step);
}

/* The rates are added up as integers, so that each variable costs one sum of fractions. */
void simplex_move(simplex *lp, variable_id nonbasic, delta_rational step)
{
    const tableau_row *rates = simplex_rates(lp, nonbasic);
    step = delta_scale(lp->numbers, delta_copy(lp->numbers, step),
                       rational_invert(lp->numbers, rates->scale));
    VECTOR_EACH (rate, rates->entries)
        shift(lp, rate->variable, rate->coefficient, &step);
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

static const sum_entry *choose_entering(const simplex *lp, bound_side side)
{
    const sum_entry *best = NULL;
    uint64_t least = UINT64_MAX;
    VECTOR_EACH (entry, lp->work.entries) {
        if (compare_to_bound(lp, entry->variable, helpful_side(entry, side),
                             &variable_at(lp, entry->variable)->value) >= 0)
            continue;
        uint64_t cost = cost_of_entering(lp, entry->variable) << 32 | entry->variable;
        if (cost < least) {
            least = cost;
            best = entry;
        }
    }
    return best;
}

/* A long row may need many of its variables moved all the way across their ranges, and a pivot for
 * each would cost the row's length. So those that do not overshoot are moved without one. */
static void flip_bounds(simplex *lp, variable_id basic, bound_side side)
{
    VECTOR_EACH (entry, lp->work.entries) {
        bound_side towards = helpful_side(entry, side);
        if (!limit_of(lp, entry->variable, towards))
            continue;
        delta_rational step = way_to_bound(lp, entry->variable, towards);
        if (delta_sign(step) == 0)
            continue;
        delta_rational value = variable_at(lp, basic)->value;
        delta_add_product(lp->numbers, &value,
                          rational_divide(lp->numbers, entry->coefficient, lp->work.scale), &step);
        if (compare_to_bound(lp, basic, side, &value) <= 0)
            return;
        simplex_move(lp, entry->variable, step);
    }
}

static void add_to_conflict(simplex *lp, variable_id subject, rational multiplier)
{
    bound_id bound = variable_at(lp, subject)->bounds[side_of_sign(rational_sign(multiplier))];
    VECTOR_PUSH(lp->arena, lp->conflict, (weighted_bound){bound, multiplier});
}

/* Takes earlier, weaker bounds wherever the conflict has room for them. */
static void weaken_conflict(simplex *lp)
{
    bool has_weaker = false;
    VECTOR_EACH (premise, lp->conflict)
        has_weaker |= lp->bounds.at[premise->bound].previous != 0;
    if (!has_weaker)
        return;
    delta_rational total = {0};
    VECTOR_EACH (premise, lp->conflict)
        delta_add_product(lp->numbers, &total, premise->multiplier,
                          &lp->bounds.at[premise->bound].limit);
    VECTOR_EACH (premise, lp->conflict) {
        for (const simplex_bound *bound = &lp->bounds.at[premise->bound]; bound->previous;
             bound = &lp->bounds.at[premise->bound]) {
            delta_rational loss =
                delta_subtract(lp->numbers, lp->bounds.at[bound->previous].limit, bound->limit);
            delta_rational weakened = total;
            delta_add_product(lp->numbers, &weakened, premise->multiplier, &loss);
            budget_tick(lp->arena->budget, 2);
            if (delta_sign(weakened) >= 0)
                break;
            total = weakened;
            premise->bound = bound->previous;
        }
    }
}

/* The sum of `errors`, whose row is in `work`, must rise and cannot. */
static bool refute(simplex *lp)
{
    lp->conflict.size = 0;
    VECTOR_EACH (error, lp->errors) {
        rational multiplier = rational_multiply(lp->numbers, error->coefficient, lp->work.scale);
        add_to_conflict(lp, error->variable, rational_negate(lp->numbers, multiplier));
        simplex_touch(lp, error->variable);
    }
    VECTOR_EACH (entry, lp->work.entries)
        add_to_conflict(lp, entry->variable, entry->coefficient);
    weaken_conflict(lp);
    restore_point(lp);
    return false;
}

static bool refute_row(simplex *lp, variable_id basic, bound_side side)
{
    lp->errors.size = 0;
    VECTOR_PUSH(lp->arena, lp->errors, (sum_entry){basic, 0, rational_of(-side_sign(side))});
    simplex_row_of_sum(lp, lp->errors);
    return refute(lp);
}

static void collect_errors(simplex *lp)
{
    sort_out_touched(lp);
    lp->errors.size = 0;
    budget_tick(lp->arena->budget, 16 * (uint64_t)lp->violated.size);
    while (lp->violated.size > 0) {
        variable_id basic = pop_violated(lp);
        bound_side side;
        if (!find_violation(lp, basic, &side))
            continue;
        VECTOR_PUSH(lp->arena, lp->errors, (sum_entry){basic, 0, rational_of(-side_sign(side))});
        simplex_touch(lp, basic);
    }
}

/* The primal simplex on the sum of the errors. No bound that holds is given up, so it ends. */
static bool minimise_errors(simplex *lp)
{
    primal_step step = STEP_MOVED;
    for (collect_errors(lp); lp->errors.size > 0; collect_errors(lp)) {
        simplex_collect_garbage(lp);
        simplex_row_of_sum(lp, lp->errors);
        step = simplex_improve(lp, UPPER, step == STEP_STALLED);
        if (step == STEP_OPTIMAL)
            return refute(lp);
    }
    keep_point(lp);
    return true;
}

bool simplex_check(simplex *lp)
{
    uint32_t repeats = 0;
    lp->checks++;
    for (sort_out_touched(lp); lp->violated.size > 0; sort_out_touched(lp)) {
        variable_id leaving = pop_violated(lp);
        bound_side side;
        if (!find_violation(lp, leaving, &side))
            continue;
        repeats += variable_at(lp, leaving)->mended_in == lp->checks;
        variable_at(lp, leaving)->mended_in = lp->checks;
        if (repeats > MOST_REPEATS + lp->violated.size) {
            simplex_touch(lp, leaving);
            return minimise_errors(lp);
        }
        simplex_collect_garbage(lp);
        const tableau_row *row = simplex_row(lp, leaving);
        if (row->entries.size >= LONG_ROW)
            flip_bounds(lp, leaving, side);
        const sum_entry *entering = choose_entering(lp, side);
        if (!entering)
            return refute_row(lp, leaving, side);
        rational rate = rational_divide(lp->numbers, row->scale, entering->coefficient);
        simplex_move(lp, entering->variable,
                     delta_scale(lp->numbers, way_to_bound(lp, leaving, side), rate));
        simplex_pivot(lp, leaving, entering->variable);
    }
    keep_point(lp);
    simplex_collect_garbage(lp);
    return true;
}
