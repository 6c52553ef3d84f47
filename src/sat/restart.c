/* When to restart: by the glue of recent conflicts in the focused mode, and by Luby's sequence in
 * the stable one. */
#include "sat/state.h"

/* The focused mode restarts after at least so many conflicts, when recent glue exceeds the long-run
 * mean by the margin. Restarting more often costs a theory more than it costs clauses alone. */
enum { RESTART_GAP = 16 };
#define RESTART_MARGIN 1.15
#define FAST_SHARE (1.0 / 32)
#define SLOW_SHARE (1.0 / 4096)

/* The unit of Luby's sequence, in conflicts. Halving it makes the two modes more alike. */
enum { LUBY_UNIT = 512 };
/* The n-th turn of each mode lasts n * n times so many conflicts. Easy problems end in the first,
 * which is focused; doubling this delays the stable mode's help on satisfiable ones. */
enum { MODE_UNIT = 1000 };

/* The plain mean, until there have been enough samples for a moving one. */
static void average_in(double *average, double sample, double share, uint64_t samples)
{
    double plain = 1.0 / (double)samples;
    *average += (sample - *average) * (plain > share ? plain : share);
}

void sat_note_glue(sat *sat, uint32_t glue)
{
    if (sat->restarts.is_stable)
        return;
    average_in(&sat->restarts.fast_glue, glue, FAST_SHARE, sat->conflicts);
    average_in(&sat->restarts.slow_glue, glue, SLOW_SHARE, sat->conflicts);
}

static bool switch_is_due(const sat *sat)
{
    return sat->conflicts >= sat->restarts.next_switch + MODE_UNIT;
}

bool sat_restart_is_due(const sat *sat)
{
    const restart_policy *policy = &sat->restarts;
    uint64_t since = sat->conflicts - policy->last_restart;
    if (switch_is_due(sat))
        return true;
    if (policy->is_stable)
        return since >= LUBY_UNIT * policy->luby_term;
    return since >= RESTART_GAP && policy->fast_glue > RESTART_MARGIN * policy->slow_glue;
}

static void switch_mode(sat *sat)
{
    restart_policy *policy = &sat->restarts;
    uint64_t turn = ++policy->switches / 2 + 1;
    policy->is_stable = !policy->is_stable;
    policy->next_switch = sat->conflicts + MODE_UNIT * (turn * turn - 1);
    policy->luby_index = policy->luby_term = 1;
    sat->phases.target_size = 0;
}

/* Knuth's reluctant doubling. */
static void next_luby_term(restart_policy *policy)
{
    bool is_last = (policy->luby_index & -policy->luby_index) == policy->luby_term;
    policy->luby_index += is_last;
    policy->luby_term = is_last ? 1 : 2 * policy->luby_term;
}

/* The levels whose decisions come before the one that is next. */
static uint32_t reusable_levels(sat *sat, uint32_t level)
{
    while (sat->values.at[2 * sat->order.heap.at[0]] != 0)
        order_pop(&sat->order);
    while (level < sat_level(sat) &&
           order_precedes(&sat->order, sat_variable(sat->trail.at[sat->level_starts.at[level]]),
                          sat->order.heap.at[0]))
        level++;
    return level;
}

void sat_restart_partly(sat *sat, uint32_t kept_levels)
{
    sat->restarts.last_restart = sat->conflicts;
    if (switch_is_due(sat))
        switch_mode(sat);
    else if (sat->restarts.is_stable)
        next_luby_term(&sat->restarts);
    if (sat_level(sat) > kept_levels)
        sat_backtrack(sat, reusable_levels(sat, kept_levels));
}
