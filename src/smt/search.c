/* The CDCL(T) loop, and its scopes. */
#include "smt/check.h"
#include "smt/state.h"

/* The search runs for so many ticks, and so many more for each atom, before it first pauses for
 * inprocessing; each stretch is longer by a share. Shorter stretches find what counting and new
 * atoms can give sooner, and cost more restarts. */
enum { FIRST_STRETCH = 1 << 17, STRETCH_PER_ATOM = 64, STRETCH_GROWTH = 8 };

search *search_with_theories(arena *arena, store *store, const theory *const *table, uint32_t count)
{
    smt *core = ARENA_NEW(arena, smt);
    core->arena = arena;
    core->store = store;
    core->sat = sat_new(arena);
    sat_attach(core->sat, smt_as_sat_theory(core));
    egraph_init(&core->graph, arena, store, core->sat);
    core->relevancy.graph = &core->graph;
    arena_init_inside(&core->check_memory, arena);
    for (uint32_t i = 0; i < count; i++)
        smt_list_theory(core, table[i]);
    return core;
}

void search_suggest(search *engine, term *formula)
{
    sat_restart(engine->sat);
    sat_decide_first(engine->sat, smt_literal(engine, formula));
}

void search_push(search *engine)
{
    sat_push(engine->sat);
    if (engine->gates)
        circuit_push(engine->gates);
    VECTOR_PUSH(engine->arena, engine->scopes,
                (smt_scope){
                    .graph = egraph_save(&engine->graph),
                    .relevancy = relevancy_save(&engine->relevancy),
                    .encoded = engine->encoded.size,
                    .watched = engine->watched.size,
                    .attached = engine->attached.size,
                    .named = engine->named.size,
                    .single_valued = engine->single_valued.size,
                    .groups = engine->groups.size,
                    .assignments = engine->assignments,
                    .countable_constraints = engine->countable_constraints,
                });
    THEORIES_EACH (each, engine)
        if (each->table->push)
            each->table->push(each->self);
}

void search_pop(search *engine)
{
    smt_scope scope = VECTOR_POP(engine->scopes);
    sat_pop(engine->sat);
    if (engine->gates)
        circuit_pop(engine->gates);
    relevancy_restore(&engine->relevancy, scope.relevancy);
    smt_pop_theories(engine);
    while (engine->encoded.size > scope.encoded) {
        encoding_change last = VECTOR_POP(engine->encoded);
        *last.entry = last.before;
    }
    while (engine->watched.size > scope.watched)
        engine->watches.at[VECTOR_POP(engine->watched)].watcher = 0;
    smt_forget_nodes(engine, &scope);
    egraph_restore(&engine->graph, scope.graph);
    backlog_clear(&engine->missed);
    engine->groups.size = scope.groups;
    VECTOR_EACH (group, engine->groups)
        if (group->named_below > sat_variable_count(engine->sat))
            group->named_below = 0;
    engine->assignments = scope.assignments;
    engine->countable_constraints = scope.countable_constraints;
    engine->has_conflict = false;
}

void smt_request_restart(smt *core)
{
    core->wants_restart = true;
}

static void add_chain_atoms(smt *core)
{
    egraph *graph = &core->graph;
    VECTOR_EACH (key, graph->wanted_chains)
        smt_equality(core, graph->nodes.at[*key >> 32], graph->nodes.at[(uint32_t)*key]);
    graph->wanted_chains.size = 0;
}

static void inprocess(smt *core, bool is_first)
{
    sat_restart(core->sat);
    if (!is_first)
        add_chain_atoms(core);
    THEORIES_EACH (each, core)
        if (each->table->inprocess && sat_settle(core->sat))
            each->table->inprocess(each->self, is_first);
    if (!is_first && core->groups.size && sat_settle(core->sat))
        smt_link_groups(core);
    SELF_CHECK(smt_has_news(core) || egraph_is_closed(&core->graph), "the e-graph is not closed");
}

static verdict run(smt *core, uint64_t ticks, uint64_t *rounds)
{
    const budget *budget = core->store->budget;
    uint64_t limit = budget_tick_in(budget, ticks);
    uint64_t stretch = FIRST_STRETCH + STRETCH_PER_ATOM * (uint64_t)core->graph.atoms.size;
    uint64_t pause = budget_tick_in(budget, stretch);
    for (;;) {
        verdict answer = sat_resume(core->sat, core->assumptions.at, core->assumptions.size,
                                    pause < limit ? pause : limit);
        if (answer == VERDICT_UNSAT || (answer == VERDICT_SAT && smt_final_check(core)))
            return answer;
        if (answer == VERDICT_SAT) {
            ++*rounds;
            /* A conflict that is still to be learned from must not be lost. */
            if (core->wants_restart && !core->has_conflict)
                sat_restart(core->sat);
            core->wants_restart = false;
        }
        if (budget->ticks > limit && !core->has_conflict)
            return VERDICT_UNKNOWN;
        if (answer == VERDICT_UNKNOWN) {
            inprocess(core, false);
            stretch += stretch / STRETCH_GROWTH;
            pause = budget_tick_in(budget, stretch);
        }
    }
}

verdict search_solve(search *engine, term *const *assumptions, uint32_t count, uint64_t ticks)
{
    statistics *statistics = &engine->store->budget->statistics;
    uint64_t conflicts = sat_conflicts(engine->sat);
    sat_restart(engine->sat);
    engine->assumptions.size = 0;
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(engine->arena, engine->assumptions, smt_literal(engine, assumptions[i]));
    inprocess(engine, true);

    uint64_t rounds = 1;
    verdict answer = run(engine, ticks, &rounds);
    statistics_add(statistics, "search.rounds", rounds);
    statistics_add(statistics, "search.conflicts", sat_conflicts(engine->sat) - conflicts);
    THEORIES_EACH (each, engine)
        if (each->table->report)
            each->table->report(each->self);
    return answer;
}

const char *search_gave_up(const search *engine)
{
    return engine->gave_up;
}

bool search_failed(const search *engine, uint32_t index)
{
    return sat_failed(engine->sat, engine->assumptions.at[index]);
}
