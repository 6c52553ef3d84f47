/* The rounds of a search, and its scopes. */
#include "smt/state.h"

/* Counting starts to pay at about six terms that differ pairwise. */
enum { COUNTING_THRESHOLD = 15, LARGEST_BACKOFF = 64, RETRY_SHARE = 2, MOST_RETRIES = 10 };
enum { FIRST_STRETCH = 1 << 17 };

/* During the search, counting gets a share of the time that shrinks while it finds nothing. */
static bool count_if_due(search *search, literal_vector *conflict)
{
    const budget *budget = search->store->budget;
    uint64_t start = budget->ticks;
    if (search->scarce_atoms < COUNTING_THRESHOLD || start < search->next_count ||
        sat_conflicts(search->sat) == search->conflicts_at_count)
        return true;
    bool consistent = count_values(search, false, conflict);
    if (!consistent)
        search->count_backoff = 0;
    else if (search->count_backoff < LARGEST_BACKOFF)
        search->count_backoff = 2 * search->count_backoff + 1;
    search->next_count = budget->ticks + search->count_backoff * (budget->ticks - start);
    search->conflicts_at_count = sat_conflicts(search->sat);
    return consistent;
}

static bool propagate(void *data, bool complete, literal_vector *conflict)
{
    search *search = data;
    uint32_t assigned = sat_trail(search->sat)->size;
    if (!egraph_propagate(&search->graph, conflict) ||
        !egraph_check_acyclic(&search->graph, complete, conflict))
        return false;
    return complete || sat_trail(search->sat)->size > assigned || count_if_due(search, conflict);
}

static void explain(void *data, sat_literal implied, literal_vector *reason)
{
    egraph *graph = &((search *)data)->graph;
    egraph_explain_atom(graph, egraph_atom_of(graph, implied), reason);
}

static void open_level(void *data)
{
    egraph_open_level(&((search *)data)->graph);
}

static void backtrack(void *data, uint32_t level)
{
    egraph_backtrack(&((search *)data)->graph, level);
}

search *search_new(arena *arena, store *store)
{
    search *engine = ARENA_NEW(arena, search);
    engine->arena = arena;
    engine->store = store;
    engine->sat = sat_new(arena);
    sat_attach(engine->sat, (sat_theory){engine, propagate, explain, open_level, backtrack});
    egraph_init(&engine->graph, arena, store, engine->sat);
    arena_init_inside(&engine->round_memory, arena);
    return engine;
}

void search_suggest(search *engine, term *formula)
{
    sat_restart(engine->sat);
    sat_decide_first(engine->sat, literal_of(engine, formula));
}

void search_push(search *engine)
{
    sat_push(engine->sat);
    VECTOR_PUSH(engine->arena, engine->scopes,
                (search_scope){egraph_save(&engine->graph), engine->encoded.size,
                               engine->lemma_subjects.size, engine->noted_sorts.size,
                               engine->domains.size, engine->domain_values.size,
                               engine->groups.size, engine->fin_atoms, engine->scarce_atoms,
                               engine->has_narrowed});
    engine->has_narrowed = false;
}

static void forget_nodes(search *search, const search_scope *scope)
{
    while (search->encoded.size > scope->encoded) {
        encoding_change last = VECTOR_POP(search->encoded);
        *last.entry = last.before;
    }
    while (search->lemma_subjects.size > scope->lemma_subjects) {
        const lemma *last = &VECTOR_POP(search->lemma_subjects);
        last->subject->lemmas &= (uint8_t) ~(1 << last->kind);
    }
    while (search->noted_sorts.size > scope->noted_sorts) {
        uint32_t last = VECTOR_POP(search->noted_sorts);
        sort_nodes *nodes = &search->by_sort.at[last / 2];
        *(last % 2 ? &nodes->only_infinite : &nodes->only_value) = NULL;
    }
}

void search_pop(search *engine)
{
    search_scope scope = VECTOR_POP(engine->scopes);
    sat_pop(engine->sat);
    forget_nodes(engine, &scope);
    egraph_restore(&engine->graph, scope.graph);
    engine->domains.size = scope.domains;
    engine->domain_values.size = scope.domain_values;
    engine->groups.size = scope.groups;
    engine->fin_atoms = scope.fin_atoms;
    engine->has_narrowed = scope.has_narrowed;
    engine->scarce_atoms = scope.scarce_atoms;
    if (engine->counted_atoms > scope.scarce_atoms)
        engine->counted_atoms = scope.scarce_atoms;
}

static void count_without_decisions(search *search)
{
    budget *budget = search->store->budget;
    uint64_t start = budget->ticks;
    if (!sat_settle(search->sat))
        return;
    search->counted_atoms = search->scarce_atoms;
    search->premises.size = 0;
    search->may_retry_count = false;
    if (!count_values(search, true, &search->premises)) {
        statistics_add(&budget->statistics, "search.refuted-by-counting", 1);
        search->lemmas.size = 0;
        sat_refute(search->sat);
    }
    search->has_hinted |= search->lemmas.size > 0;
    add_requested_lemmas(search);
    search->retry_after = RETRY_SHARE * (budget->ticks - start);
}

/* Again only after the problem has grown by a share, so that many small checks stay cheap. */
static void count_if_grown(search *search)
{
    if (search->scarce_atoms <
        COUNTING_THRESHOLD + search->counted_atoms + search->counted_atoms / 4)
        return;
    search->count_retries = 0;
    count_without_decisions(search);
}

static void retry_count_if_due(search *search, uint64_t ticks_searched)
{
    if (search->retry_after > ticks_searched) {
        search->retry_after -= ticks_searched;
    } else if (search->may_retry_count && search->count_retries < MOST_RETRIES) {
        search->count_retries++;
        count_without_decisions(search);
    }
}

/* Each check relies on those before it having asked for nothing. */
static bool passes_final_checks(search *search)
{
    arena_free(&search->round_memory);
    search->classes = classes_of(&search->round_memory, &search->graph);
    if (search->fin_atoms)
        check_finiteness(search);
    if (search->lemmas.size == 0)
        check_bisimilar(search);
    if (search->lemmas.size == 0)
        check_shortage(search);
    return search->lemmas.size == 0;
}

/* Stops now and then for new atoms, which can be made only while no decision stands. */
static verdict find_assignment(search *search, uint64_t tick_limit)
{
    const budget *budget = search->store->budget;
    for (uint64_t stretch = FIRST_STRETCH + 64 * (uint64_t)search->graph.atoms.size;;
         stretch += stretch / 8) {
        uint64_t pause = budget_tick_in(budget, stretch);
        verdict answer = sat_solve(search->sat, search->assumptions.at, search->assumptions.size,
                                   pause < tick_limit ? pause : tick_limit);
        if (answer != VERDICT_UNKNOWN || budget->ticks > tick_limit)
            return answer;
        egraph_add_shortcuts(&search->graph);
        narrow_differences(search);
        count_if_grown(search);
        retry_count_if_due(search, stretch);
    }
}

verdict search_solve(search *engine, term *const *assumptions, uint32_t count, uint64_t ticks)
{
    budget *budget = engine->store->budget;
    uint64_t conflicts = sat_conflicts(engine->sat);
    sat_restart(engine->sat);
    engine->assumptions.size = 0;
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(engine->arena, engine->assumptions, literal_of(engine, assumptions[i]));
    engine->has_hinted = engine->scarce_atoms < COUNTING_THRESHOLD;
    count_if_grown(engine);

    uint64_t limit = budget_tick_in(budget, ticks);
    uint64_t rounds = 1;
    verdict answer = find_assignment(engine, limit);
    for (; answer == VERDICT_SAT && !passes_final_checks(engine); rounds++) {
        add_requested_lemmas(engine);
        answer = find_assignment(engine, limit);
    }
    statistics_add(&budget->statistics, "search.rounds", rounds);
    statistics_add(&budget->statistics, "search.conflicts", sat_conflicts(engine->sat) - conflicts);
    return answer;
}

bool search_failed(const search *engine, uint32_t index)
{
    return sat_failed(engine->sat, engine->assumptions.at[index]);
}
