#include "horn/saturation.h"

#include "ground/ground.h"
#include "model/evaluate.h"
#include "term/utilities.h"

typedef struct fact {
    const horn_rule *rule;
    term **values;          /* of the rule's variables */
    struct fact **premises; /* one for each body atom */
    cell **cells;           /* the arguments */
    bool is_written;
} fact;

typedef VECTOR(fact *) fact_list;

struct saturation {
    const horn_system *system;
    const rule_list *rules;
    arena *arena;
    arena cells;
    cell_heap heap;
    model *known; /* has an entry for each fact */
    fact_list facts;
    uint32_t joined; /* so many of them have been joined with those before */
    fact_list *by_predicate;
    map by_argument; /* of the joined ones, by predicate, place and value; collisions only cost */
    fact *refutation;
    bool has_started;
    bool is_incomplete; /* a fact may have been missed */
};

/* A rule whose body is being matched. */
typedef struct {
    const horn_rule *rule;
    cell **environment;
    fact **premises;
} join;

bool system_is_finite(const horn_system *system)
{
    VECTOR_EACH (each, system->predicates)
        for (uint32_t i = 0; i < each->symbol->arity; i++)
            if (sort_size(each->symbol->domain[i]) == SORT_MANY ||
                each->symbol->domain[i]->facts.infinite_count > 0 ||
                each->symbol->domain[i]->facts.has_array)
                return false;
    return true;
}

saturation *saturation_new(const horn_system *system, const rule_list *rules, arena *arena)
{
    saturation *search = ARENA_NEW(arena, saturation);
    *search = (saturation){system, rules, arena, .known = model_new(arena, system->store),
                           .by_predicate = ARENA_ARRAY(arena, fact_list, system->predicates.size)};
    arena_init_inside(&search->cells, arena);
    search->heap = (cell_heap){.store = system->store, .lasting = arena, .cells = &search->cells};
    /* Under the safe constraints, a fact that rests on an open point is left out. */
    VECTOR_EACH (clause, system->clauses)
        search->is_incomplete |= clause_safe_constraint(system, *clause) != (*clause)->constraint;
    return search;
}

/* `values` has a closed term for each variable of the rule. */
static void add_fact(saturation *search, const join *match, term *const *values, term *const *head)
{
    const horn_rule *rule = match->rule;
    arena *arena = search->arena;
    value **args = ARENA_ARRAY(&search->cells, value *, rule->head.arity + 1);
    for (uint32_t i = 0; i < rule->head.arity; i++)
        args[i] = model_evaluate(search->known, head[i]);
    if (rule->clause->head && model_lookup(search->known, rule->clause->head->symbol, args))
        return;
    fact *made = ARENA_NEW(arena, fact);
    *made = (fact){rule, arena_copy(arena, values, rule->variables.size * sizeof(term *)),
                   arena_copy(arena, match->premises, rule->body.size * sizeof(fact *)),
                   ARENA_ARRAY(arena, cell *, rule->head.arity), false};
    for (uint32_t i = 0; i < rule->head.arity; i++)
        made->cells[i] = pattern_new(arena, head[i], NULL);
    if (!rule->clause->head) {
        search->refutation = made;
        return;
    }
    model_record(search->known, rule->clause->head->symbol, args,
                 value_boolean(search->known->values, true));
    VECTOR_PUSH(arena, search->facts, made);
}

static void evaluate_each(model *found, term *const *terms, uint32_t count, term **values)
{
    for (uint32_t i = 0; i < count; i++)
        values[i] = value_term(found->values, model_evaluate(found, terms[i]));
}

/* The ground solver finds each head that the open conditions allow. */
static void add_each_solution(saturation *search, const join *match, term_vector open,
                              term *const *variables, term *const *head)
{
    store *store = search->system->store;
    const horn_rule *rule = match->rule;
    arena *scratch = arena_open(store->budget);
    ground *solver = ground_new(scratch, store, &(settings){.engine = ENGINE_SEARCH});
    ground_assert(solver, term_and(store, open.at, open.size));
    term **values = ARENA_ARRAY(scratch, term *, rule->variables.size + 1);
    term **args = ARENA_ARRAY(scratch, term *, rule->head.arity + 1);
    for (verdict found = VERDICT_SAT; found == VERDICT_SAT;) {
        arena *round = arena_open(store->budget);
        outcome next = ground_check(solver, NULL, 0, GROUND_NO_LIMIT, round);
        found = next.verdict;
        search->is_incomplete |= found == VERDICT_UNKNOWN;
        if (found == VERDICT_SAT) {
            evaluate_each(next.model, variables, rule->variables.size, values);
            evaluate_each(next.model, head, rule->head.arity, args);
            add_fact(search, match, values, args);
            for (uint32_t i = 0; i < rule->head.arity; i++)
                args[i] = term_equal(store, head[i], args[i]);
            ground_assert(solver, term_not(store, term_and(store, args, rule->head.arity)));
        }
        arena_close(round);
    }
    arena_close(scratch);
}

static void fire(saturation *search, const join *match)
{
    cell_heap *heap = &search->heap;
    const horn_rule *rule = match->rule;
    term_vector open = {0};
    VECTOR_EACH (each, rule->conditions) {
        condition_state state = condition_try(heap, rule, match->environment, *each);
        if (state == CONDITION_FAILS)
            return;
        if (state == CONDITION_WAITS)
            VECTOR_PUSH(&search->cells, open, *each);
    }
    heap_forget_names(heap);
    VECTOR_EACH (each, open)
        *each = rule_instance(heap, rule, match->environment, *each);
    term **variables = ARENA_ARRAY(&search->cells, term *, rule->variables.size + 1);
    for (uint32_t i = 0; i < rule->variables.size; i++)
        variables[i] = cell_term(heap, pattern_build(heap, rule->unknowns[i], match->environment));
    term **head = ARENA_ARRAY(&search->cells, term *, rule->head.arity + 1);
    for (uint32_t i = 0; i < rule->head.arity; i++)
        head[i] = cell_term(heap, pattern_build(heap, rule->head.args[i], match->environment));
    if (heap->names.size == 0 &&
        term_and(heap->store, open.at, open.size) == heap->store->true_term)
        add_fact(search, match, variables, head);
    else
        add_each_solution(search, match, open, variables, head);
}

static uint64_t argument_key(uint32_t predicate, uint32_t place, const term *value)
{
    return key_mix(map_pair(predicate, place), value->id);
}

/* The fewest facts that an argument which is known leaves. */
static fact_list candidates_for(saturation *search, rule_atom atom, cell **environment)
{
    fact_list fewest = search->by_predicate[atom.predicate];
    for (uint32_t i = 0; i < atom.arity; i++) {
        cell *argument = pattern_build(&search->heap, atom.args[i], environment);
        if (!argument->is_ground)
            continue;
        const fact_list *indexed =
            map_get(&search->by_argument,
                    argument_key(atom.predicate, i, cell_term(&search->heap, argument)));
        if (!indexed || indexed->size < fewest.size)
            fewest = indexed ? *indexed : (fact_list){0};
    }
    return fewest;
}

static bool match_atom(saturation *search, const join *match, uint32_t place, fact *premise)
{
    rule_atom atom = match->rule->body.at[place];
    budget_tick(search->cells.budget, 4);
    match->premises[place] = premise;
    for (uint32_t i = 0; i < atom.arity; i++)
        if (!pattern_unify(&search->heap, atom.args[i], match->environment, premise->cells[i]))
            return false;
    return true;
}

/* Matches the body from `place` on, but for the atom that has the new fact. */
static void join_rest(saturation *search, const join *match, uint32_t place, uint32_t taken)
{
    budget_descend(search->cells.budget);
    place += place == taken;
    if (place >= match->rule->body.size) {
        fire(search, match);
        return;
    }
    fact_list candidates = candidates_for(search, match->rule->body.at[place], match->environment);
    heap_mark mark = heap_save(&search->heap);
    for (uint32_t i = 0; i < candidates.size && !search->refutation; i++) {
        if (match_atom(search, match, place, candidates.at[i]))
            join_rest(search, match, place + 1, taken);
        heap_restore(&search->heap, mark);
    }
}

/* Without a new fact, for a rule without a body. */
static void join_rule(saturation *search, const horn_rule *rule, uint32_t place, fact *newest)
{
    heap_mark mark = heap_save(&search->heap);
    join match = {rule, ARENA_ARRAY(&search->cells, cell *, rule->variables.size),
                  ARENA_ARRAY(&search->cells, fact *, rule->body.size + 1)};
    for (uint32_t i = 0; i < rule->variables.size; i++)
        pattern_build(&search->heap, rule->unknowns[i], match.environment);
    if (!newest || match_atom(search, &match, place, newest))
        join_rest(search, &match, 0, place);
    heap_restore(&search->heap, mark);
}

static void join_all_rules(saturation *search, fact *newest)
{
    for (uint32_t head = 0; head <= search->system->predicates.size; head++) {
        VECTOR_EACH (rule, search->rules[head]) {
            budget_tick(search->cells.budget, 1);
            if (!newest && rule->body.size == 0)
                join_rule(search, rule, 0, NULL);
            for (uint32_t i = 0; newest && i < rule->body.size; i++)
                if (rule->body.at[i].predicate == newest->rule->head.predicate)
                    join_rule(search, rule, i, newest);
        }
    }
}

static void index_fact(saturation *search, fact *added)
{
    rule_atom head = added->rule->head;
    VECTOR_PUSH(search->arena, search->by_predicate[head.predicate], added);
    for (uint32_t i = 0; i < head.arity; i++) {
        uint64_t key = argument_key(head.predicate, i, added->cells[i]->label);
        fact_list *indexed = map_get(&search->by_argument, key);
        if (!indexed)
            map_put(search->arena, &search->by_argument, key,
                    indexed = ARENA_NEW(search->arena, fact_list));
        VECTOR_PUSH(search->arena, *indexed, added);
    }
}

/* Premises are older than their facts, so one pass backwards finds all that are needed. */
static derivation *write_derivation(saturation *search, arena *lasting)
{
    VECTOR_PUSH(search->arena, search->facts, search->refutation);
    search->refutation->is_written = true;
    for (uint32_t i = search->facts.size; i-- > 0;)
        for (uint32_t j = 0;
             search->facts.at[i]->is_written && j < search->facts.at[i]->rule->body.size; j++)
            search->facts.at[i]->premises[j]->is_written = true;
    derivation *proof = derivation_new(lasting, search->system->store);
    VECTOR_EACH (each, search->facts)
        if ((*each)->is_written &&
            !derivation_add(proof, (*each)->rule->clause, search->known, (*each)->values))
            return NULL;
    return proof;
}

static horn_solution least_solution(const saturation *search)
{
    const horn_system *system = search->system;
    horn_solution solution = {.formulas =
                                  ARENA_ARRAY(search->arena, term *, system->predicates.size)};
    for (uint32_t i = 0; i < system->predicates.size; i++) {
        const predicate *subject = &system->predicates.at[i];
        term **equations = ARENA_ARRAY(search->arena, term *, subject->symbol->arity + 1);
        term_vector points = {0};
        VECTOR_EACH (each, search->by_predicate[i]) {
            for (uint32_t j = 0; j < subject->symbol->arity; j++)
                equations[j] =
                    term_equal(system->store, subject->parameters[j], (*each)->cells[j]->label);
            VECTOR_PUSH(search->arena, points,
                        term_and(system->store, equations, subject->symbol->arity));
        }
        solution.formulas[i] = term_or(system->store, points.at, points.size);
    }
    VECTOR_EACH (clause, system->clauses)
        if (!(*clause)->source)
            solution.formulas[predicate_of(system, (*clause)->head)] = system->store->true_term;
    return solution;
}

turn_result saturation_run(saturation *search, uint64_t ticks, arena *lasting, derivation **found,
                           horn_solution *solution)
{
    budget *budget = search->cells.budget;
    uint64_t end = budget_tick_in(budget, ticks);
    if (!search->has_started)
        join_all_rules(search, NULL);
    search->has_started = true;
    while (!search->refutation && search->joined < search->facts.size) {
        if (budget->ticks >= end)
            return TURN_UNFINISHED;
        fact *next = search->facts.at[search->joined++];
        index_fact(search, next);
        join_all_rules(search, next);
    }
    if (search->refutation)
        return (*found = write_derivation(search, lasting)) ? TURN_ANSWERED : TURN_RETIRED;
    if (search->is_incomplete)
        return TURN_RETIRED;
    *solution = least_solution(search);
    return TURN_ANSWERED;
}
