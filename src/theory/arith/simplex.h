/* Dutertre and de Moura's simplex: bounds on unknowns and on sums of them, and a point within.
 *
 * A variable is an unknown, or a slack that is defined as a sum of unknowns. As many variables as
 * there are unknowns are non-basic, and every other is a sum of those: its row. Only the rows of
 * basic unknowns are stored. That of a slack is made from its definition when it is needed, so a
 * pivot costs the same however many slacks there are, and a slack without a bound costs nothing.
 *
 * The point is the values of the unknowns. A slack's `value` is kept up only while it has a bound.
 * Between calls, every variable that is out of its bounds is in `touched`. Bounds form a stack, and
 * taking them back leaves the point and the basis alone.
 *
 * Big numbers are copied on the way in. Those that are read from here are valid until the next
 * simplex_check or simplex_maximise, which free the ones that are no longer used.
 */
#ifndef COPSE_THEORY_ARITH_SIMPLEX_H
#define COPSE_THEORY_ARITH_SIMPLEX_H

#include "theory/arith/delta.h"
#include "util/vector.h"

typedef uint32_t variable_id;
typedef uint32_t bound_id; /* a place in the stack; 0 for none */

#define NO_VARIABLE UINT32_MAX

typedef enum { LOWER, UPPER } bound_side;

typedef struct {
    variable_id variable;
    uint32_t place; /* in a stored row: where the variable's column lists this row */
    rational coefficient;
} sum_entry;

typedef VECTOR(sum_entry) entry_vector;

/* scale * variable = the sum of the entries. All are coprime integers, and the scale is positive.
 */
typedef struct {
    rational scale;
    entry_vector entries;
} tableau_row;

typedef struct {
    variable_id owner;
    uint32_t place; /* in the owner's row */
} column_cell;

typedef struct {
    delta_rational limit;
    uint64_t reason; /* the caller's own */
    variable_id variable;
    bound_id previous; /* the weaker one that it replaced */
    bound_side side;
} simplex_bound;

typedef struct {
    delta_rational value;
    bound_id bounds[2];
    bool is_integer, is_basic, is_touched, is_violated, is_saved;
    uint32_t first, length; /* a slack's definition, in `definitions`; an unknown has no length */
    uint32_t hash;
    variable_id next_in_bucket;

    uint32_t mended_in;          /* the last check that pivoted it out */
    uint32_t mark;               /* scratch; 0 between calls */
    entry_vector bounded_slacks; /* of an unknown: those that it occurs in, with its coefficient */
    tableau_row row;
    VECTOR(column_cell) column;
} simplex_variable;

/* A positive multiplier is for an upper bound, and a negative one for a lower bound. */
typedef struct {
    bound_id bound;
    rational multiplier;
} weighted_bound;

typedef VECTOR(weighted_bound) premise_vector;

typedef struct {
    variable_id unknown;
    delta_rational value;
} saved_value;

typedef struct simplex {
    arena *arena;
    arena *numbers, *spare_numbers;
    uint64_t collect_at; /* in blocks of `numbers` */
    VECTOR(simplex_variable) variables;
    uint32_t ever_made; /* the slots of popped variables keep their vectors */
    entry_vector definitions;
    index_vector buckets; /* slacks by the hash of their definitions */
    VECTOR(simplex_bound) bounds;
    index_vector touched;      /* may be out of bounds */
    index_vector violated;     /* a heap of basic variables, the least on top */
    VECTOR(saved_value) saved; /* leads back to the last point that was within all bounds */
    tableau_row work, rates;
    entry_vector errors;     /* the violated variables, with the signs of the ways back */
    premise_vector conflict; /* these sum to 0 <= a negative number */
    uint64_t pivots;
    uint32_t checks;
} simplex;

/* It lives in the arena, and after a stop it can only be thrown away. */
void simplex_init(simplex *lp, arena *owner);

variable_id simplex_add_unknown(simplex *lp, bool is_integer);
/* The one variable for this sequence of distinct unknowns with coprime integer coefficients. */
variable_id simplex_define(simplex *lp, const sum_entry *entries, uint32_t count);
/* Drops the variables from `count` on, which have no bounds. Cannot stop the budget. */
void simplex_truncate(simplex *lp, uint32_t count);

/* Does nothing if the bound is no tighter. False, with a conflict, if it crosses the other side. */
bool simplex_assert(simplex *lp, variable_id bounded, bound_side side, delta_rational limit,
                    uint64_t reason);
/* Leaves so many entries in `bounds`. Cannot stop the budget. */
void simplex_backtrack(simplex *lp, uint32_t height);

/* Moves the point within all bounds, or leaves a conflict and the last point that was. */
bool simplex_check(simplex *lp);
/* From a point within all bounds, moves the variable as far as it goes towards that side. False if
 * there is no end. */
bool simplex_maximise(simplex *lp, variable_id objective, bound_side towards);

delta_rational simplex_value(simplex *lp, variable_id subject);
/* Changes the point. Afterwards the caller checks, or keeps it or goes back with simplex_settle. */
void simplex_set_value(simplex *lp, variable_id unknown, delta_rational value);
/* The same for a non-basic variable, while the other non-basic ones stay. */
void simplex_move(simplex *lp, variable_id nonbasic, delta_rational step);
/* Keeps the point if it is within all bounds. If not, goes back to the last one that was. */
bool simplex_settle(simplex *lp);
/* How far a non-basic variable can move towards a side. Gives the variable that is the first to
 * meet a bound, or NO_VARIABLE if none does. Bounds that are violated already do not stop it, but
 * it goes no further than it takes to mend the last of them. */
variable_id simplex_room(simplex *lp, variable_id nonbasic, bound_side towards,
                         delta_rational *distance);

/* The row of any variable, in `work`. That of a non-basic one is the variable itself. */
const tableau_row *simplex_row(simplex *lp, variable_id subject);

/* For the simplex's own files. */

const tableau_row *simplex_row_of_sum(simplex *lp, entry_vector sum);
/* How far the unknowns and the bounded slacks move while a non-basic variable moves by the scale.
 */
const tableau_row *simplex_rates(simplex *lp, variable_id nonbasic);
/* A step of the primal simplex, which brings the row in `work` towards a side. */
typedef enum { STEP_MOVED, STEP_STALLED, STEP_OPTIMAL, STEP_UNBOUNDED } primal_step;
primal_step simplex_improve(simplex *lp, bound_side towards, bool by_bland);
/* Exchanges the two, where `work` is the row of the one that leaves the basis. */
void simplex_pivot(simplex *lp, variable_id leaving, variable_id entering);
void simplex_collect_garbage(simplex *lp);

static inline simplex_variable *variable_at(const simplex *lp, variable_id id)
{
    return &lp->variables.at[id];
}

/* Moves when a slack is defined. Empty for an unknown. */
static inline entry_vector definition_of(const simplex *lp, variable_id slack)
{
    const simplex_variable *defined = variable_at(lp, slack);
    return (entry_vector){lp->definitions.at + defined->first, defined->length, defined->length};
}

static inline bound_side opposite(bound_side side)
{
    return side == LOWER ? UPPER : LOWER;
}

static inline int side_sign(bound_side side)
{
    return side == UPPER ? 1 : -1;
}

static inline bound_side side_of_sign(int sign)
{
    return sign > 0 ? UPPER : LOWER;
}

/* NULL if there is none. */
static inline const delta_rational *limit_of(const simplex *lp, variable_id id, bound_side side)
{
    bound_id bound = variable_at(lp, id)->bounds[side];
    return bound ? &lp->bounds.at[bound].limit : NULL;
}

/* Positive if the number is beyond the variable's bound, 0 if on it, and otherwise negative. */
static inline int compare_to_bound(const simplex *lp, variable_id id, bound_side side,
                                   const delta_rational *number)
{
    const delta_rational *limit = limit_of(lp, id, side);
    return limit ? side_sign(side) * delta_compare(number, limit) : -1;
}

static inline bool is_bounded(const simplex_variable *subject)
{
    return subject->bounds[LOWER] || subject->bounds[UPPER];
}

static inline bool is_fixed(const simplex *lp, variable_id id)
{
    const delta_rational *lower = limit_of(lp, id, LOWER);
    return lower && compare_to_bound(lp, id, UPPER, lower) == 0;
}

static inline void simplex_touch(simplex *lp, variable_id id)
{
    if (variable_at(lp, id)->is_touched)
        return;
    VECTOR_PUSH(lp->arena, lp->touched, id);
    variable_at(lp, id)->is_touched = true;
}

#endif
