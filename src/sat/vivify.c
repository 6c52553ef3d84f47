/* Vivification (Luo et al.): assume a learned clause false, a literal at a time, and keep only the
 * literals that unit propagation needs to refute that. The theory is not told of these probes. */
#include "sat/state.h"

/* It may take one part in so many of the search's time. A larger share shortens more of the clauses
 * before they are deleted anyway. */
enum { VIVIFICATION_SHARE = 10 };

/* Leaves in `learned` a subset of the clause that follows from the clauses. */
static void probe(sat *sat, const literal_vector *literals)
{
    VECTOR_EACH (literal, *literals) {
        if (sat_value(sat, *literal) < 0)
            continue;
        if (sat_value(sat, *literal) > 0) {
            sat->conflict.size = 0;
            VECTOR_PUSH(sat->arena, sat->conflict, *literal);
            sat_collect_decisions(sat);
            VECTOR_PUSH(sat->arena, sat->learned, *literal);
            return;
        }
        sat_open_level(sat);
        sat_assign(sat, sat_not(*literal), REASON_NONE);
        if (!sat_propagate(sat))
            break;
    }
    /* The clause is watched, so it cannot have become false without a conflict. */
    sat_collect_decisions(sat);
    if (SELF_CHECKS)
        VECTOR_PUSH(sat->arena, sat->antecedents, sat_store_negation(sat, &sat->conflict));
}

static void vivify(sat *sat, clause_ref ref)
{
    literal_vector *literals = &sat->reason;
    clause *original = clause_at(sat, ref);
    original->vivified = true;
    literals->size = 0;
    for (uint32_t i = 0; i < original->size; i++) {
        if (sat_value(sat, original->literals[i]) > 0)
            return;
        VECTOR_PUSH(sat->arena, *literals, original->literals[i]);
    }
    probe(sat, literals);
    SELF_CHECK(sat_follows_by_propagation(sat, &sat->learned, &sat->antecedents),
               "a vivified clause does not follow by unit propagation");
    sat_restart(sat);
    uint32_t size = sat->learned.size;
    if (size == literals->size)
        return;
    clause_at(sat, ref)->garbage = true;
    if (size == 1) {
        sat_assign(sat, sat->learned.at[0], REASON_NONE);
        sat_settle(sat);
        return;
    }
    clause_ref shorter = sat_store_clause(sat, sat->learned.at, size);
    clause *stored = clause_at(sat, shorter);
    original = clause_at(sat, ref);
    stored->learned = stored->vivified = true;
    stored->glue = original->glue < size ? original->glue : size - 1;
    stored->used = original->used;
    sat_watch_clause(sat, shorter);
}

void sat_vivify(sat *sat)
{
    budget *budget = sat->arena->budget;
    uint64_t limit = budget->ticks + (budget->ticks - sat->last_vivification) / VIVIFICATION_SHARE;
    sat_theory theory = sat->theory;
    sat->theory = (sat_theory){0};
    sat->is_probing = true;
    clause_ref end = sat->words.size;
    for (clause_ref ref = sat_first_of_scope(sat);
         ref < end && budget->ticks < limit && !sat->refuted; ref = clause_after(sat, ref)) {
        const clause *each = clause_at(sat, ref);
        if (each->learned && !each->garbage && !each->vivified && each->size > 2 &&
            each->glue <= MIDDLE_GLUE)
            vivify(sat, ref);
    }
    sat->is_probing = false;
    sat->theory = theory;
    sat->last_vivification = budget->ticks;
}
