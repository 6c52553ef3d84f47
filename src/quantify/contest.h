/* The strategies for a quantified problem, which take turns of growing length until one answers. */
#ifndef COPSE_QUANTIFY_CONTEST_H
#define COPSE_QUANTIFY_CONTEST_H

#include "quantify/knowledge.h"

/* `known` is the problem with its axioms read as definitions. Without a timeout the effort is
 * bounded. Only sat leaves uninterpreted sorts with bounds. */
outcome contest_hold(const quantified_problem *problem, const knowledge *known);

#endif
