#include "recursion/counterexample.h"

#include "model/evaluate.h"
#include "recursion/narrowing.h"
#include "term/utilities.h"
#include "util/scheduler.h"

enum {
    /* Calls for one evaluation. A program that never ends costs this much on each input, so the
     * fuel of a random test starts low, and grows by one with each so many ticks of the search. */
    FIRST_FUEL = 1 << 12,
    MOST_FUEL = 1 << 17,
    TICKS_PER_FUEL = 256,
    /* Two infinite trees are compared on up to so many nodes; the time of a test grows with it. */
    FAR_HORIZON = 1024,
    NEAR_HORIZON = 16,
    FAR_TEST_ODDS = 16, /* one random test in so many is large and looks far */
    LARGEST_TEST = 12,  /* recursive constructors in an input of the other tests */
    DEEPEST = 256,      /* the longest list that narrowing builds */
    /* Generous bounds double from here. Their first run is about as long as a first turn. */
    FIRST_GENEROUS_BOUND = 12,
    FIRST_GENEROUS_TICKS = 1 << 15,
    /* Longer turns make a small counterexample wait for the methods before its own. */
    FIRST_TURN = 1 << 11,
    TURN_GROWTH = 50,
    RESTART_TICKS = 1 << 14, /* the shortest run of a shuffled search */
};

struct counterexample_search {
    const specification *spec;
    machine *machine;
    routine *formula;
    schedule_progress progress;
    uint64_t ticks, tests, restarts;
    uint32_t size, depth; /* the bounds below these have been exhausted */
    uint32_t doublings;   /* the same for the generous one */
    uint64_t generous_ticks;
    model *found;
};

static bool applies(const specification *spec)
{
    bool recursive = false;
    VECTOR_EACH (function, spec->functions) {
        if (!(*function)->consistent)
            return false;
        recursive |= (*function)->recursive;
    }
    return recursive && !(terms_flags(spec->formulas) & TERM_HAS_QUANTIFIER);
}

counterexample_search *counterexample_search_new(const specification *spec)
{
    if (!applies(spec))
        return NULL;
    counterexample_search *made = ARENA_NEW(spec->arena, counterexample_search);
    term *formula = term_and(spec->store, spec->formulas.at, spec->formulas.size);
    made->spec = spec;
    made->machine = machine_new(spec->arena, spec->store);
    made->formula =
        code_compile(&(compiler){spec, spec->arena, {0}}, spec->arena, formula, (term_vector){0});
    return made;
}

static int64_t fuel_of(const counterexample_search *search)
{
    uint64_t fuel = FIRST_FUEL + search->ticks / TICKS_PER_FUEL;
    return fuel < MOST_FUEL ? (int64_t)fuel : MOST_FUEL;
}

/* The evaluator has no value for a stream that never repeats, so it is enough that it does not
 * disagree with the machine. */
static bool confirms(counterexample_search *search)
{
    const specification *spec = search->spec;
    arena_free(spec->round);
    model *model = specification_model(spec, spec->round);
    machine_export(search->machine, model);
    VECTOR_EACH (formula, spec->formulas) {
        const value *truth = model_evaluate(model, *formula);
        if (truth && !value_is_true(truth))
            return false;
    }
    search->found = model;
    return true;
}

static turn_result run_tests(void *task, uint64_t ticks)
{
    counterexample_search *search = task;
    machine *machine = search->machine;
    const budget *budget = machine->store->budget;
    for (uint64_t end = budget_tick_in(budget, ticks); budget->ticks < end;) {
        uint64_t test = search->tests++;
        bool is_far = test % FAR_TEST_ODDS == FAR_TEST_ODDS - 1;
        machine_reset(machine);
        machine->draws = true;
        machine->salt = test;
        machine->horizon = is_far ? FAR_HORIZON : NEAR_HORIZON;
        /* Small inputs first, so that a counterexample is easy to read. */
        machine->spread = (uint32_t)(1 + test / 32 % LARGEST_TEST) * (is_far && test > 256 ? 8 : 1);
        int64_t fuel = is_far ? 4 * fuel_of(search) : FIRST_FUEL;
        const cell *truth =
            machine_run(machine, machine_start(machine, search->formula, NULL, 0), fuel).value;
        if (truth && cell_is_true(truth) && confirms(search))
            return TURN_ANSWERED;
    }
    return TURN_UNFINISHED;
}

/* Unfinished also if the evaluator rejects what was found. */
static narrowing_result narrow_within(counterexample_search *search, input_bounds bounds,
                                      uint64_t ticks)
{
    machine *machine = search->machine;
    machine_reset(machine);
    machine->draws = false;
    machine->salt = 0;
    machine->horizon = NEAR_HORIZON;
    bounds.fuel = MOST_FUEL;
    narrowing_result result =
        narrowing_search(machine, machine_start(machine, search->formula, NULL, 0), bounds, ticks);
    return result == NARROWING_FOUND && !confirms(search) ? NARROWING_UNFINISHED : result;
}

/* Raises the bound each time that it is exhausted. */
static turn_result deepen(counterexample_search *search, uint32_t *bound, uint64_t ticks)
{
    const budget *budget = search->machine->store->budget;
    for (uint64_t end = budget_tick_in(budget, ticks); budget->ticks < end; ++*bound) {
        if (*bound > DEEPEST)
            return TURN_RETIRED;
        input_bounds bounds = {bound == &search->size ? *bound : UINT32_MAX, *bound,
                               .range = 1 + *bound / 2, .is_natural = bound != &search->size};
        narrowing_result result = narrow_within(search, bounds, end - budget->ticks);
        if (result != NARROWING_EXHAUSTED)
            return result == NARROWING_FOUND ? TURN_ANSWERED : TURN_UNFINISHED;
    }
    return TURN_UNFINISHED;
}

static turn_result narrow_by_size(void *task, uint64_t ticks)
{
    counterexample_search *search = task;
    return deepen(search, &search->size, ticks);
}

static turn_result narrow_by_depth(void *task, uint64_t ticks)
{
    counterexample_search *search = task;
    return deepen(search, &search->depth, ticks);
}

/* Bounds that are too tight can take very long to exhaust, so the next one is tried too. A run
 * starts afresh, and so gets as much as all before it, whatever the turn. */
static turn_result narrow_generously(void *task, uint64_t ticks)
{
    counterexample_search *search = task;
    const budget *budget = search->machine->store->budget;
    uint64_t start = budget->ticks;
    ticks = FIRST_GENEROUS_TICKS + search->generous_ticks;
    for (uint32_t bound = FIRST_GENEROUS_BOUND << search->doublings;
         ticks > FIRST_GENEROUS_TICKS / 2; bound *= 2) {
        if (bound > DEEPEST)
            return budget->ticks == start ? TURN_RETIRED : TURN_UNFINISHED;
        narrowing_result result =
            narrow_within(search, (input_bounds){UINT32_MAX, bound, .range = bound}, ticks);
        if (result == NARROWING_FOUND)
            return TURN_ANSWERED;
        search->generous_ticks += (budget->ticks - start) / 2;
        if (result == NARROWING_UNFINISHED)
            ticks /= 4;
        else if (bound == (uint32_t)FIRST_GENEROUS_BOUND << search->doublings)
            search->doublings++;
    }
    return TURN_UNFINISHED;
}

/* A run gets twice the ticks half as often, as in Luby's sequence. */
static turn_result narrow_shuffled(void *task, uint64_t ticks)
{
    counterexample_search *search = task;
    const budget *budget = search->machine->store->budget;
    for (uint64_t end = budget_tick_in(budget, ticks); budget->ticks < end;) {
        uint64_t run = ++search->restarts;
        uint64_t seed = key_mix(run, 0);
        uint32_t depth = 2 + (uint32_t)(seed >> 16) % 7;
        input_bounds bounds = {3 * depth, depth, 1 + (uint32_t)(seed >> 32) % 4,
                               .is_natural = run % 4 > 0, .shuffle = seed};
        if (narrow_within(search, bounds, RESTART_TICKS * (run & -run)) == NARROWING_FOUND)
            return TURN_ANSWERED;
    }
    return TURN_UNFINISHED;
}

outcome counterexample_search_run(counterexample_search *search, uint64_t ticks)
{
    static const strategy methods[] = {
        {.share = 3, .run = narrow_by_size},  {.share = 1, .run = run_tests},
        {.share = 2, .run = narrow_by_depth}, {.share = 3, .run = narrow_generously},
        {.share = 1, .run = narrow_shuffled},
    };
    turn_result result = scheduler_resume(search->spec->store->budget,
                                          (schedule){STRATEGIES(methods), FIRST_TURN, TURN_GROWTH},
                                          &search->progress, search, ticks);
    search->ticks += ticks;
    return result == TURN_ANSWERED ? (outcome){VERDICT_SAT, "narrowing", .model = search->found}
                                   : (outcome){VERDICT_UNKNOWN, .engine = "narrowing"};
}
