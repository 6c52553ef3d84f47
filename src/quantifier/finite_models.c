#include "quantifier/finite_models.h"

#include "preprocess/sort_bounds.h"
#include "quantifier/rounds.h"
#include "term/utilities.h"
#include "term/walk.h"

/* A choice that is neither refuted nor confirmed in its turn waits behind this many more values. */
enum { POSTPONEMENT = 2 };

typedef struct {
    uint32_t *sizes;
    uint32_t priority;
} choice;

struct sizing {
    const knowledge *known;
    arena *arena;
    sort_vector sorts;
    VECTOR(choice) open;
    map seen;
    bool abandoned; /* some choice was dropped without a refutation */
};

static void add_reached_sorts(sizing *sizing, sort *start, map *seen)
{
    budget_descend(sizing->arena->budget);
    if (!start->facts.has_uninterpreted || !map_add(sizing->arena, seen, start->id))
        return;
    if (start->kind == SORT_UNINTERPRETED)
        VECTOR_PUSH(sizing->arena, sizing->sorts, start);
    for (uint32_t i = 0; i < start->constructor_count; i++)
        for (uint32_t j = 0; j < start->constructors[i]->arity; j++)
            add_reached_sorts(sizing, start->constructors[i]->domain[j], seen);
}

static void add_quantified_sorts(sizing *sizing, term *const *roots, uint32_t count, map *seen)
{
    term_vector parts = term_subterms(sizing->arena, roots, count, TERM_HAS_QUANTIFIER);
    VECTOR_EACH (part, parts)
        for (uint32_t i = 0; (*part)->kind == TERM_EXISTS && i < (*part)->binder->count; i++)
            add_reached_sorts(sizing, (*part)->binder->variables[i]->sort, seen);
}

/* Adds the choice that has one more value in each sort that `grows`. */
static void add_choice(sizing *sizing, const uint32_t *smaller, const bool *grows)
{
    choice larger = {ARENA_ARRAY(sizing->arena, uint32_t, sizing->sorts.size), 0};
    uint64_t key = 0;
    for (uint32_t i = 0; i < sizing->sorts.size; i++) {
        larger.sizes[i] = (smaller ? smaller[i] : 0) + (!grows || grows[i]);
        larger.priority += larger.sizes[i];
        key = key_mix(key, larger.sizes[i]);
    }
    if (map_add(sizing->arena, &sizing->seen, key))
        VECTOR_PUSH(sizing->arena, sizing->open, larger);
}

sizing *sizing_new(const knowledge *known)
{
    sizing *made = ARENA_NEW(known->arena, sizing);
    *made = (sizing){known, .arena = known->arena};
    map seen = {0};
    add_quantified_sorts(made, known->formulas.at, known->formulas.size, &seen);
    VECTOR_EACH (function, known->functions)
        add_quantified_sorts(made, &(*function)->definition.body, 1, &seen);
    add_choice(made, NULL, NULL);
    return made->sorts.size > 0 ? made : NULL;
}

/* Of equals the newest, which follows one line of growth to its end. */
static choice take_next(sizing *sizing)
{
    choice *best = sizing->open.at;
    VECTOR_EACH (each, sizing->open)
        if (each->priority <= best->priority)
            best = each;
    choice taken = *best;
    *best = VECTOR_POP(sizing->open);
    return taken;
}

/* Without `bounded`, for every sort. */
static sort_bounds bounds_of(const sizing *sizing, arena *arena, const uint32_t *sizes,
                             const bool *bounded)
{
    sort_bounds bounds = {0};
    for (uint32_t i = 0; i < sizing->sorts.size; i++)
        if (!bounded || bounded[i])
            VECTOR_PUSH(arena, bounds, (sort_bound){sizing->sorts.at[i], sizes[i]});
    return bounds;
}

typedef struct {
    const sizing *sizing;
    const ledger *refuted;
    const uint32_t *sizes;
    bool *needed;
    uint64_t ticks;
} blame;

static bool is_still_refuted(const blame *blame)
{
    const knowledge *known = blame->sizing->known;
    arena *scratch = arena_open(known->store->budget);
    sorts_bound(scratch, known->store,
                bounds_of(blame->sizing, scratch, blame->sizes, blame->needed));
    ground *solver = ground_new(scratch, known->store, &known->settings);
    VECTOR_EACH (lemma, blame->refuted->asserted)
        ground_assert(solver, *lemma);
    verdict verdict = ground_check(solver, NULL, 0, blame->ticks, scratch).verdict;
    arena_close(scratch);
    return verdict == VERDICT_UNSAT;
}

static void lift_needless_bounds(blame *blame, uint32_t first, uint32_t count)
{
    memset(blame->needed + first, false, count);
    if (is_still_refuted(blame))
        return;
    memset(blame->needed + first, true, count);
    if (count == 1)
        return;
    lift_needless_bounds(blame, first, count / 2);
    lift_needless_bounds(blame, first + count / 2, count - count / 2);
}

static void grow_blamed_sorts(sizing *sizing, const ledger *refuted, const uint32_t *sizes,
                              uint64_t ticks)
{
    uint32_t count = sizing->sorts.size;
    blame blame = {sizing, refuted, sizes, ARENA_ARRAY(refuted->arena, bool, count), ticks};
    lift_needless_bounds(&blame, 0, count);
    bool *grows = ARENA_ARRAY(refuted->arena, bool, count);
    for (uint32_t i = 0; i < count; i++) {
        grows[i] = true;
        if (blame.needed[i])
            add_choice(sizing, sizes, grows);
        grows[i] = false;
    }
}

static outcome try_choice(sizing *sizing, choice tried, uint64_t ticks)
{
    store_mark before = store_save(sizing->known->store);
    arena *scratch = arena_open(sizing->arena->budget);
    sorts_bound(scratch, sizing->known->store, bounds_of(sizing, scratch, tried.sizes, NULL));
    rounds *rounds = rounds_new(sizing->known, scratch, AIM_MODEL);
    rounds->ledger->is_bounded = true;
    outcome result = rounds_run(rounds, ticks);
    statistics_add(&scratch->budget->statistics, "sort sizes tried", 1);
    if (result.verdict == VERDICT_UNSAT) {
        grow_blamed_sorts(sizing, rounds->ledger, tried.sizes, ticks);
    } else if (result.verdict == VERDICT_UNKNOWN) {
        sizing->abandoned |= rounds->stuck;
        tried.priority += POSTPONEMENT;
        if (!rounds->stuck)
            VECTOR_PUSH(sizing->arena, sizing->open, tried);
        add_choice(sizing, tried.sizes, NULL);
    } else {
        result.model->bounds = bounds_of(sizing, result.model->arena, tried.sizes, NULL);
    }
    arena_close(scratch);
    if (result.verdict != VERDICT_SAT)
        store_restore(sizing->known->store, before);
    return result;
}

outcome sizing_run(sizing *sizing, uint64_t ticks)
{
    budget *budget = sizing->arena->budget;
    for (uint64_t end = budget->ticks + ticks; sizing->open.size > 0 && budget->ticks < end;) {
        outcome result = try_choice(sizing, take_next(sizing), ticks);
        if (result.verdict == VERDICT_SAT)
            return (outcome){VERDICT_SAT, "finite sorts", .model = result.model};
    }
    bool refuted = sizing->open.size == 0 && !sizing->abandoned;
    return (outcome){refuted ? VERDICT_UNSAT : VERDICT_UNKNOWN, .engine = "finite sorts"};
}

bool sizing_is_exhausted(const sizing *sizing)
{
    return sizing->open.size == 0;
}
