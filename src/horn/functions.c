#include "horn/functions.h"

#include "ground/ground.h"
#include "horn/cases.h"
#include "horn/normal_form.h"
#include "term/utilities.h"

/* A wider predicate gets no mode. A group tries at most so many choices of modes. Doubling either
 * reads a few more programs, and delays the proof for all that are as large. */
enum { MOST_SLOTS = 12, MOST_OUTPUTS = 3, MOST_TRIES = 2048 };

/* What a mode is worth, beside a point for each output. */
enum {
    SCORE_DISAGREES = -16,
    SCORE_RELATION = 2,
    SCORE_PARTIAL = 0,
    SCORE_TOTAL = 8,
    NO_SCORE = INT32_MIN
};

typedef struct {
    const horn_system *system;
    store *store;
    arena *arena;
    invariants *plain, *measured;
    const clause_list *clauses;
    predicate_mode *modes;
    bool *has_mode;
    helper_list helpers;
    /* The group at hand, and its best choice so far. */
    index_vector group;
    predicate_mode *best;
    int32_t best_score;
    uint32_t tries;
} guesser;

static const predicate *predicate_at(const guesser *task, uint32_t place)
{
    return &task->system->predicates.at[place];
}

static term *new_call(const guesser *task, uint32_t place, const predicate_mode *mode, sort *range)
{
    term_vector inputs = {0};
    sort_vector domain = {0};
    for (uint32_t i = 0; i < predicate_at(task, place)->slots.size; i++) {
        if (!is_output(mode, i)) {
            VECTOR_PUSH(task->arena, inputs, mode->slots[i]);
            VECTOR_PUSH(task->arena, domain, mode->slots[i]->sort);
        }
    }
    const char *name =
        arena_format(task->arena, "%s_function", predicate_at(task, place)->symbol->name);
    symbol *function = symbol_function(task->store, name, inputs.size, domain.at, range);
    function->recursive = function->internal = true;
    return term_apply(task->store, function, inputs.at);
}

static term *spelt_out(const guesser *task, term *whole)
{
    if (!sort_is_small_record(whole->sort))
        return whole;
    symbol *constructor = whole->sort->constructors[0];
    term **fields = ARENA_ARRAY(task->arena, term *, constructor->arity);
    for (uint32_t i = 0; i < constructor->arity; i++)
        fields[i] = spelt_out(task, term_select(task->store, constructor->selectors[i], whole));
    return term_apply(task->store, constructor, fields);
}

/* Over the constants of the predicate's slots. */
static term *at_slots(const guesser *task, uint32_t place, term *formula)
{
    const predicate *subject = predicate_at(task, place);
    rewriter pass = {.store = task->store, .arena = task->arena, .flags = TERM_OPEN};
    for (uint32_t i = 0; i < subject->slots.size; i++)
        map_put(task->arena, &pass.done, subject->slots.at[i]->id, task->modes[place].slots[i]);
    term *result = term_rewrite(&pass, formula);
    /* What is left are whole records. */
    for (uint32_t i = 0; result->flags & TERM_OPEN && i < subject->symbol->arity; i++)
        result = term_substitute(
            task->store, result, &subject->parameters[i],
            (term *[]){term_rewrite(&pass, spelt_out(task, subject->parameters[i]))}, 1);
    return result;
}

static term *known_of_inputs(const guesser *task, uint32_t place)
{
    const predicate_mode *mode = &task->modes[place];
    term_vector bounds = regions_common_bounds(invariants_of(task->plain, place), task->arena);
    term *known = task->store->true_term;
    VECTOR_EACH (each, bounds) {
        term *bound = at_slots(task, place, *each);
        bool has_output = false;
        for (uint32_t i = 0; i < predicate_at(task, place)->slots.size; i++)
            has_output |= is_output(mode, i) && term_occurs(task->arena, mode->slots[i], &bound, 1);
        known = has_output ? known : term_and2(task->store, known, bound);
    }
    return known;
}

static void set_mode(guesser *task, uint32_t place, uint32_t outputs)
{
    predicate_mode *mode = &task->modes[place];
    uint32_t count = predicate_at(task, place)->slots.size;
    mode->outputs = outputs;
    mode->domain = known_of_inputs(task, place);
    mode->results = ARENA_ARRAY(task->arena, term *, count);
    for (uint32_t i = 0; i < count; i++)
        if (is_output(mode, i))
            mode->results[i] = new_call(task, place, mode, mode->slots[i]->sort);
    mode->holds =
        outputs ? task->store->true_term : new_call(task, place, mode, task->store->boolean);
}

static bool sketch_of(const guesser *task, uint32_t place, clause_list clauses, arena *arena,
                      function_sketch *sketch)
{
    *sketch = (function_sketch){
        task->store, task->measured, &task->modes[place], predicate_at(task, place)->slots.size,
        {0},         false};
    VECTOR_EACH (clause, clauses) {
        function_case made;
        if (!clause_as_case(task->system, task->modes, *clause, arena, &made))
            return false;
        VECTOR_PUSH(arena, sketch->cases, made);
        sketch->is_recursive |= made.calls.size > 0;
    }
    return true;
}

static int32_t score_of(const guesser *task, uint32_t place, clause_list clauses)
{
    arena *scratch = arena_open(task->store->budget);
    function_sketch sketch;
    int32_t score = NO_SCORE;
    int32_t outputs = __builtin_popcount(task->modes[place].outputs);
    if (sketch_of(task, place, clauses, scratch, &sketch))
        score = outputs == 0 ? SCORE_RELATION
                             : 3 * outputs + (cases_agree(&sketch) ? 0 : SCORE_DISAGREES) +
                                   (cases_cover(&sketch) ? SCORE_TOTAL : SCORE_PARTIAL);
    arena_close(scratch);
    return score;
}

static bool has_modes_for(const guesser *task, const horn_clause *clause)
{
    VECTOR_EACH (atom, clause->body)
        if (!task->has_mode[predicate_of(task->system, *atom)])
            return false;
    return true;
}

/* Of the clauses whose predicates all have a mode by now. */
static bool can_run_clauses(const guesser *task, uint32_t chosen)
{
    arena *scratch = arena_open(task->store->budget);
    bool can_run = true;
    for (uint32_t i = 0; can_run && i <= chosen; i++) {
        VECTOR_EACH (clause, task->clauses[task->group.at[i]]) {
            function_case made;
            can_run =
                can_run && (!has_modes_for(task, *clause) ||
                            clause_as_case(task->system, task->modes, *clause, scratch, &made));
        }
    }
    arena_close(scratch);
    return can_run;
}

static void score_choice(guesser *task)
{
    int32_t total = 0;
    VECTOR_EACH (each, task->group)
        total += score_of(task, *each, task->clauses[*each]);
    for (uint32_t i = 0; total > task->best_score && i < task->group.size; i++)
        task->best[i] = task->modes[task->group.at[i]];
    task->best_score = total > task->best_score ? total : task->best_score;
}

/* A function needs an input. */
static bool is_plausible(uint32_t outputs, uint32_t count)
{
    return __builtin_popcount(outputs) <= MOST_OUTPUTS && outputs + 1 < UINT32_C(1) << count;
}

static void choose_modes(guesser *task, uint32_t chosen)
{
    budget_descend(task->store->budget);
    if (chosen == task->group.size) {
        score_choice(task);
        return;
    }
    uint32_t place = task->group.at[chosen];
    uint32_t count = predicate_at(task, place)->slots.size;
    task->has_mode[place] = true;
    for (uint32_t outputs = 0; count <= MOST_SLOTS && outputs < UINT32_C(1) << count; outputs++) {
        if (!is_plausible(outputs, count) || task->tries++ >= MOST_TRIES)
            continue;
        set_mode(task, place, outputs);
        if (can_run_clauses(task, chosen))
            choose_modes(task, chosen + 1);
    }
    task->has_mode[place] = false;
}

static void define_function(guesser *task, const function_sketch *sketch, const term *call,
                            uint32_t slot)
{
    term **parameters = variables_like(task->store, task->arena, call->args, call->arity);
    call->symbol->definition =
        (definition){parameters, term_substitute(task->store, cases_as_term(sketch, slot),
                                                 call->args, parameters, call->arity)};
    VECTOR_PUSH(task->arena, task->helpers,
                (helper_function){call->symbol, call->symbol->definition});
}

static void define_functions(guesser *task, uint32_t place)
{
    const predicate_mode *mode = &task->modes[place];
    function_sketch sketch;
    sketch_of(task, place, task->clauses[place], task->arena, &sketch);
    for (uint32_t i = 0; i < sketch.slot_count; i++)
        if (is_output(mode, i))
            define_function(task, &sketch, mode->results[i], i);
    if (!mode->outputs)
        define_function(task, &sketch, mode->holds, sketch.slot_count);
}

static void adopt_invariant(guesser *task, uint32_t place)
{
    task->modes[place].outputs = 0;
    task->modes[place].domain = task->store->true_term;
    task->modes[place].holds =
        at_slots(task, place, regions_formula(invariants_of(task->plain, place)));
}

static term *generic_atom(const guesser *task, uint32_t place)
{
    const predicate *subject = predicate_at(task, place);
    return term_apply(
        task->store, subject->symbol,
        constants_like(task->store, task->arena, subject->parameters, subject->symbol->arity));
}

/* A fact for each region of the plain invariant. */
static clause_list invariant_as_facts(const guesser *task, uint32_t place)
{
    term *head = generic_atom(task, place);
    term_vector cases = regions_cases(invariants_of(task->plain, place), task->arena);
    clause_list facts = {0};
    VECTOR_EACH (each, cases) {
        horn_clause fact = {{head->args, head->arity, 0},
                            .constraint = at_atom(task->system, head, *each),
                            .head = head};
        const horn_clause *normal =
            clause_normalise(task->system, arena_copy(task->arena, &fact, sizeof fact));
        if (normal)
            VECTOR_PUSH(task->arena, facts, normal);
    }
    return facts;
}

static bool adopt_invariant_as_function(guesser *task, uint32_t place)
{
    predicate_mode *mode = &task->modes[place];
    uint32_t count = predicate_at(task, place)->slots.size;
    clause_list facts = invariant_as_facts(task, place);
    int32_t best_score = SCORE_RELATION;
    uint32_t best = 0;
    for (mode->outputs = 1; count <= MOST_SLOTS && mode->outputs < UINT32_C(1) << count;
         mode->outputs++) {
        int32_t score =
            is_plausible(mode->outputs, count) ? score_of(task, place, facts) : NO_SCORE;
        best = score > best_score ? mode->outputs : best;
        best_score = score > best_score ? score : best_score;
    }
    *mode = (predicate_mode){best, mode->slots, ARENA_ARRAY(task->arena, term *, count),
                             task->store->true_term, task->store->true_term};
    function_sketch sketch;
    if (!best || !sketch_of(task, place, facts, task->arena, &sketch))
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (is_output(mode, i))
            mode->results[i] = cases_as_term(&sketch, i);
    return true;
}

static bool is_unsatisfiable(const guesser *task, term *left, term *right)
{
    arena *scratch = arena_open(task->store->budget);
    ground *solver = ground_new(scratch, task->store, &(settings){.engine = ENGINE_SEARCH});
    ground_assert(solver, term_and2(task->store, left, right));
    bool is_refuted = ground_refute(solver, NULL, 0, GROUND_NO_LIMIT) == VERDICT_UNSAT;
    arena_close(scratch);
    return is_refuted;
}

/* A relation that keeps two trees apart, and is no order, is most likely just their difference. */
static bool looks_like_difference(const guesser *task, uint32_t place)
{
    const symbol *subject = predicate_at(task, place)->symbol;
    if (subject->arity != 2 || subject->domain[0] != subject->domain[1])
        return false;
    term *atom = generic_atom(task, place);
    term *swapped = term_apply(task->store, atom->symbol, (term *[]){atom->args[1], atom->args[0]});
    return is_unsatisfiable(task, invariants_at(task->plain, atom),
                            term_equal(task->store, atom->args[0], atom->args[1])) &&
           !is_unsatisfiable(task, invariants_at(task->measured, atom),
                             invariants_at(task->measured, swapped));
}

static void guess_group(guesser *task, const uint32_t *members, uint32_t count)
{
    task->group.size = 0;
    for (const uint32_t *each = members; each < members + count; each++) {
        predicate_mode *mode = &task->modes[*each];
        term_vector slots = predicate_at(task, *each)->slots;
        mode->slots = constants_like(task->store, task->arena, slots.at, slots.size);
        if (task->clauses[*each].size == 0)
            adopt_invariant(task, *each);
        else if (!adopt_invariant_as_function(task, *each))
            VECTOR_PUSH(task->arena, task->group, *each);
        task->has_mode[*each] = task->group.size == 0 || VECTOR_LAST(task->group) != *each;
    }
    task->best = ARENA_ARRAY(task->arena, predicate_mode, task->group.size);
    task->best_score = NO_SCORE;
    task->tries = 0;
    choose_modes(task, 0);
    bool is_difference = true;
    for (uint32_t i = 0; i < task->group.size; i++) {
        task->has_mode[task->group.at[i]] = true;
        is_difference &= !task->best[i].outputs && looks_like_difference(task, task->group.at[i]);
    }
    bool keeps_invariants = task->best_score == NO_SCORE || is_difference;
    for (uint32_t i = 0; i < task->group.size; i++) {
        if (keeps_invariants)
            adopt_invariant(task, task->group.at[i]);
        else
            task->modes[task->group.at[i]] = task->best[i];
    }
    for (uint32_t i = 0; !keeps_invariants && i < task->group.size; i++)
        define_functions(task, task->group.at[i]);
}

horn_solution guess_functions(const horn_system *system, invariants *plain, invariants *measured)
{
    arena *arena = system->arena;
    uint32_t count = system->predicates.size;
    guesser task = {system,
                    system->store,
                    arena,
                    plain,
                    measured,
                    system_by_head(system, arena),
                    ARENA_ARRAY(arena, predicate_mode, count),
                    .has_mode = ARENA_ARRAY(arena, bool, count)};
    components groups = system_components(system, arena);
    for (uint32_t first = 0, last = 0; first < count; first = last) {
        while (last < count && groups.of[groups.order[last]] == groups.of[groups.order[first]])
            last++;
        guess_group(&task, groups.order + first, last - first);
    }
    horn_solution guess = {ARENA_ARRAY(arena, term *, count), task.helpers};
    for (uint32_t i = 0; i < count; i++)
        guess.formulas[i] = mode_formula(system, predicate_at(&task, i), &task.modes[i]);
    return guess;
}
