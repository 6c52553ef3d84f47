/* From a rational point to a whole one: which method is tried when.
 *
 * The GCD test and a branch are cheap, and are always there. Each costly method is tried as long as
 * it succeeds, and after a failure waits until the rest of the search has taken some multiple of
 * its time. Branching on unknowns alone may never end where they are unbounded. So the reduced
 * basis supplies the directions that are bounded, and the cube test rounds all the others.
 */
#include "theory/arith/lattice.h"

enum {
    /* Rounds between Gomory cuts. Halving it makes the tableau dense sooner; doubling it slows the
     * problems that a few cuts refute. */
    CUT_PERIOD = 4,
    /* Most searches end within so many branches, and never pay for a reduction. */
    ROUNDS_BEFORE_REDUCTION = 12,
    /* The ticks for a costly method's first attempt; they grow whenever they run out. Halving
     * either wastes more attempts on large systems, and doubling delays the branches. */
    FIRST_EFFORT = 1 << 21,
    EFFORT_GROWTH = 4,
    /* A method that keeps failing gets one part in 2 to this power of the time. */
    MOST_FAILURES = 4,
};

static bool is_fractional(arith *self, variable_id subject)
{
    return variable_at(&self->lp, subject)->is_integer &&
           !delta_is_integer(simplex_value(&self->lp, subject));
}

/* Prefers the narrowest range, and is random among equals so that none starves. */
static variable_id choose_fractional(arith *self)
{
    const simplex *lp = &self->lp;
    variable_id best = NO_VARIABLE;
    uint64_t narrowest = UINT64_MAX;
    uint32_t ties = 0;
    budget_tick(self->arena->budget, self->members.size / 2);
    VECTOR_EACH (member, self->members) {
        if (member->unknown == NO_VARIABLE || !is_fractional(self, member->unknown))
            continue;
        const delta_rational *lower = limit_of(lp, member->unknown, LOWER);
        const delta_rational *upper = limit_of(lp, member->unknown, UPPER);
        uint64_t range =
            lower && upper ? rational_bits(rational_subtract(lp->numbers, upper->real, lower->real))
                           : UINT64_MAX;
        ties = range < narrowest ? 0 : ties;
        if (range <= narrowest && arith_random(self, ++ties) == 0)
            best = member->unknown;
        narrowest = range < narrowest ? range : narrowest;
    }
    return best;
}

/* Going back to an earlier point can leave non-basic variables anywhere. */
static void round_nonbasic(arith *self)
{
    simplex *lp = &self->lp;
    budget_tick(self->arena->budget, lp->variables.size / 4);
    for (variable_id id = 0; id < lp->variables.size; id++) {
        if (variable_at(lp, id)->is_basic || !is_fractional(self, id))
            continue;
        delta_rational value = simplex_value(lp, id);
        simplex_move(lp, id,
                     delta_subtract(lp->numbers, delta_of(delta_floor(lp->numbers, value)), value));
    }
    simplex_check(lp);
}

static bool fails_gcd_test(arith *self)
{
    VECTOR_EACH (member, self->members)
        if (member->unknown != NO_VARIABLE && variable_at(&self->lp, member->unknown)->is_basic &&
            is_fractional(self, member->unknown) && arith_gcd_test(self, member->unknown))
            return true;
    return false;
}

/* Tries the side towards 0 first, since small solutions are the likely ones. */
static void branch(arith *self, variable_id fractional)
{
    rational floor = delta_floor(self->lp.numbers, simplex_value(&self->lp, fractional));
    sat_literal below = arith_literal(self, (normal_sum){fractional, rational_of(1), floor}, false);
    smt_decide_first(self->core, rational_sign(floor) >= 0 ? below : sat_not(below));
    self->branches++;
}

static bool branch_on_direction(arith *self)
{
    VECTOR_EACH (direction, self->integers.directions) {
        if (is_fractional(self, *direction)) {
            branch(self, *direction);
            return true;
        }
    }
    return false;
}

/* With the bounded coordinates held at whole values, the others have room for any cube. */
static bool round_unbounded(arith *self, lattice *basis, uint32_t count)
{
    simplex *lp = &self->lp;
    uint32_t height = lp->bounds.size;
    VECTOR_EACH (direction, self->integers.directions) {
        delta_rational value = simplex_value(lp, *direction);
        simplex_assert(lp, *direction, LOWER, value, 0);
        simplex_assert(lp, *direction, UPPER, value, 0);
    }
    bool is_whole = lattice_cube_test(basis, count);
    simplex_backtrack(lp, height);
    return is_whole;
}

typedef enum { METHOD_FAILED, METHOD_BRANCHED, METHOD_SUCCEEDED, METHOD_RAN_OUT } method_result;

static method_result by_equations(arith *self, arena *arena, variable_id fractional, uint64_t ticks)
{
    lattice basis = lattice_around(self, arena, fractional, ticks);
    lattice_result solved = lattice_solve_equations(&basis);
    if (solved == LATTICE_TOO_COSTLY)
        return METHOD_RAN_OUT;
    return solved == LATTICE_LEMMA || lattice_cube_test(&basis, basis.free.size) ? METHOD_SUCCEEDED
                                                                                 : METHOD_FAILED;
}

/* Gives how many columns are left in front, along which the solutions are unbounded. */
static uint32_t take_directions(arith *self, lattice *basis)
{
    integer_search *search = &self->integers;
    uint32_t unbounded = basis->free.size;
    search->directions.size = 0;
    search->directions_end = 2 * search->rounds;
    for (; unbounded > 0; unbounded--) {
        const lattice_column *column = basis->free.at[unbounded - 1];
        if (!column->is_integer)
            continue;
        if (!lattice_is_bounded_along(basis, column))
            break;
        VECTOR_PUSH(self->arena, search->directions, lattice_direction(basis, column));
    }
    return unbounded;
}

static lattice_result reduce(lattice *basis)
{
    lattice_result solved = lattice_solve_equations(basis);
    return solved == LATTICE_DONE ? lattice_reduce(basis) : solved;
}

/* Deep in the search, the bounds of branches and cuts have flattened the solutions, so that the
 * directions found there are of no use anywhere else. Those on the directions themselves may stay.
 */
static void hide_branches(arith *self, bool keeps_directions)
{
    simplex *lp = &self->lp;
    budget_tick(self->arena->budget, lp->bounds.size);
    self->visit++;
    for (uint32_t i = 0; keeps_directions && i < self->integers.directions.size; i++)
        facts_of(self, self->integers.directions.at[i])->visit = self->visit;
    for (bound_id id = 1; id < lp->bounds.size; id++) {
        const simplex_bound *bound = &lp->bounds.at[id];
        if (facts_of(self, bound->variable)->visit != self->visit)
            variable_at(lp, bound->variable)->bounds[bound->side] =
                arith_input_bound(self, bound->variable, bound->side);
    }
}

static void show_branches(arith *self)
{
    simplex *lp = &self->lp;
    for (bound_id id = 1; id < lp->bounds.size; id++)
        variable_at(lp, lp->bounds.at[id].variable)->bounds[lp->bounds.at[id].side] = id;
}

/* The whole point may lie outside the present branch. After a restart, decisions follow it. */
static bool round_beyond_branches(arith *self, lattice *basis, uint32_t count)
{
    hide_branches(self, true);
    bool is_whole = round_unbounded(self, basis, count);
    show_branches(self);
    for (bound_id id = 1; id < self->lp.bounds.size; id++)
        simplex_touch(&self->lp, self->lp.bounds.at[id].variable);
    if (is_whole)
        smt_request_restart(self->core);
    else
        simplex_check(&self->lp);
    return is_whole;
}

/* Every other reduction is for the whole search, and the rest for its present branch. */
static method_result by_reduction(arith *self, arena *arena, variable_id fractional, uint64_t ticks)
{
    bool is_global = self->integers.reductions++ % 2 == 0;
    if (is_global)
        hide_branches(self, false);
    lattice basis = lattice_around(self, arena, fractional, ticks);
    lattice_result reduced = reduce(&basis);
    if (is_global)
        show_branches(self);
    if (reduced != LATTICE_DONE)
        return reduced == LATTICE_LEMMA ? METHOD_SUCCEEDED : METHOD_RAN_OUT;
    if (!is_global && lattice_cube_test(&basis, basis.free.size))
        return METHOD_SUCCEEDED;
    uint32_t unbounded = take_directions(self, &basis);
    if (branch_on_direction(self))
        return METHOD_BRANCHED;
    if (is_global)
        return unbounded > 0 && round_beyond_branches(self, &basis, unbounded) ? METHOD_BRANCHED
                                                                               : METHOD_FAILED;
    return round_unbounded(self, &basis, unbounded) ? METHOD_SUCCEEDED : METHOD_FAILED;
}

typedef method_result integer_method(arith *self, arena *arena, variable_id fractional,
                                     uint64_t ticks);

/* True if the round is over. */
static bool try_method(arith *self, method_schedule *schedule, integer_method *method,
                       variable_id fractional)
{
    budget *budget = self->arena->budget;
    uint64_t start = budget->ticks;
    if (start < schedule->next_tick)
        return false;
    arena *scratch = arena_open(budget);
    method_result result = method(self, scratch, fractional, FIRST_EFFORT + schedule->effort);
    arena_close(scratch);
    if (result == METHOD_RAN_OUT && budget->ticks - start > FIRST_EFFORT + schedule->effort) {
        schedule->effort = EFFORT_GROWTH * (FIRST_EFFORT + schedule->effort) - FIRST_EFFORT;
        schedule->failures = 0;
    }
    if (result == METHOD_SUCCEEDED) {
        schedule->failures -= schedule->failures > 0;
        return true;
    }
    schedule->next_tick = budget->ticks + ((budget->ticks - start) << schedule->failures);
    schedule->failures += schedule->failures < MOST_FAILURES;
    return result == METHOD_BRANCHED || !is_fractional(self, fractional);
}

final_result arith_check_integers(arith *self)
{
    integer_search *search = &self->integers;
    if (choose_fractional(self) == NO_VARIABLE)
        return FINAL_ACCEPT;
    round_nonbasic(self);
    variable_id fractional = choose_fractional(self);
    if (fractional == NO_VARIABLE)
        return FINAL_ACCEPT;
    search->rounds++;
    if (search->rounds < search->directions_end) {
        if (branch_on_direction(self))
            return FINAL_CONTINUE;
        search->directions_end = 0;
    }
    if ((search->rounds >= ROUNDS_BEFORE_REDUCTION &&
         try_method(self, &search->reduction, by_reduction, fractional)) ||
        fails_gcd_test(self) || try_method(self, &search->equations, by_equations, fractional))
        return FINAL_CONTINUE;
    if (search->rounds % CUT_PERIOD != 0 || !variable_at(&self->lp, fractional)->is_basic ||
        !arith_gomory_cut(self, fractional))
        branch(self, fractional);
    return FINAL_CONTINUE;
}
