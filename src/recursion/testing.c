#include "recursion/testing.h"

#include "recursion/narrowing.h"
#include "term/utilities.h"

/* Twice the tests let fewer false guesses through, each of which wastes an attempt at a proof, and
 * make every true guess cost twice as much to test. */
enum {
    SMALL_TESTS = 24,
    LARGE_TESTS = 40,
    NARROWING_TICKS = 1 << 14,
    NARROWED_SIZE = 6,
    TEST_TICKS = 1 << 17, /* for one formula: a slow one gets fewer tests */
    FUEL = 1 << 12,       /* calls in one test; all of it is lost on an input that never ends */
    HORIZON = 12,         /* nodes of an infinite tree that are compared */
};

struct tester {
    compiler compiler;
    machine *machine;
    map verdicts; /* by formula: whether it was satisfied, plus one */
};

typedef struct {
    tester *tests;
    arena *arena;
    term_vector variables;
    routine *routine;
    cell **inputs;
} experiment;

tester *tester_new(const specification *spec)
{
    tester *made = ARENA_NEW(spec->arena, tester);
    made->compiler = (compiler){spec, spec->arena, {0}};
    made->machine = machine_new(spec->arena, spec->store);
    made->machine->guesses = true;
    made->machine->horizon = HORIZON;
    return made;
}

static experiment prepare(tester *tests, term *subject)
{
    arena *scratch = arena_open(tests->machine->store->budget);
    term_vector variables = term_free_variables(scratch, subject);
    return (experiment){tests, scratch, variables,
                        code_compile(&tests->compiler, scratch, subject, variables),
                        ARENA_ARRAY(scratch, cell *, variables.size)};
}

static bool holds_data(const sort *sort)
{
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        if (constructor_recursive_fields(sort->constructors[i]) < sort->constructors[i]->arity)
            return true;
    return false;
}

/* Tests differ in the largest size of an input and of its elements. With few elements to choose
 * from, equal ones turn up; with many, a wrong order shows. In some, all containers have the same
 * size, so that they are often related. */
static cell *start(const experiment *run, uint32_t test, bool draws)
{
    machine *machine = run->tests->machine;
    uint32_t largest = test < SMALL_TESTS ? 2 + test % 3 : 3 + test % 5;
    machine_reset(machine);
    machine->draws = draws;
    machine->salt = test;
    bool is_even = test % 4 == 3;
    machine->spread = is_even ? 1 : 1 + test / 2 % 4;
    for (uint32_t i = 0; i < run->variables.size; i++) {
        const term *variable = run->variables.at[i];
        uint64_t seed = key_mix(test, variable->id);
        bool is_small = !variable->sort->facts.recursive || (seed >> 40) % 4 == 0;
        uint32_t most = is_small && test % 3 > 0 ? machine->spread : largest;
        uint32_t size = is_even && variable->sort->facts.recursive && holds_data(variable->sort)
                            ? 2 + test / 4 % 2
                            : (uint32_t)(seed >> 16) % (most + 1);
        run->inputs[i] = &hole_new(machine, variable->sort, seed, size, machine->spread)->cell;
    }
    return machine_start(machine, run->routine, run->inputs, run->variables.size);
}

static bool passes_one_of(const experiment *run, uint32_t first, uint32_t end)
{
    machine *machine = run->tests->machine;
    const budget *budget = machine->store->budget;
    uint64_t deadline = budget_tick_in(budget, TEST_TICKS);
    for (uint32_t test = first; test < end && budget->ticks < deadline; test++) {
        const cell *truth = machine_run(machine, start(run, test, true), FUEL).value;
        if (truth && cell_is_true(truth))
            return true;
    }
    return false;
}

/* Random values seldom meet a premise, such as that a list is sorted. */
static bool is_found_by_narrowing(const experiment *run)
{
    machine *machine = run->tests->machine;
    const budget *budget = machine->store->budget;
    uint64_t end = budget_tick_in(budget, NARROWING_TICKS);
    narrowing_result result = NARROWING_EXHAUSTED;
    for (uint32_t size = 2; result == NARROWING_EXHAUSTED && size <= NARROWED_SIZE; size += 2)
        result = budget->ticks < end
                     ? narrowing_search(machine, start(run, 0, false),
                                        (input_bounds){size, size, size / 2, .fuel = FUEL},
                                        end - budget->ticks)
                     : NARROWING_UNFINISHED;
    return result == NARROWING_FOUND;
}

bool tester_satisfies(tester *tests, term *formula)
{
    uint64_t known = map_get_number(&tests->verdicts, formula->id);
    if (known)
        return known > 1;
    experiment run = prepare(tests, formula);
    bool satisfied = passes_one_of(&run, 0, SMALL_TESTS) || is_found_by_narrowing(&run) ||
                     passes_one_of(&run, SMALL_TESTS, SMALL_TESTS + LARGE_TESTS);
    arena_close(run.arena);
    map_put_number(tests->compiler.arena, &tests->verdicts, formula->id, 1 + satisfied);
    return satisfied;
}

static observation observe(machine *machine, cell *subject, const sort *sort)
{
    const cell *root = machine_run(machine, subject, FUEL).value;
    uint64_t hash = 0;
    if (!root)
        return NOT_OBSERVED;
    if (sort->kind == SORT_INT || sort->kind == SORT_BOOL)
        return sort->kind == SORT_INT ? root->integer : cell_is_true(root);
    return machine_hash(machine, subject, &hash).value ? (observation)hash : NOT_OBSERVED;
}

uint32_t tester_observe(tester *tests, term *subject, uint32_t first, uint32_t end,
                        observation *results)
{
    experiment run = prepare(tests, subject);
    uint32_t failures = 0;
    for (uint32_t test = first; test < end; test++) {
        results[test - first] = observe(tests->machine, start(&run, test, true), subject->sort);
        failures += results[test - first] == NOT_OBSERVED;
    }
    arena_close(run.arena);
    return failures;
}
