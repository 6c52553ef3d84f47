/* Triggers: the terms whose matches in the e-graph suggest instances of a quantifier.
 *
 * A quantifier gets several, in tiers. Tier 0 has the user's patterns, or else the triggers that
 * most solvers would infer. Later tiers cost more, so they are matched only once the earlier ones
 * have had their chance: triggers that may loop, and at last all terms of the variables' sorts.
 */
#ifndef COPSE_QUANTIFIER_TRIGGERS_H
#define COPSE_QUANTIFIER_TRIGGERS_H

#include "term/term.h"

typedef enum { TIER_BEST, TIER_DOUBTFUL, TIER_LOOSE, TIER_BLIND, TIER_COUNT } trigger_tier;

/* The formula `exists variables. body`, which is closed and is taken to be false. */
typedef struct {
    term_vector variables;
    term *body;
    const binder *binder; /* for its patterns; may be NULL */
} universal;

typedef struct {
    /* All must match. A part that is a variable matches every class of its sort. */
    term_vector parts;
    /* Those that a match binds. Any other variable in the parts matches anything. */
    term_vector variables;
    /* For each variable of the quantifier, a term over these: f(x + 1) is matched as f(y), with
     * y - 1 for x. */
    term **arguments;
    trigger_tier tier;
} trigger;

typedef VECTOR(trigger) trigger_vector;

trigger_vector triggers_choose(store *store, arena *arena, const universal *formula);

/* Whether the e-graph has a node with the term's symbol and arguments. */
static inline bool trigger_can_match(const term *part)
{
    return part->kind == TERM_APPLY || part->kind == TERM_SELECT || part->kind == TERM_CONSTRUCT;
}

static inline trigger_tier tier_after(trigger_tier tier, uint32_t steps)
{
    return tier + steps < TIER_BLIND ? (trigger_tier)(tier + steps) : TIER_BLIND;
}

static inline trigger_tier tier_at_least(trigger_tier tier, trigger_tier least)
{
    return tier > least ? tier : least;
}

#endif
