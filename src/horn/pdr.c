#include "horn/pdr.h"

#include "exact/mbp.h"
#include "horn/generalise.h"
#include "model/evaluate.h"

typedef struct {
    uint32_t predicate, level;
    term_vector cube;
} obligation;

struct pdr {
    const horn_system *system;
    invariants *invariants;
    frames *known;
    store *store;
    arena *arena;
    uint32_t query; /* its number among the predicates */
    uint32_t depth;
    VECTOR(obligation) open; /* each was made for the one before it */
};

pdr *pdr_new(const horn_system *system, invariants *known, arena *arena)
{
    pdr *search = ARENA_NEW(arena, pdr);
    *search =
        (pdr){system,        known, frames_new(numeric_abstraction(system, known, arena), arena),
              system->store, arena, .query = system->predicates.size};
    VECTOR_PUSH(arena, search->open, (obligation){.predicate = search->query});
    return search;
}

static term *reached_at(const pdr *search, rule_solver *asked, uint32_t place, arena *scratch)
{
    term_vector cases = {0};
    VECTOR_EACH (fact, search->known->predicates[asked->rule->body.at[place].predicate].facts)
        VECTOR_PUSH(scratch, cases, term_rewrite(&asked->to_body[place], (*fact)->formula));
    return term_or(search->store, cases.at, cases.size);
}

static const reach_fact *fact_in_model(const pdr *search, rule_solver *asked, uint32_t place,
                                       model *found)
{
    VECTOR_EACH (fact, search->known->predicates[asked->rule->body.at[place].predicate].facts)
        if (value_is_true(
                model_evaluate(found, term_rewrite(&asked->to_body[place], (*fact)->formula))))
            return *fact;
    return NULL;
}

/* Onto the state of the body atom at `place`, or with the body's size onto the head's. The result
 * is over that predicate's own state. */
static term_vector project(pdr *search, const numeric_rule *rule, uint32_t place, model *found,
                           term_vector parts)
{
    arena *scratch = found->arena;
    const numeric_predicate *predicates = search->known->system->predicates;
    term_vector hidden = {0};
    VECTOR_EACH (local, rule->locals)
        VECTOR_PUSH(scratch, hidden, *local);
    for (uint32_t i = 0; i <= rule->body.size; i++) {
        numeric_atom atom = i < rule->body.size
                                ? rule->body.at[i]
                                : (numeric_atom){rule->head, predicates[rule->head].state.at};
        for (uint32_t j = 0; i != place && j < predicates[atom.predicate].state.size; j++)
            VECTOR_PUSH(scratch, hidden, atom.state[j]);
    }
    VECTOR_PUSH(scratch, parts, rule->constraint);
    term_vector cube = {0};
    search->known->has_given_up |=
        !project_numbers(found, search->arena, term_and(search->store, parts.at, parts.size),
                         hidden, PROJECT_TO_LITERALS, &cube);
    for (uint32_t i = 0; place < rule->body.size && i < cube.size; i++) {
        term_vector own = predicates[rule->body.at[place].predicate].state;
        cube.at[i] = term_substitute(search->store, cube.at[i], rule->body.at[place].state, own.at,
                                     own.size);
    }
    return cube;
}

static void add_reach_fact(pdr *search, rule_solver *asked, model *found)
{
    const numeric_rule *rule = asked->rule;
    reach_fact *made = ARENA_NEW(search->arena, reach_fact);
    *made =
        (reach_fact){NULL, rule, ARENA_ARRAY(search->arena, const reach_fact *, rule->body.size)};
    term_vector parts = {0};
    for (uint32_t i = 0; i < rule->body.size; i++) {
        made->premises[i] = fact_in_model(search, asked, i, found);
        VECTOR_PUSH(found->arena, parts,
                    term_rewrite(&asked->to_body[i], made->premises[i]->formula));
    }
    term_vector cube = project(search, rule, rule->body.size, found, parts);
    made->formula = term_and(search->store, cube.at, cube.size);
    VECTOR_PUSH(search->arena, search->known->predicates[rule->head].facts, made);
}

/* The atoms before `place` are reached, and those after it are within their frames. */
static void add_obligation(pdr *search, obligation parent, rule_solver *asked, uint32_t place,
                           model *found)
{
    const numeric_rule *rule = asked->rule;
    term_vector parts = {0};
    VECTOR_EACH (literal, parent.cube)
        VECTOR_PUSH(found->arena, parts, *literal);
    for (uint32_t i = 0; i < rule->body.size; i++) {
        if (i == place)
            continue;
        term *known =
            i < place ? fact_in_model(search, asked, i, found)->formula
                      : frames_formula(search->known, rule->body.at[i].predicate, parent.level - 1);
        VECTOR_PUSH(found->arena, parts, term_rewrite(&asked->to_body[i], known));
    }
    term_vector cube =
        cube_of_bounds(search->store, search->arena, project(search, rule, place, found, parts));
    VECTOR_PUSH(search->arena, search->open,
                (obligation){rule->body.at[place].predicate, parent.level - 1, cube});
}

/* False if the rule cannot derive a state of the cube. Otherwise as many of its atoms as can be are
 * taken from reach facts, and the next one gets an obligation. */
static bool follow_rule(pdr *search, obligation task, rule_solver *asked, arena *scratch)
{
    term_vector assumptions = {0};
    VECTOR_EACH (literal, task.cube)
        VECTOR_PUSH(scratch, assumptions, *literal);
    outcome found = frames_ask(search->known, asked, assumptions, task.level, scratch);
    if (found.verdict != VERDICT_SAT)
        return false;
    for (uint32_t place = 0; place < asked->rule->body.size; place++) {
        VECTOR_PUSH(scratch, assumptions, reached_at(search, asked, place, scratch));
        if (fact_in_model(search, asked, place, found.model))
            continue;
        outcome further = {.verdict = VERDICT_UNSAT};
        if (VECTOR_LAST(assumptions) != search->store->false_term)
            further = frames_ask(search->known, asked, assumptions, task.level, scratch);
        if (further.verdict != VERDICT_SAT) {
            add_obligation(search, task, asked, place, found.model);
            return true;
        }
        found = further;
    }
    add_reach_fact(search, asked, found.model);
    search->open.size--;
    return true;
}

static void learn(pdr *search, obligation task, arena *scratch)
{
    frames *known = search->known;
    term_vector cube = {arena_copy(scratch, task.cube.at, task.cube.size * sizeof(term *)),
                        task.cube.size, task.cube.size};
    frames_block(known, task.predicate, &cube, task.level);
    cube = cube_generalise(known, task.predicate, cube, task.level, scratch);
    while (task.level < search->depth && frames_block(known, task.predicate, &cube, task.level + 1))
        task.level++;
    frames_add_lemma(known, task.predicate, cube, task.level);
    statistics_add(&search->store->budget->statistics, "horn lemmas", 1);
}

static void attend_to(pdr *search, obligation task)
{
    arena *scratch = arena_open(search->store->budget);
    const predicate_frames *own = &search->known->predicates[task.predicate];
    bool is_blocked = true;
    for (uint32_t i = 0; is_blocked && i < own->rules.size; i++)
        is_blocked = !follow_rule(search, task, own->rules.at[i], scratch);
    if (is_blocked && task.predicate != search->query)
        learn(search, task, scratch);
    search->open.size -= is_blocked;
    arena_close(scratch);
}

/* True if no lemma is left at the level: its frame then follows from itself. */
static bool push_lemmas(pdr *search, uint32_t level)
{
    arena *scratch = arena_open(search->store->budget);
    bool is_empty = true;
    for (uint32_t each = 0; each < search->query; each++) {
        const predicate_frames *own = &search->known->predicates[each];
        uint32_t count = own->lemmas.size;
        const frame_lemma *lemmas = arena_copy(scratch, own->lemmas.at, count * sizeof *lemmas);
        for (const frame_lemma *lemma = lemmas; lemma < lemmas + count; lemma++) {
            term_vector cube = lemma->cube;
            cube.at = arena_copy(scratch, cube.at, cube.size * sizeof(term *));
            if (lemma->level == level && frames_block(search->known, each, &cube, level + 1))
                frames_add_lemma(search->known, each, cube, level + 1);
        }
        VECTOR_EACH (lemma, own->lemmas)
            is_empty &= lemma->level != level;
    }
    arena_close(scratch);
    return is_empty;
}

/* The lemmas were shown with induction on their own cube, so the frame is checked once more as the
 * plain claim that each rule keeps it. */
static bool is_inductive(pdr *search, uint32_t level)
{
    VECTOR_EACH (each, search->known->solvers) {
        uint32_t head = (*each)->rule->head;
        term *leaves = head == search->query
                           ? search->store->true_term
                           : term_not(search->store, frames_formula(search->known, head, level));
        if (frames_ask(search->known, *each, (term_vector){&leaves, 1, 1}, level + 1, NULL)
                .verdict != VERDICT_UNSAT)
            return false;
    }
    return true;
}

static horn_solution solution_at(const pdr *search, uint32_t level)
{
    horn_solution solution = {ARENA_ARRAY(search->arena, term *, search->query),
                              invariants_measures(search->invariants)->functions};
    for (uint32_t i = 0; i < search->query; i++) {
        numeric_predicate each = search->known->system->predicates[i];
        term *frame = term_substitute(search->store, frames_formula(search->known, i, level),
                                      each.state.at, each.features.at, each.state.size);
        solution.formulas[i] =
            term_and2(search->store, invariants_formula(search->invariants, i), frame);
    }
    return solution;
}

turn_result pdr_run(pdr *search, uint64_t ticks, horn_solution *solution)
{
    budget *budget = search->store->budget;
    for (uint64_t end = budget_tick_in(budget, ticks); budget->ticks < end;) {
        if (search->known->has_given_up || pdr_refutation(search))
            return TURN_RETIRED;
        if (search->open.size > 0) {
            attend_to(search, VECTOR_LAST(search->open));
            continue;
        }
        for (uint32_t level = 0; level < search->depth; level++) {
            if (push_lemmas(search, level) && is_inductive(search, level + 1)) {
                *solution = solution_at(search, level + 1);
                return TURN_ANSWERED;
            }
        }
        VECTOR_PUSH(search->arena, search->open,
                    (obligation){.predicate = search->query, .level = ++search->depth});
    }
    return TURN_UNFINISHED;
}

const reach_fact *pdr_refutation(const pdr *search)
{
    const predicate_frames *queries = &search->known->predicates[search->query];
    return queries->facts.size > 0 ? queries->facts.at[0] : NULL;
}
