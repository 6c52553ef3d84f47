#include "reach/system.h"

#include "reach/naming.h"
#include "term/utilities.h"

/* The ticks for the rules and for the measures: so many each, and more for each term. Doubling them
 * serves steps with twice the cases, and delays the other engines. Every problem pays for the look
 * for a chain, so that gets a fraction. */
enum { SPARE_TICKS = 1 << 19, TICKS_PER_TERM = 1000, CHAIN_FRACTION = 4 };

/* One stage may take this fraction of the ticks, so a few with too many rules end the analysis.
 * Doubling it reaches more stages past those, but knows the rules of smaller ones only. */
enum { STAGE_FRACTION = 4 };

typedef struct {
    store *store;
    arena *arena;
    const term_vector *conjuncts;
    transition_system *system;
    named_states named;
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
    if (system->chain.length > 0)
        return;
    builder->named = states_name(builder->store, builder->arena, builder->conjuncts);
    system->chain =
        chain_find(builder->store, builder->arena, &system->sorts, &builder->named.conjuncts);
}

static void restore_named_terms(system_builder *builder)
{
    const stage_chain *chain = &builder->system->chain;
    for (uint32_t cut = 0; cut <= chain->length; cut++)
        VECTOR_EACH (live, chain->cuts[cut])
            if (map_has(&builder->named.meanings, (*live)->id))
                *live = map_get(&builder->named.meanings, (*live)->id);
}

/* The stage, with constants that depend only on their sorts and on their places in it. */
static term *standardised_stage(system_builder *builder, arena *scratch, map *variables,
                                uint32_t stage)
{
    store *store = builder->store;
    const stage_chain *chain = &builder->system->chain;
    term *formula = term_and(store, chain->stages[stage].at, chain->stages[stage].size);
    term_vector constants = {0};
    map seen = {0};
    term_vector parts = term_subterms(scratch, &formula, 1, TERM_HAS_CONSTANT);
    const term_vector *lists[] = {&chain->cuts[stage], &chain->cuts[stage + 1], &parts};
    for (uint32_t i = 0; i < 3; i++)
        VECTOR_EACH (each, *lists[i])
            if (term_is_constant(*each) && map_add(scratch, &seen, (*each)->id))
                VECTOR_PUSH(scratch, constants, *each);
    return term_standardised(store, scratch, variables, formula, constants);
}

/* Whether the two have the same sorts live, and pass on the same places unchanged. */
static bool have_like_cuts(const stage_chain *chain, uint32_t stage, uint32_t other)
{
    for (uint32_t side = 0; side < 2; side++) {
        const term_vector *cut = &chain->cuts[stage + side];
        const term_vector *rival = &chain->cuts[other + side];
        if (cut->size != rival->size)
            return false;
        for (uint32_t i = 0; i < cut->size; i++)
            if (cut->at[i]->sort != rival->at[i]->sort ||
                term_position(chain->cuts[stage].at, chain->cuts[stage].size, cut->at[i]) !=
                    term_position(chain->cuts[other].at, chain->cuts[other].size, rival->at[i]))
                return false;
    }
    return true;
}

static void find_typical_stages(void *data)
{
    system_builder *builder = data;
    const stage_chain *chain = &builder->system->chain;
    arena *scratch = arena_open(builder->store->budget);
    map variables = {0};
    const term *middle = standardised_stage(builder, scratch, &variables, chain->length / 2);
    for (uint32_t stage = 0; stage < chain->length; stage++) {
        uint64_t width = chain->cuts[stage].size;
        budget_tick(builder->store->budget, width * width);
        builder->system->is_typical[stage] =
            have_like_cuts(chain, stage, chain->length / 2) &&
            standardised_stage(builder, scratch, &variables, stage) == middle;
    }
    arena_close(scratch);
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
    builder->system->is_typical = ARENA_ARRAY(builder->arena, bool, length);
    budget_attempt(budget, ticks, find_typical_stages, builder);
    uint64_t end = budget_tick_in(budget, ticks);
    for (; builder->stage < length && budget->ticks < end; builder->stage++)
        budget_attempt(budget, ticks / STAGE_FRACTION, find_rules, builder);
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
    if (!budget_attempt(store->budget, ticks / CHAIN_FRACTION, find_chain, &builder) ||
        system->chain.length == 0)
        return NULL;
    system->space = tree_space_new(arena, store);
    map memo = {0};
    system->stages = compile_all(system->space, &memo, system->chain.stages, system->chain.length);
    system->cuts = compile_all(system->space, &memo, system->chain.cuts, system->chain.length + 1);
    analyse(&builder, ticks);
    restore_named_terms(&builder);
    return system;
}
