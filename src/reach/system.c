#include "reach/system.h"

#include "term/walk.h"

/* The ticks for finding the chain, for the rules and for the measures: so many each, and more for
 * each term. Doubling them serves steps with twice the cases, and delays the other engines. */
enum { SPARE_TICKS = 1 << 19, TICKS_PER_TERM = 1000 };

/* Stages are mostly alike, so after this many with too many rules the others are not tried. Each
 * may take this fraction of the ticks. */
enum { MOST_FAILURES = 4 };

typedef struct {
    store *store;
    arena *arena;
    const term_vector *conjuncts;
    transition_system *system;
    stage_rules *rules;
    uint32_t stage; /* whose rules are being found */
} system_builder;

static expression_vector *compile_all(tree_space *space, map *memo, const term_vector *lists,
                                      uint32_t count)
{
    expression_vector *compiled = ARENA_ARRAY(space->arena, expression_vector, count);
    for (uint32_t i = 0; i < count; i++)
        VECTOR_EACH (source, lists[i])
            VECTOR_PUSH(space->arena, compiled[i], expression_compile(space, memo, *source));
    return compiled;
}

static void find_chain(void *data)
{
    system_builder *builder = data;
    transition_system *system = builder->system;
    system->chain = chain_find(builder->store, builder->arena, &system->sorts, builder->conjuncts);
}

static void find_rules(void *data)
{
    system_builder *builder = data;
    transition_system *system = builder->system;
    stage_rules *found = &builder->rules[builder->stage];
    expression_vector both = {0};
    for (uint32_t cut = builder->stage; cut <= builder->stage + 1; cut++)
        VECTOR_EACH (constant, system->cuts[cut])
            VECTOR_PUSH(builder->arena, both, *constant);
    stage_task task = {&system->stages[builder->stage], NULL, &both, &(state_policy){0}};
    state_vector solutions = {0};
    narrow_stage(system->space, task, NULL, &solutions);
    uint32_t kept = 0;
    VECTOR_EACH (rule, solutions)
        if ((*rule)->place >= kept || solutions.at[(*rule)->place] != *rule) {
            (*rule)->place = kept;
            solutions.at[kept++] = *rule;
        }
    solutions.size = kept;
    *found = (stage_rules){true, system->cuts[builder->stage].size, solutions};
    system->is_refuted |= kept == 0;
}

/* Those that were bounded before the ticks ran out stay. */
static void find_measures(void *data)
{
    system_builder *builder = data;
    transition_system *system = builder->system;
    uint32_t length = system->chain.length;
    measure_vector guesses = measures_guess(system->space, &system->sorts, builder->rules, length);
    for (uint32_t i = 0; i < guesses.size && !system->is_refuted; i++) {
        if (measure_bound(&guesses.at[i], &system->sorts, builder->rules, length))
            VECTOR_PUSH(builder->arena, system->measures, guesses.at[i]);
        else
            system->is_refuted = true;
    }
}

static void analyse(system_builder *builder, uint64_t ticks)
{
    budget *budget = builder->store->budget;
    uint32_t length = builder->system->chain.length;
    builder->rules = ARENA_ARRAY(builder->arena, stage_rules, length);
    uint64_t end = budget_tick_in(budget, ticks);
    for (; builder->stage < length && budget->ticks < end; builder->stage++)
        budget_attempt(budget, ticks / MOST_FAILURES, find_rules, builder);
    space_reset(builder->system->space);
    budget_attempt(budget, ticks, find_measures, builder);
}

/* The number of terms, or 0 unless some sort is recursive and all trees are finite. */
static uint64_t size_if_suitable(store *store, const term_vector *conjuncts)
{
    arena *scratch = arena_open(store->budget);
    term_vector terms = term_subterms(scratch, conjuncts->at, conjuncts->size, 0);
    bool recurs = false;
    bool is_finite = true;
    VECTOR_EACH (each, terms) {
        recurs |= (*each)->sort->facts.recursive;
        is_finite &= (*each)->sort->facts.infinite_count == 0;
    }
    arena_close(scratch);
    return recurs && is_finite ? terms.size : 0;
}

transition_system *transition_system_find(store *store, arena *arena, const term_vector *conjuncts)
{
    uint64_t size = size_if_suitable(store, conjuncts);
    if (size == 0)
        return NULL;
    uint64_t ticks = SPARE_TICKS + TICKS_PER_TERM * size;
    transition_system *system = ARENA_NEW(arena, transition_system);
    system->sorts.arena = arena;
    system_builder builder = {store, arena, conjuncts, .system = system};
    if (!budget_attempt(store->budget, ticks, find_chain, &builder) || system->chain.length == 0)
        return NULL;
    system->space = tree_space_new(arena, store);
    map memo = {0};
    system->stages = compile_all(system->space, &memo, system->chain.stages, system->chain.length);
    system->cuts = compile_all(system->space, &memo, system->chain.cuts, system->chain.length + 1);
    analyse(&builder, ticks);
    return system;
}
