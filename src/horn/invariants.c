#include "horn/invariants.h"

#include "ground/ground.h"

/* A question that takes longer is given up, and its predicate with it. Doubling this rescues few.
 */
enum { TICKS_PER_QUESTION = 1 << 23 };

/* For dropping the parts of a solution that the others imply, which only makes it more readable. */
enum { TIDYING_TICKS = 1 << 20 };

static const settings SEARCH_ALONE = {.engine = ENGINE_SEARCH};

typedef struct {
    const horn_clause *clause;
    ground *solver;     /* has the constraint; made for the first question */
    rewriter *at_atoms; /* the body's, then the head's */
    uint32_t rank;      /* clauses of lower rank are settled first */
    bool is_proved;
} obligation;

struct invariants {
    const horn_system *system;
    arena *arena;
    measures measures;
    region_union *sets;
    VECTOR(obligation) obligations;
    bool is_wanted_whole, has_failed;
};

/* A query comes as soon as all that it uses has settled, since its failure may end the search. */
static uint32_t rank_of(const invariants *search, components groups, const horn_clause *clause)
{
    if (clause->head)
        return 2 * groups.of[predicate_of(search->system, clause->head)];
    uint32_t rank = 0;
    VECTOR_EACH (atom, clause->body) {
        uint32_t own = 2 * groups.of[predicate_of(search->system, *atom)] + 1;
        rank = own > rank ? own : rank;
    }
    return rank;
}

invariants *invariants_new(const horn_system *system, arena *arena, precision level,
                           bool is_wanted_whole)
{
    invariants *search = ARENA_NEW(arena, invariants);
    *search = (invariants){system,
                           arena,
                           {.store = system->store, .arena = arena},
                           ARENA_ARRAY(arena, region_union, system->predicates.size),
                           .is_wanted_whole = is_wanted_whole};
    threshold_list constants = thresholds_of(system, arena);
    const clause_list *lists = system_by_head(system, arena);
    for (uint32_t i = 0; i < system->predicates.size; i++) {
        search->sets[i] = (region_union){.store = system->store, .arena = arena};
        if (lists[i].size > 0)
            search->sets[i].templates = templates_for(system, &system->predicates.at[i],
                                                      &search->measures, constants, level);
    }
    components groups = system_components(system, arena);
    VECTOR_EACH (clause, system->clauses)
        VECTOR_PUSH(arena, search->obligations,
                    (obligation){*clause, .rank = rank_of(search, groups, *clause)});
    return search;
}

static const term *atom_at(const horn_clause *clause, uint32_t place)
{
    return place < clause->body.size ? clause->body.at[place] : clause->head;
}

static region_union *set_of(const invariants *search, const term *atom)
{
    return &search->sets[predicate_of(search->system, atom)];
}

static void prepare(invariants *search, obligation *task)
{
    const horn_clause *clause = task->clause;
    uint32_t atoms = clause->body.size + (clause->head != NULL);
    task->at_atoms = ARENA_ARRAY(search->arena, rewriter, atoms);
    term_vector numbers = {0};
    for (uint32_t i = 0; i < atoms; i++) {
        task->at_atoms[i] =
            measures_at_atom(&search->measures, search->system, search->arena, atom_at(clause, i));
        VECTOR_EACH (number, set_of(search, atom_at(clause, i))->templates.numbers)
            VECTOR_PUSH(search->arena, numbers, term_rewrite(&task->at_atoms[i], *number));
    }
    task->solver = ground_new(search->arena, search->system->store, &SEARCH_ALONE);
    ground_assert(task->solver, clause->constraint);
    ground_assert(task->solver, measure_facts(&search->measures, numbers));
}

/* The formulas change with every point, so each question has a scope of its own. */
static outcome find_violation(invariants *search, obligation *task, arena *scratch)
{
    store *store = search->system->store;
    const horn_clause *clause = task->clause;
    if (!task->solver)
        prepare(search, task);
    term_vector parts = {0};
    for (uint32_t i = 0; i < clause->body.size + (clause->head != NULL); i++) {
        term *inside =
            term_rewrite(&task->at_atoms[i], regions_formula(set_of(search, atom_at(clause, i))));
        VECTOR_PUSH(scratch, parts, i < clause->body.size ? inside : term_not(store, inside));
    }
    term *violation = term_and(store, parts.at, parts.size);
    if (violation == store->false_term)
        return (outcome){.verdict = VERDICT_UNSAT};
    ground_push(task->solver);
    ground_assert(task->solver, violation);
    outcome found = ground_check(task->solver, NULL, 0, TICKS_PER_QUESTION, scratch);
    ground_pop(task->solver);
    return found;
}

static void reopen_users(invariants *search, const symbol *grown)
{
    VECTOR_EACH (each, search->obligations)
        VECTOR_EACH (atom, each->clause->body)
            each->is_proved &= (*atom)->symbol != grown;
}

static void attend_to(invariants *search, obligation *task)
{
    const horn_clause *clause = task->clause;
    arena *scratch = arena_open(search->arena->budget);
    outcome found = find_violation(search, task, scratch);
    task->is_proved = found.verdict == VERDICT_UNSAT || !clause->head;
    search->has_failed |= found.verdict != VERDICT_UNSAT && !clause->head;
    if (!task->is_proved) {
        region_union *set = set_of(search, clause->head);
        if (found.verdict == VERDICT_SAT)
            regions_add_point(set, found.model, &task->at_atoms[clause->body.size]);
        else
            set->is_everything = true;
        reopen_users(search, clause->head->symbol);
    }
    arena_close(scratch);
}

typedef struct {
    invariants *search;
    const predicate *subject;
    term_vector cases;
} tidying;

/* The last parts go first, since equations come early and say the most. */
static term *without_implied_parts(const tidying *task, arena *scratch, term *conjunction)
{
    store *store = task->search->system->store;
    uint32_t arity = task->subject->symbol->arity;
    rewriter closer = {.store = store, .arena = scratch, .flags = TERM_OPEN};
    for (uint32_t i = 0; i < arity; i++)
        map_put(scratch, &closer.done, task->subject->parameters[i]->id,
                term_fresh_constant(store, "x", task->subject->symbol->domain[i]));
    term_vector parts = {0};
    term_conjuncts(store, scratch, conjunction, &parts);
    term *closed = term_rewrite(&closer, conjunction);
    ground *solver = ground_new(scratch, store, &SEARCH_ALONE);
    ground_assert(solver, measure_facts(&task->search->measures, (term_vector){&closed, 1, 1}));
    for (uint32_t dropped = parts.size; dropped-- > 0;) {
        term_vector question = {0};
        for (uint32_t i = 0; i < parts.size; i++)
            VECTOR_PUSH(
                scratch, question,
                term_rewrite(&closer, i == dropped ? term_not(store, parts.at[i]) : parts.at[i]));
        if (ground_refute(solver, question.at, question.size, GROUND_NO_LIMIT) == VERDICT_UNSAT)
            parts.at[dropped] = VECTOR_POP(parts);
    }
    return term_and(store, parts.at, parts.size);
}

static void tidy(void *data)
{
    tidying *task = data;
    arena *scratch = arena_open(task->search->arena->budget);
    VECTOR_EACH (each, task->cases)
        *each = without_implied_parts(task, scratch, *each);
    arena_close(scratch);
}

term *invariants_formula(invariants *search, uint32_t predicate)
{
    const horn_system *system = search->system;
    tidying task = {search, &system->predicates.at[predicate],
                    regions_cases(&search->sets[predicate], search->arena)};
    budget_attempt(system->store->budget, TIDYING_TICKS, tidy, &task);
    return term_or(system->store, task.cases.at, task.cases.size);
}

static horn_solution solution_of(invariants *search)
{
    uint32_t count = search->system->predicates.size;
    horn_solution solution = {ARENA_ARRAY(search->arena, term *, count),
                              search->measures.functions};
    for (uint32_t i = 0; i < count; i++)
        solution.formulas[i] = invariants_formula(search, i);
    return solution;
}

measures *invariants_measures(invariants *search)
{
    return &search->measures;
}

turn_result invariants_run(invariants *search, uint64_t ticks, horn_solution *solution)
{
    budget *budget = search->arena->budget;
    for (uint64_t end = budget_tick_in(budget, ticks); budget->ticks < end;) {
        obligation *next = NULL;
        VECTOR_EACH (each, search->obligations)
            if (!each->is_proved && (!next || each->rank < next->rank))
                next = each;
        budget_tick(budget, search->obligations.size);
        if (search->has_failed && (!next || !search->is_wanted_whole))
            return TURN_RETIRED;
        if (!next) {
            *solution = solution_of(search);
            return TURN_ANSWERED;
        }
        attend_to(search, next);
    }
    return TURN_UNFINISHED;
}

const region_union *invariants_of(const invariants *search, uint32_t predicate)
{
    return &search->sets[predicate];
}

term *invariants_at(invariants *search, const term *atom)
{
    arena *scratch = arena_open(search->arena->budget);
    rewriter pass = measures_at_atom(&search->measures, search->system, scratch, atom);
    term *inside = term_rewrite(&pass, regions_formula(set_of(search, atom)));
    arena_close(scratch);
    return term_and2(search->system->store, inside,
                     measure_facts(&search->measures, (term_vector){&inside, 1, 1}));
}
