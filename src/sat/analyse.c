/* Conflict analysis: the first unique implication point, then recursive minimisation. */
#include "sat/state.h"

enum { UNMARKED, SEEN, REDUNDANT, NEEDED };
/* Minimisation follows reasons so deep. Deeper walks seldom remove another literal. */
enum { DEEPEST_WALK = 64 };

static void mark(sat *sat, uint32_t index, uint8_t state)
{
    if (sat->variables.at[index].mark == UNMARKED)
        VECTOR_PUSH(sat->arena, sat->marked, index);
    sat->variables.at[index].mark = state;
}

static void clear_marks(sat *sat)
{
    while (sat->marked.size)
        sat->variables.at[VECTOR_POP(sat->marked)].mark = UNMARKED;
}

clause_ref sat_store_negation(sat *sat, const literal_vector *literals)
{
    clause_ref ref = sat_store_clause(sat, literals->at, literals->size);
    clause *stored = clause_at(sat, ref);
    stored->garbage = true;
    for (uint32_t i = 0; i < stored->size; i++)
        stored->literals[i] = sat_not(stored->literals[i]);
    return ref;
}

static bool are_true_before(const sat *sat, const literal_vector *literals, uint32_t position)
{
    VECTOR_EACH (literal, *literals)
        if (sat_value(sat, *literal) <= 0 || variable_of(sat, *literal)->position >= position)
            return false;
    return true;
}

/* The clause that implied the variable's value. A theory's reason is written out on first use.
 * The pointer is good until the next call. */
static clause *reason_of(sat *sat, uint32_t index)
{
    variable *implied = &sat->variables.at[index];
    if (implied->reason == REASON_THEORY) {
        sat_literal literal = 2 * index + (sat->values.at[2 * index] < 0);
        sat->reason.size = 0;
        sat->theory.explain(sat->theory.data, literal, implied->source, &sat->reason);
        SELF_CHECK(are_true_before(sat, &sat->reason, implied->position),
                   "a theory's reason was not true before the literal that it explains");
        VECTOR_PUSH(sat->arena, sat->reason, sat_not(literal));
        implied->reason = sat_store_negation(sat, &sat->reason);
    }
    if (SELF_CHECKS && (!sat->antecedents.size || VECTOR_LAST(sat->antecedents) != implied->reason))
        VECTOR_PUSH(sat->arena, sat->antecedents, implied->reason);
    return clause_at(sat, implied->reason);
}

/* Takes a false literal into the resolvent; true if it is new there and of the current level. */
static bool resolve(sat *sat, sat_literal literal)
{
    const variable *about = variable_of(sat, literal);
    if (about->mark != UNMARKED || about->level == 0)
        return false;
    mark(sat, sat_variable(literal), SEEN);
    order_bump(&sat->order, sat_variable(literal));
    if (about->level == sat_level(sat))
        return true;
    VECTOR_PUSH(sat->arena, sat->learned, literal);
    return false;
}

/* Marks the levels of these literals with a new stamp, and counts them. */
static uint32_t mark_levels(sat *sat, const sat_literal *literals, uint32_t count)
{
    uint32_t glue = 0;
    if (++sat->level_stamp == 0) {
        sat->level_marks.size = 0;
        sat->level_stamp = 1;
    }
    VECTOR_EXTEND(sat->arena, sat->level_marks, sat_level(sat) + 1);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *level_mark = &sat->level_marks.at[variable_of(sat, literals[i])->level];
        glue += *level_mark != sat->level_stamp;
        *level_mark = sat->level_stamp;
    }
    return glue;
}

/* A clause whose glue has shrunk moves to a better tier. */
static void note_use(sat *sat, clause *used)
{
    uint32_t glue =
        used->glue > CORE_GLUE ? mark_levels(sat, used->literals, used->size) : used->glue;
    if (glue < used->glue)
        used->glue = glue;
    used->used = used->glue <= MIDDLE_GLUE ? 2 : 1;
}

static void resolve_to_implication_point(sat *sat)
{
    uint32_t open = 0;
    sat->learned.size = 0;
    VECTOR_PUSH(sat->arena, sat->learned, SAT_FALSE);
    VECTOR_EACH (literal, sat->conflict)
        open += resolve(sat, sat_not(*literal));
    for (uint32_t position = sat->trail.size;;) {
        sat_literal latest = sat->trail.at[--position];
        if (variable_of(sat, latest)->mark == UNMARKED)
            continue;
        if (--open == 0) {
            sat->learned.at[0] = sat_not(latest);
            return;
        }
        clause *reason = reason_of(sat, sat_variable(latest));
        if (reason->learned)
            note_use(sat, reason);
        for (uint32_t i = 0; i < reason->size; i++)
            open += resolve(sat, reason->literals[i]);
        budget_tick(sat->arena->budget, 2 * (uint64_t)reason->size);
    }
}

/* Whether the other literals of the learned clause imply this one. */
static bool is_redundant(sat *sat, uint32_t root)
{
    if (sat->variables.at[root].reason == REASON_NONE)
        return false;
    sat->walk.size = 0;
    VECTOR_PUSH(sat->arena, sat->walk, (reason_walk){root, 0});
    while (sat->walk.size) {
        reason_walk *step = &VECTOR_LAST(sat->walk);
        const clause *reason = reason_of(sat, step->variable);
        budget_tick(sat->arena->budget, 1);
        if (step->next == reason->size) {
            mark(sat, VECTOR_POP(sat->walk).variable, REDUNDANT);
            continue;
        }
        uint32_t index = sat_variable(reason->literals[step->next++]);
        const variable *cause = &sat->variables.at[index];
        if (index == step->variable || cause->level == 0 || cause->mark == SEEN ||
            cause->mark == REDUNDANT)
            continue;
        if (cause->mark == NEEDED || cause->reason == REASON_NONE ||
            sat->level_marks.at[cause->level] != sat->level_stamp ||
            sat->walk.size == DEEPEST_WALK) {
            while (sat->walk.size > 1)
                mark(sat, VECTOR_POP(sat->walk).variable, NEEDED);
            return false;
        }
        VECTOR_PUSH(sat->arena, sat->walk, (reason_walk){index, 0});
    }
    return true;
}

static void minimise(sat *sat)
{
    uint32_t kept = 1;
    for (uint32_t i = 1; i < sat->learned.size; i++)
        if (!is_redundant(sat, sat_variable(sat->learned.at[i])))
            sat->learned.at[kept++] = sat->learned.at[i];
    sat->learned.size = kept;
}

/* Moves the literal of the highest level, among those from `first` on, there. Gives that level. */
static uint32_t move_latest_to(const sat *sat, literal_vector *literals, uint32_t first)
{
    uint32_t level = 0;
    for (uint32_t i = first; i < literals->size; i++) {
        sat_literal literal = literals->at[i];
        if (variable_of(sat, literal)->level > level) {
            level = variable_of(sat, literal)->level;
            literals->at[i] = literals->at[first];
            literals->at[first] = literal;
        }
    }
    return level;
}

static void assert_learned(sat *sat, uint32_t glue)
{
    sat_backtrack(sat, move_latest_to(sat, &sat->learned, 1));
    clause_ref ref = REASON_NONE;
    if (sat->learned.size > 1) {
        ref = sat_store_clause(sat, sat->learned.at, sat->learned.size);
        clause *stored = clause_at(sat, ref);
        stored->learned = true;
        stored->glue = glue;
        stored->used = 1;
        sat_watch_clause(sat, ref);
    }
    sat_assign(sat, sat->learned.at[0], ref);
}

void sat_learn_from_conflict(sat *sat)
{
    SELF_CHECK(are_true_before(sat, &sat->conflict, sat->trail.size), "a conflict is not false");
    /* A theory may find a conflict late, above the level where it arose. */
    sat_backtrack(sat, move_latest_to(sat, &sat->conflict, 0));
    if (sat_level(sat) == 0) {
        sat_refute(sat);
        return;
    }
    sat->conflicts++;
    sat_note_consistent(sat, VECTOR_LAST(sat->level_starts));
    sat->antecedents.size = 0;
    if (SELF_CHECKS)
        VECTOR_PUSH(sat->arena, sat->antecedents, sat_store_negation(sat, &sat->conflict));
    resolve_to_implication_point(sat);
    uint32_t glue = mark_levels(sat, sat->learned.at, sat->learned.size);
    minimise(sat);
    clear_marks(sat);
    SELF_CHECK(sat_follows_by_propagation(sat, &sat->learned, &sat->antecedents),
               "a learned clause does not follow by unit propagation");
    assert_learned(sat, glue);
    order_decay(&sat->order);
    sat_note_glue(sat, glue);
}

void sat_collect_decisions(sat *sat)
{
    sat->learned.size = sat->antecedents.size = 0;
    VECTOR_EACH (literal, sat->conflict)
        mark(sat, sat_variable(*literal), SEEN);
    for (uint32_t position = sat->trail.size; position-- > 0;) {
        sat_literal literal = sat->trail.at[position];
        const variable *about = variable_of(sat, literal);
        if (about->level == 0)
            break;
        if (about->mark == UNMARKED)
            continue;
        if (about->reason == REASON_NONE) {
            VECTOR_PUSH(sat->arena, sat->learned, sat_not(literal));
            continue;
        }
        const clause *reason = reason_of(sat, sat_variable(literal));
        for (uint32_t i = 0; i < reason->size; i++)
            mark(sat, sat_variable(reason->literals[i]), SEEN);
    }
    clear_marks(sat);
}

static void fail(sat *sat, sat_literal assumption)
{
    VECTOR_PUSH(sat->arena, sat->failed, assumption);
    variable_of(sat, assumption)->failed |= (uint8_t)(1 << (assumption & 1));
}

void sat_collect_failed(sat *sat, sat_literal false_assumption)
{
    sat->conflict.size = 0;
    VECTOR_PUSH(sat->arena, sat->conflict, sat_not(false_assumption));
    sat_collect_decisions(sat);
    fail(sat, false_assumption);
    VECTOR_EACH (literal, sat->learned)
        fail(sat, sat_not(*literal));
}

bool sat_failed(const sat *sat, sat_literal assumption)
{
    return variable_of(sat, assumption)->failed >> (assumption & 1) & 1;
}
