#include "quantifier/finite_models.h"

#include "preprocess/sort_bounds.h"
#include "quantifier/instantiation.h"
#include "quantifier/prover_state.h"
#include "term/utilities.h"
#include "term/walk.h"

/* A choice that is neither refuted nor confirmed in its turn waits behind this many more values.
 * More reaches large models sooner, and a small one that is hard to find later. */
enum { POSTPONEMENT = 2 };

typedef struct {
    uint32_t *sizes;
    uint32_t priority;
} size_choice;

struct finite_model_search {
    const specification *spec;
    arena *arena;
    sort_vector sorts;
    VECTOR(size_choice) open;
    map seen;
    bool abandoned; /* some choice was dropped without a refutation */
};

static void add_reached_sorts(finite_model_search *search, sort *start, map *seen)
{
    budget_descend(search->arena->budget);
    if (!start->facts.has_uninterpreted || !map_add(search->arena, seen, start->id))
        return;
    if (start->kind == SORT_UNINTERPRETED)
        VECTOR_PUSH(search->arena, search->sorts, start);
    if (start->kind == SORT_ARRAY) {
        add_reached_sorts(search, start->index, seen);
        add_reached_sorts(search, start->element, seen);
    }
    for (uint32_t i = 0; i < start->constructor_count; i++)
        for (uint32_t j = 0; j < start->constructors[i]->arity; j++)
            add_reached_sorts(search, start->constructors[i]->domain[j], seen);
}

static void add_quantified_sorts(finite_model_search *search, term *const *roots, uint32_t count,
                                 map *seen)
{
    term_vector parts = term_subterms(search->arena, roots, count, TERM_HAS_QUANTIFIER);
    VECTOR_EACH (part, parts)
        for (uint32_t i = 0; (*part)->kind == TERM_EXISTS && i < (*part)->binder->count; i++)
            add_reached_sorts(search, (*part)->binder->variables[i]->sort, seen);
}

/* Adds the choice that has one more value in each sort that `grows`. */
static void add_choice(finite_model_search *search, const uint32_t *smaller, const bool *grows)
{
    size_choice larger = {ARENA_ARRAY(search->arena, uint32_t, search->sorts.size), 0};
    uint64_t key = 0;
    for (uint32_t i = 0; i < search->sorts.size; i++) {
        larger.sizes[i] = (smaller ? smaller[i] : 0) + (!grows || grows[i]);
        larger.priority += larger.sizes[i];
        key = key_mix(key, larger.sizes[i]);
    }
    if (map_add(search->arena, &search->seen, key))
        VECTOR_PUSH(search->arena, search->open, larger);
}

finite_model_search *finite_models_new(const specification *spec)
{
    finite_model_search *made = ARENA_NEW(spec->arena, finite_model_search);
    *made = (finite_model_search){spec, .arena = spec->arena};
    map seen = {0};
    add_quantified_sorts(made, spec->formulas.at, spec->formulas.size, &seen);
    VECTOR_EACH (function, spec->functions)
        add_quantified_sorts(made, &(*function)->definition.body, 1, &seen);
    add_choice(made, NULL, NULL);
    return made->sorts.size > 0 ? made : NULL;
}

/* Break ties by the newest size vector, so that the search is depth-first. */
static size_choice take_next(finite_model_search *search)
{
    size_choice *best = search->open.at;
    VECTOR_EACH (each, search->open)
        if (each->priority <= best->priority)
            best = each;
    size_choice taken = *best;
    *best = VECTOR_POP(search->open);
    return taken;
}

/* Without `bounded`, for every sort. */
static sort_bounds bounds_of(const finite_model_search *search, arena *arena, const uint32_t *sizes,
                             const bool *bounded)
{
    sort_bounds bounds = {0};
    for (uint32_t i = 0; i < search->sorts.size; i++)
        if (!bounded || bounded[i])
            VECTOR_PUSH(arena, bounds, (sort_bound){search->sorts.at[i], sizes[i]});
    return bounds;
}

typedef struct {
    const finite_model_search *search;
    const prover *refuted;
    const uint32_t *sizes;
    bool *needed;
    uint64_t ticks;
} bound_minimiser;

static bool is_still_refuted(const bound_minimiser *core)
{
    const specification *spec = core->search->spec;
    arena *scratch = arena_open(spec->store->budget);
    sorts_bound(scratch, spec->store, bounds_of(core->search, scratch, core->sizes, core->needed));
    verdict verdict = prover_replay(core->refuted, scratch, core->ticks);
    arena_close(scratch);
    return verdict == VERDICT_UNSAT;
}

static void lift_needless_bounds(bound_minimiser *core, uint32_t first, uint32_t count)
{
    memset(core->needed + first, false, count);
    if (is_still_refuted(core))
        return;
    memset(core->needed + first, true, count);
    if (count == 1)
        return;
    lift_needless_bounds(core, first, count / 2);
    lift_needless_bounds(core, first + count / 2, count - count / 2);
}

static void grow_needed_sorts(finite_model_search *search, const prover *refuted,
                              const uint32_t *sizes, uint64_t ticks)
{
    uint32_t count = search->sorts.size;
    bound_minimiser core = {search, refuted, sizes, ARENA_ARRAY(refuted->arena, bool, count),
                            ticks};
    lift_needless_bounds(&core, 0, count);
    bool *grows = ARENA_ARRAY(refuted->arena, bool, count);
    for (uint32_t i = 0; i < count; i++) {
        grows[i] = true;
        if (core.needed[i])
            add_choice(search, sizes, grows);
        grows[i] = false;
    }
}

static outcome try_choice(finite_model_search *search, size_choice tried, uint64_t ticks)
{
    store_mark before = store_save(search->spec->store);
    arena *scratch = arena_open(search->arena->budget);
    sorts_bound(scratch, search->spec->store, bounds_of(search, scratch, tried.sizes, NULL));
    instantiation *attempt = instantiation_new(search->spec, scratch, AIM_FINITE_MODEL);
    outcome result = instantiation_run(attempt, ticks);
    bool is_stuck = instantiation_is_exhausted(attempt);
    statistics_add(&scratch->budget->statistics, "sort sizes tried", 1);
    if (result.verdict == VERDICT_UNSAT) {
        grow_needed_sorts(search, instantiation_prover(attempt), tried.sizes, ticks);
    } else if (result.verdict == VERDICT_UNKNOWN) {
        search->abandoned |= is_stuck;
        tried.priority += POSTPONEMENT;
        if (!is_stuck)
            VECTOR_PUSH(search->arena, search->open, tried);
        add_choice(search, tried.sizes, NULL);
    } else {
        result.model->bounds = bounds_of(search, result.model->arena, tried.sizes, NULL);
    }
    arena_close(scratch);
    if (result.verdict != VERDICT_SAT) {
        arena_free(search->spec->round); /* a candidate may hold the terms that go now */
        store_restore(search->spec->store, before);
    }
    return result;
}

outcome finite_models_run(finite_model_search *search, uint64_t ticks)
{
    budget *budget = search->arena->budget;
    for (uint64_t end = budget->ticks + ticks; search->open.size > 0 && budget->ticks < end;) {
        outcome result = try_choice(search, take_next(search), ticks);
        if (result.verdict == VERDICT_SAT)
            return (outcome){VERDICT_SAT, "finite sorts", .model = result.model};
    }
    bool refuted = search->open.size == 0 && !search->abandoned;
    return (outcome){refuted ? VERDICT_UNSAT : VERDICT_UNKNOWN, .engine = "finite sorts"};
}

bool finite_models_are_exhausted(const finite_model_search *search)
{
    return search->open.size == 0;
}
