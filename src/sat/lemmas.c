/* Clauses that arrive under decisions. The search does not go back to the level at which such a
 * clause became unit: it implies the literal where it is, and again after each backtrack. */
#include "sat/state.h"

/* Literals that are not false make the best watches, and then those that were falsified last. */
static uint32_t watch_rank(const sat *sat, sat_literal literal)
{
    return sat_value(sat, literal) >= 0 ? UINT32_MAX : variable_of(sat, literal)->level;
}

static void move_best_to(const sat *sat, clause *lemma, uint32_t place)
{
    for (uint32_t i = place + 1; i < lemma->size; i++) {
        sat_literal literal = lemma->literals[i];
        if (watch_rank(sat, literal) > watch_rank(sat, lemma->literals[place])) {
            lemma->literals[i] = lemma->literals[place];
            lemma->literals[place] = literal;
        }
    }
}

void sat_attach_lemma(sat *sat, clause_ref ref)
{
    clause *lemma = clause_at(sat, ref);
    if (lemma->size == 1) {
        lemma->garbage = true;
    } else {
        move_best_to(sat, lemma, 0);
        move_best_to(sat, lemma, 1);
        sat_watch_clause(sat, ref);
    }
    if (lemma->size == 1 || sat_value(sat, lemma->literals[1]) < 0)
        backlog_add(sat->arena, &sat->late_lemmas, 0, ref, 0);
}

/* False if all literals are. */
static bool imply_if_unit(sat *sat, clause_ref ref)
{
    const clause *lemma = clause_at(sat, ref);
    sat_literal open = SAT_FALSE;
    budget_tick(sat->arena->budget, 2);
    for (uint32_t i = 0; i < lemma->size; i++) {
        int value = sat_value(sat, lemma->literals[i]);
        if (value > 0 || (value == 0 && open != SAT_FALSE))
            return true;
        if (value == 0)
            open = lemma->literals[i];
    }
    if (open == SAT_FALSE)
        sat_report_conflict(sat, lemma);
    else
        sat_assign(sat, open, ref);
    return open != SAT_FALSE;
}

bool sat_propagate_lemmas(sat *sat)
{
    while (backlog_is_due(&sat->late_lemmas))
        if (!imply_if_unit(sat, backlog_take(&sat->late_lemmas, sat_level(sat)).first))
            return false;
    return true;
}
