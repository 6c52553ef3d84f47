/* The strategies for a quantified problem, which take turns of growing length until one answers. */
#ifndef COPSE_SOLVER_CONTEST_H
#define COPSE_SOLVER_CONTEST_H

#include "recursion/definitions.h"

/* The ticks for an attempt. Without a timeout they are a few seconds' worth. */
static inline uint64_t contest_effort(const settings *settings)
{
    return settings->timeout ? UINT64_MAX : UINT64_C(1) << 28;
}

/* `known` is the problem with its axioms read as definitions. Only sat leaves
 * uninterpreted sorts with bounds. */
outcome contest_hold(const quantified_problem *problem, const knowledge *known);

#endif
