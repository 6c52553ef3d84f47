/* Checkers for the CDCL core. They read its clauses and its trail, call none of its code, and
 * cost no ticks. */
#include "sat/state.h"

#include "util/map.h"

typedef struct {
    const sat *sat;
    arena *arena;
    map falsified; /* literals */
} unit_propagation;

static bool is_false(const unit_propagation *state, sat_literal literal)
{
    return map_has(&state->falsified, literal) ||
           (state->sat->values.at[literal] < 0 && variable_of(state->sat, literal)->level == 0);
}

/* True if the clause is false. If it is unit, its last literal becomes true. */
static bool visit(unit_propagation *state, const clause *antecedent)
{
    sat_literal open = SAT_FALSE;
    for (uint32_t i = 0; i < antecedent->size; i++) {
        sat_literal literal = antecedent->literals[i];
        if (literal == open || is_false(state, literal))
            continue;
        if (open != SAT_FALSE || is_false(state, sat_not(literal)))
            return false;
        open = literal;
    }
    if (open != SAT_FALSE)
        map_add(state->arena, &state->falsified, sat_not(open));
    return open == SAT_FALSE;
}

bool sat_follows_by_propagation(const sat *sat, const literal_vector *claim,
                                const index_vector *antecedents)
{
    uint64_t ticks = sat->arena->budget->ticks;
    unit_propagation state = {sat, arena_open(sat->arena->budget), {0}};
    VECTOR_EACH (literal, *claim)
        map_add(state.arena, &state.falsified, *literal);
    bool refuted = false;
    for (uint32_t known = UINT32_MAX; !refuted && known != state.falsified.size;) {
        known = state.falsified.size;
        for (uint32_t i = antecedents->size; !refuted && i-- > 0;)
            refuted = visit(&state, clause_at(sat, antecedents->at[i]));
    }
    arena_close(state.arena);
    sat->arena->budget->ticks = ticks;
    return refuted;
}

static bool reason_precedes(const sat *sat, sat_literal implied)
{
    const variable *about = variable_of(sat, implied);
    if (about->level == 0 || about->reason >= REASON_THEORY)
        return true;
    const clause *reason = clause_at(sat, about->reason);
    for (uint32_t i = 0; i < reason->size; i++) {
        sat_literal other = reason->literals[i];
        if (other != implied &&
            (sat->values.at[other] >= 0 || variable_of(sat, other)->position >= about->position))
            return false;
    }
    return true;
}

bool sat_trail_is_sound(const sat *sat)
{
    uint32_t level = 0;
    for (uint32_t position = 0; position < sat->trail.size; position++) {
        sat_literal literal = sat->trail.at[position];
        const variable *about = variable_of(sat, literal);
        while (level < sat->level_starts.size && sat->level_starts.at[level] <= position)
            level++;
        bool may_be_decision = level == 0 || sat->level_starts.at[level - 1] == position;
        if (sat->values.at[literal] <= 0 || sat->values.at[sat_not(literal)] >= 0 ||
            about->level != level || about->position != position ||
            (about->reason == REASON_NONE && !may_be_decision) || !reason_precedes(sat, literal))
            return false;
    }
    uint32_t assigned = 0;
    VECTOR_EACH (value, sat->values)
        assigned += *value > 0;
    return assigned == sat->trail.size;
}

bool sat_no_clause_is_false(const sat *sat)
{
    for (clause_ref ref = 0; ref < sat->words.size; ref = clause_after(sat, ref)) {
        const clause *each = clause_at(sat, ref);
        bool may_hold = each->garbage;
        for (uint32_t i = 0; !may_hold && i < each->size; i++)
            may_hold = sat->values.at[each->literals[i]] >= 0;
        if (!may_hold)
            return false;
    }
    return true;
}
