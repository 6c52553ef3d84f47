#include "reach/reach.h"

#include "reach/meet.h"

/* The two sides alternate in slices of at least so many ticks. Doubling it lets a side that is
 * hopeless waste more at the start; halving it restarts more expansions. */
enum { FIRST_SLICE = 1 << 14 };

/* It gives up at so many states, or at a quarter of the memory limit; a state takes about so many
 * bytes. Doubling the first goes about one step further from each end. */
enum { MOST_STATES = 1500000, BYTES_PER_STATE = 256, MEMORY_FRACTION = 4 };

/* The growth of smaller layers says little. Doubling this doubles the time that a hopeless search
 * has at its full share. */
enum { TELLING_LAYER = 256 };

/* False traces come in families, so few are tried. Each costs a search. */
enum { MOST_TRACES = 4 };

/* All layers from one end. The last whole one is at `cut`, and the one after it is being made. */
typedef struct {
    state_vector states;
    index_vector parents;
    uint32_t cut;
    uint32_t first, end; /* of the whole layer */
    uint32_t next;       /* to be expanded */
    uint32_t layer;      /* a number for the one being made, to mark its states */
    uint32_t earlier[2]; /* the sizes of the two layers before the whole one */
    uint64_t spent, slice;
} search_side;

struct reach {
    transition_system *system;
    search_side sides[2]; /* from the first cut, and from the last */
    uint32_t working;     /* the side whose slice it is */
    uint32_t layers;
    state_policy policy;
    state_vector solutions;
    meeting_vector meetings;
    uint32_t traces;
    bool has_met;
    bool is_promising;
};

static void begin(reach *engine)
{
    tree_space *space = engine->system->space;
    space_reset(space);
    symbolic_state *empty = state_save(space, 0, &engine->policy);
    for (uint32_t i = 0; i < 2; i++) {
        search_side *side = &engine->sides[i];
        side->states.size = side->parents.size = 0;
        VECTOR_PUSH(space->arena, side->states, empty);
        VECTOR_PUSH(space->arena, side->parents, 0);
        *side = (search_side){side->states,
                              side->parents,
                              i * engine->system->chain.length,
                              .end = 1,
                              .layer = ++engine->layers,
                              .slice = FIRST_SLICE};
    }
    engine->has_met = false;
    engine->is_promising = true;
    engine->traces = 0;
}

reach *reach_new(transition_system *system)
{
    reach *engine = ARENA_NEW(system->space->arena, reach);
    engine->system = system;
    engine->policy.folds = true;
    begin(engine);
    return engine;
}

/* A bound that this side implies by itself would not rule out any of its states. */
static bool is_within_bounds(transition_system *system, const symbolic_state *state, uint32_t side,
                             uint32_t cut)
{
    budget_tick(system->space->store->budget, system->measures.size / 8);
    VECTOR_EACH (each, system->measures) {
        measure_range implied = each->implied[side][cut];
        if ((implied.least < each->bounds[cut].least || implied.most > each->bounds[cut].most) &&
            !measure_admits(each, &system->sorts, state, cut))
            return false;
    }
    return true;
}

/* Ended by NULL. A state recurs in many layers, so what a typical stage makes of it is kept. */
static symbolic_state *const *successors_of(reach *engine, symbolic_state *state, uint32_t from,
                                            uint32_t to)
{
    transition_system *system = engine->system;
    uint32_t stage = from < to ? from : to;
    bool is_kept = system->is_typical[stage] && engine->policy.folds;
    symbolic_state ***kept = &state->neighbours[to < from];
    if (is_kept && *kept)
        return *kept;
    state_vector *solutions = &engine->solutions;
    stage_task task = {&system->stages[stage], &system->cuts[from], &system->cuts[to],
                       &engine->policy};
    narrow_stage(system->space, task, state, solutions);
    VECTOR_PUSH(system->space->arena, *solutions, NULL);
    if (is_kept)
        *kept = arena_copy(system->space->arena, solutions->at,
                           solutions->size * sizeof(symbolic_state *));
    return solutions->at;
}

/* After a stop the state is expanded again, and its successors that are marked are skipped. */
static void expand_state(reach *engine, search_side *side)
{
    transition_system *system = engine->system;
    arena *arena = system->space->arena;
    uint32_t direction = engine->working;
    uint32_t cut = direction ? side->cut - 1 : side->cut + 1;
    for (symbolic_state *const *each =
             successors_of(engine, side->states.at[side->next], side->cut, cut);
         *each; each++) {
        symbolic_state *state = *each;
        budget_tick(arena->budget, 1);
        if (state->layers[direction] == side->layer)
            continue;
        if (is_within_bounds(system, state, direction, cut)) {
            VECTOR_RESERVE(arena, side->parents, (size_t)side->parents.size + 1);
            VECTOR_PUSH(arena, side->states, state);
            side->parents.at[side->parents.size++] = side->next;
        }
        state->layers[direction] = side->layer;
    }
    side->next++;
}

static bool sides_touch(const reach *engine)
{
    return engine->sides[0].cut == engine->sides[1].cut;
}

static void expand_side(void *data)
{
    reach *engine = data;
    search_side *side = &engine->sides[engine->working];
    const budget *budget = engine->system->space->store->budget;
    uint64_t end = budget_tick_in(budget, side->slice / 2);
    while (side->next < side->end && budget->ticks < end)
        expand_state(engine, side);
    if (side->next < side->end)
        return;
    side->cut = engine->working ? side->cut - 1 : side->cut + 1;
    side->earlier[1] = side->earlier[0];
    side->earlier[0] = side->end - side->first;
    side->first = side->end;
    side->end = side->states.size;
    side->layer = ++engine->layers;
}

static void find_meetings(void *data)
{
    reach *engine = data;
    symbolic_state *const *sets[2];
    uint32_t sizes[2];
    for (uint32_t i = 0; i < 2; i++) {
        sets[i] = engine->sides[i].states.at + engine->sides[i].first;
        sizes[i] = engine->sides[i].end - engine->sides[i].first;
    }
    meetings_find(engine->system->space, sets, sizes, MOST_TRACES, &engine->meetings);
    engine->has_met = true;
}

/* Both sides get the same time, so the whole takes at most twice that of the best meeting point. */
static void work_for_a_slice(reach *engine, uint64_t tick_limit)
{
    budget *budget = engine->system->space->store->budget;
    uint64_t start = budget->ticks;
    engine->working = engine->sides[1].spent < engine->sides[0].spent;
    search_side *side = &engine->sides[engine->working];
    uint64_t ticks = side->slice;
    if (sides_touch(engine) && ticks < tick_limit - start)
        ticks = tick_limit - start;
    if (!budget_attempt(budget, ticks, sides_touch(engine) ? find_meetings : expand_side, engine))
        side->slice = 2 * ticks;
    side->spent += budget->ticks - start;
}

static bool has_too_many_states(const reach *engine)
{
    const tree_space *space = engine->system->space;
    size_t limit = space->store->budget->memory_limit;
    size_t states = space->states.size + (size_t)space->interned.size / 4 +
                    ((size_t)engine->sides[0].states.size + engine->sides[1].states.size) / 16;
    return states > MOST_STATES || (limit && states > limit / MEMORY_FRACTION / BYTES_PER_STATE);
}

/* Whether the layers can meet below the limit, if each side keeps the growth of its last two. */
static bool may_meet_in_time(const reach *engine)
{
    uint32_t reached = 0;
    uint32_t gap = engine->sides[1].cut - engine->sides[0].cut;
    for (uint32_t i = 0; i < 2; i++) {
        const search_side *side = &engine->sides[i];
        uint64_t last = side->end - side->first;
        if (side->earlier[1] == 0)
            continue;
        if (last < TELLING_LAYER || last <= side->earlier[1])
            return true;
        for (uint64_t size = last; size < MOST_STATES && reached < gap; reached += 2)
            size = size * last / side->earlier[1];
    }
    return reached >= gap || reached == 0;
}

bool reach_is_promising(const reach *engine)
{
    return engine->is_promising;
}

reach_result reach_run(reach *engine, uint64_t ticks)
{
    const budget *budget = engine->system->space->store->budget;
    uint64_t limit = budget_tick_in(budget, ticks);
    if (engine->system->is_refuted)
        return REACH_REFUTED;
    if (engine->has_met && ++engine->traces == engine->meetings.size) {
        if (!engine->policy.has_folded)
            return REACH_GAVE_UP;
        engine->policy = (state_policy){.folds = false};
        begin(engine);
    }
    while (!engine->has_met) {
        for (uint32_t i = 0; i < 2; i++)
            if (engine->sides[i].first == engine->sides[i].end)
                return REACH_REFUTED;
        if (has_too_many_states(engine))
            return REACH_GAVE_UP;
        bool was_promising = engine->is_promising;
        engine->is_promising = may_meet_in_time(engine);
        if (budget->ticks >= limit || was_promising != engine->is_promising)
            return REACH_UNFINISHED;
        work_for_a_slice(engine, limit);
    }
    return engine->meetings.size > 0 ? REACH_TRACE : REACH_REFUTED;
}

term_vector reach_trace(reach *engine)
{
    tree_space *space = engine->system->space;
    term_vector equations = {0};
    for (uint32_t i = 0; i < 2; i++) {
        const search_side *side = &engine->sides[i];
        uint32_t place = side->first + engine->meetings.at[engine->traces].places[i];
        for (uint32_t cut = side->cut; place > 0; cut = i ? cut + 1 : cut - 1) {
            const symbolic_state *state = side->states.at[place];
            map terms = {0};
            for (uint32_t k = 0; k < state->width; k++)
                VECTOR_PUSH(space->arena, equations,
                            term_equal(space->store, engine->system->chain.cuts[cut].at[k],
                                       partial_term(space, state->parts[k], &terms)));
            place = side->parents.at[place];
        }
    }
    return equations;
}
