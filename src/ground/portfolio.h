/* A hard quantifier-free problem, taken as a whole: it is simplified in ways that only hold for
 * the whole, and then search, unroll and reach take turns. The formula's structure sets their
 * shares, and the turns grow. They are measured in ticks, so a run does not depend on the clock. */
#ifndef COPSE_GROUND_PORTFOLIO_H
#define COPSE_GROUND_PORTFOLIO_H

#include "ground/outcome.h"
#include "preprocess/settings.h"

/* The formulas have no binders; recursive functions are unspecified, and operators may be. The
 * engines and the model live in the arena. Unknown once the budget's ticks pass the limit. */
outcome portfolio_solve(store *store, const settings *settings, arena *arena,
                        const term_vector *formulas, uint64_t tick_limit);

#endif
