/* Clause deletion. It runs with no decision made, when no clause is needed as a reason. */
#include "sat/state.h"

#include <stdlib.h>

/* Conflicts between reductions: so many at first, and so many more each time. Doubling them keeps
 * about twice the clauses, for fewer conflicts and slower propagation. */
enum { FIRST_REDUCTION = 1000, REDUCTION_STEP = 50 };

typedef struct {
    uint64_t badness;
    clause_ref ref;
} ranked_clause;

static int worst_first(const void *left, const void *right)
{
    const ranked_clause *first = left;
    const ranked_clause *second = right;
    if (first->badness != second->badness)
        return first->badness > second->badness ? -1 : 1;
    return first->ref < second->ref ? -1 : 1;
}

static void mark_useless(sat *sat)
{
    arena *scratch = arena_open(sat->arena->budget);
    VECTOR(ranked_clause) candidates = {0};
    for (clause_ref ref = 0; ref < sat->words.size; ref = clause_after(sat, ref)) {
        clause *each = clause_at(sat, ref);
        if (!each->learned || each->garbage || each->glue <= CORE_GLUE)
            continue;
        if (each->used)
            each->used--;
        else
            VECTOR_PUSH(scratch, candidates,
                        (ranked_clause){(uint64_t)each->glue << 32 | each->size, ref});
    }
    if (candidates.size)
        qsort(candidates.at, candidates.size, sizeof(ranked_clause), worst_first);
    for (uint32_t i = 0; i < candidates.size - candidates.size / 4; i++)
        clause_at(sat, candidates.at[i].ref)->garbage = true;
    arena_close(scratch);
}

static void mark_satisfied(sat *sat)
{
    for (clause_ref ref = sat_first_of_scope(sat); ref < sat->words.size;
         ref = clause_after(sat, ref)) {
        clause *each = clause_at(sat, ref);
        for (uint32_t i = 0; i < each->size && !each->garbage; i++)
            each->garbage = sat_value(sat, each->literals[i]) > 0;
    }
}

/* Moves the clauses up to `end` that are left down to `kept`, and watches them again. */
static clause_ref compact(sat *sat, clause_ref ref, clause_ref end, clause_ref kept)
{
    while (ref < end) {
        uint32_t length = clause_after(sat, ref) - ref;
        if (!clause_at(sat, ref)->garbage) {
            memmove(sat->words.at + kept, sat->words.at + ref, length * sizeof(uint32_t));
            sat_watch_clause(sat, kept);
            kept += length;
        }
        ref += length;
    }
    return kept;
}

bool sat_reduction_is_due(const sat *sat)
{
    return sat->conflicts >= sat->next_reduction + FIRST_REDUCTION;
}

void sat_reduce(sat *sat)
{
    sat->next_reduction = sat->conflicts + REDUCTION_STEP * ++sat->reductions;
    sat_vivify(sat);
    mark_satisfied(sat);
    mark_useless(sat);
    for (uint32_t literal = 0; literal < sat->values.size; literal++)
        sat->watches.at[literal].size = 0;
    clause_ref start = 0;
    clause_ref kept = 0;
    VECTOR_EACH (scope, sat->scopes) {
        kept = compact(sat, start, scope->words, kept);
        start = scope->words;
        scope->words = kept;
    }
    sat->words.size = compact(sat, start, sat->words.size, kept);
    budget_tick(sat->arena->budget, sat->words.size / 2);
}
