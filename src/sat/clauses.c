/* Adding clauses, and taking back those of a scope. */
#include "sat/state.h"

clause_ref sat_store_clause(sat *sat, const sat_literal *literals, uint32_t count)
{
    clause_ref ref = sat->words.size;
    VECTOR_RESERVE(sat->arena, sat->words, (size_t)ref + CLAUSE_HEADER + count);
    sat->words.size += CLAUSE_HEADER + count;
    clause *stored = clause_at(sat, ref);
    *stored = (clause){.size = count, .resume = 2};
    if (count)
        memcpy(stored->literals, literals, count * sizeof *literals);
    return ref;
}

clause_ref sat_first_of_scope(const sat *sat)
{
    return sat->scopes.size ? VECTOR_LAST(sat->scopes).words : 0;
}

void sat_watch_clause(sat *sat, clause_ref ref)
{
    const clause *watched = clause_at(sat, ref);
    for (int i = 0; i < 2; i++)
        VECTOR_PUSH(sat->arena, sat->watches.at[watched->literals[i]],
                    (watch){watched->literals[1 - i], ref, watched->size == 2});
}

/* Puts the literals that are not fixed into `learned`, each once. False if the clause always holds.
 */
static bool keep_open_literals(sat *sat, const sat_literal *literals, uint32_t count)
{
    bool needed = true;
    sat->learned.size = 0;
    for (uint32_t i = 0; needed && i < count; i++) {
        variable *about = variable_of(sat, literals[i]);
        uint8_t sign = (uint8_t)(1 << (literals[i] & 1));
        int fixed = sat_fixed_value(sat, literals[i]);
        needed = fixed <= 0 && (about->mark & ~sign) == 0;
        if (fixed == 0 && !about->mark) {
            VECTOR_PUSH(sat->arena, sat->learned, literals[i]);
            about->mark = sign;
        }
    }
    VECTOR_EACH (literal, sat->learned)
        variable_of(sat, *literal)->mark = 0;
    return needed;
}

void sat_add_lemma(sat *sat, const sat_literal *literals, uint32_t count, bool is_redundant)
{
    budget_tick(sat->arena->budget, 2 + (uint64_t)count);
    if (!keep_open_literals(sat, literals, count))
        return;
    if (sat->learned.size == 0) {
        sat_refute(sat);
        return;
    }
    if (sat->learned.size == 1 && sat_level(sat) == 0) {
        sat_assign(sat, sat->learned.at[0], REASON_NONE);
        return;
    }
    clause_ref ref = sat_store_clause(sat, sat->learned.at, sat->learned.size);
    if (is_redundant) {
        clause *stored = clause_at(sat, ref);
        stored->learned = true;
        stored->glue = stored->size;
        stored->used = 1;
    }
    if (sat_level(sat) == 0)
        sat_watch_clause(sat, ref);
    else
        sat_attach_lemma(sat, ref);
}

void sat_add_clause(sat *sat, const sat_literal *literals, uint32_t count)
{
    sat_restart(sat);
    sat_add_lemma(sat, literals, count, false);
}

void sat_refute(sat *sat)
{
    sat->refuted = true;
}

void sat_push(sat *sat)
{
    sat_settle(sat);
    backlog_clear(&sat->late_lemmas);
    VECTOR_PUSH(sat->arena, sat->scopes,
                (sat_scope){sat->variables.size, sat->words.size, sat->trail.size, sat->refuted});
}

static void drop_watches_from(watch_list *watches, clause_ref first)
{
    uint32_t kept = 0;
    VECTOR_EACH (each, *watches)
        if (each->clause < first)
            watches->at[kept++] = *each;
    watches->size = kept;
}

static void drop_clauses_from(sat *sat, clause_ref first)
{
    for (clause_ref ref = first; ref < sat->words.size; ref = clause_after(sat, ref)) {
        for (int i = 0; i < 2 && !clause_at(sat, ref)->garbage; i++) {
            uint32_t index = sat_variable(clause_at(sat, ref)->literals[i]);
            if (!sat->variables.at[index].mark) {
                drop_watches_from(&sat->watches.at[2 * index], first);
                drop_watches_from(&sat->watches.at[2 * index + 1], first);
                sat->variables.at[index].mark = 1;
            }
        }
    }
    for (clause_ref ref = first; ref < sat->words.size; ref = clause_after(sat, ref))
        for (int i = 0; i < 2 && !clause_at(sat, ref)->garbage; i++)
            variable_of(sat, clause_at(sat, ref)->literals[i])->mark = 0;
    sat->words.size = first;
}

void sat_pop(sat *sat)
{
    sat_scope scope = VECTOR_POP(sat->scopes);
    sat_restart(sat);
    sat_unassign_from(sat, scope.trail);
    drop_clauses_from(sat, scope.words);
    backlog_clear(&sat->late_lemmas);
    while (sat->failed.size)
        variable_of(sat, VECTOR_POP(sat->failed))->failed = 0;
    for (; sat->variables.size > scope.variables; sat->variables.size--)
        order_remove_last_variable(&sat->order);
    sat->values.size = 2 * scope.variables;
    sat->refuted = scope.refuted;
    sat->phases.target_size = sat->phases.best_size = 0;
}
