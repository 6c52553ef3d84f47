#include "horn/derivation.h"

#include "ground/ground.h"
#include "model/evaluate.h"
#include "preprocess/unguarded.h"
#include "term/literal.h"
#include "term/walk.h"

/* To show that an instance does not depend on an open point. It is ground, so few are needed. */
enum { INDEPENDENCE_TICKS = 1 << 20 };

derivation *derivation_new(arena *arena, store *store)
{
    derivation *made = ARENA_NEW(arena, derivation);
    made->evaluator = model_new(arena, store);
    return made;
}

typedef struct {
    model *evaluator;
    arena *scratch;
    rewriter instance;
    term_vector claims; /* what the evaluator has found */
} confirmation;

static value *evaluated(confirmation *check, term *open)
{
    term *closed = term_rewrite(&check->instance, open);
    value *found = model_evaluate(check->evaluator, closed);
    if (found && closed->flags & (TERM_HAS_SELECTOR | TERM_HAS_OPERATOR))
        VECTOR_PUSH(check->scratch, check->claims,
                    term_equal(check->evaluator->store, closed,
                               value_term(check->evaluator->values, found)));
    return found;
}

/* NULL if one cannot be told. */
static value **arguments_of(confirmation *check, const term *atom)
{
    value **args = ARENA_ARRAY(check->scratch, value *, atom->arity + 1);
    for (uint32_t i = 0; i < atom->arity; i++)
        if (!(args[i] = evaluated(check, atom->args[i])))
            return NULL;
    return args;
}

/* The evaluator makes an entry for each open point that it meets. */
static bool has_met_open_point(const model *evaluator)
{
    VECTOR_EACH (each, evaluator->interpretations)
        if ((*each)->symbol->kind != SYMBOL_FUNCTION)
            return true;
    return false;
}

static bool holds_at_all_open_points(const confirmation *check)
{
    if (check->claims.size == 0 || !has_met_open_point(check->evaluator))
        return true;
    store *store = check->evaluator->store;
    ground *solver = ground_new(check->scratch, store, &(settings){.engine = ENGINE_SEARCH});
    ground_assert(solver, term_not(store, term_and(store, check->claims.at, check->claims.size)));
    return ground_check(solver, NULL, 0, INDEPENDENCE_TICKS, check->scratch).verdict ==
           VERDICT_UNSAT;
}

/* A variable that the normal form has lost may have any value, and gets the default. */
static void bind_variables(confirmation *check, const horn_clause *clause, term *const *values)
{
    model *evaluator = check->evaluator;
    const horn_clause *source = clause->source;
    for (uint32_t i = 0; i < source->variables.size; i++) {
        term *closed = term_substitute(evaluator->store, clause->source_terms[i],
                                       clause->variables.at, values, clause->variables.size);
        value *found = model_evaluate(evaluator, closed);
        if (!found)
            found = value_default(evaluator->values, closed->sort);
        map_put(check->scratch, &check->instance.done, source->variables.at[i]->id,
                value_term(evaluator->values, found));
    }
}

static term *fact_of(const confirmation *check, symbol *predicate, value *const *args)
{
    term **written = ARENA_ARRAY(check->scratch, term *, predicate->arity);
    for (uint32_t i = 0; i < predicate->arity; i++)
        written[i] = value_term(check->evaluator->values, args[i]);
    return term_apply(check->evaluator->store, predicate, written);
}

static bool add_step(derivation *proof, confirmation *check, const horn_clause *source)
{
    model *evaluator = proof->evaluator;
    store *store = evaluator->store;
    derivation_step step = {store->false_term, source->assertion, {0}};
    const value *truth = evaluated(check, source->constraint);
    if (!truth || !value_is_true(truth))
        return false;
    VECTOR_EACH (atom, source->body) {
        value **args = arguments_of(check, *atom);
        const value *place = args ? model_lookup(evaluator, (*atom)->symbol, args) : NULL;
        if (!place)
            return false;
        VECTOR_PUSH(evaluator->arena, step.premises,
                    (uint32_t)mpz_get_ui(mpq_numref(place->literal->number)));
    }
    value **args = source->head ? arguments_of(check, source->head) : NULL;
    if ((source->head && !args) || !holds_at_all_open_points(check))
        return false;
    if (source->head && model_lookup(evaluator, source->head->symbol, args))
        return true;
    if (source->head) {
        step.fact = fact_of(check, source->head->symbol, args);
        mpz_ptr place = mpq_numref(store_scratch(store, 0));
        mpz_set_ui(place, proof->steps.size);
        model_record(evaluator, source->head->symbol, args,
                     value_literal(evaluator->values,
                                   term_integer(store, sort_builtin(store, SORT_INT, 0), place)));
    }
    VECTOR_PUSH(evaluator->arena, proof->steps, step);
    return true;
}

bool derivation_add(derivation *proof, const horn_clause *clause, model *found, term *const *terms)
{
    store *store = proof->evaluator->store;
    arena *scratch = arena_open(store->budget);
    confirmation check = {proof->evaluator,
                          scratch,
                          {.store = store, .arena = scratch, .flags = TERM_HAS_CONSTANT},
                          {0}};
    term **values = ARENA_ARRAY(scratch, term *, clause->variables.size);
    for (uint32_t i = 0; i < clause->variables.size; i++)
        values[i] = value_term(found->values, model_evaluate(found, terms[i]));
    bind_variables(&check, clause, values);
    bool is_confirmed = add_step(proof, &check, clause->source);
    arena_close(scratch);
    return is_confirmed;
}

void derivation_trim(derivation *proof)
{
    uint32_t count = proof->steps.size;
    bool *is_used = ARENA_ARRAY(proof->evaluator->arena, bool, count);
    uint32_t *places = ARENA_ARRAY(proof->evaluator->arena, uint32_t, count);
    is_used[count - 1] = true;
    for (uint32_t i = count; i-- > 0;)
        for (uint32_t j = 0; is_used[i] && j < proof->steps.at[i].premises.size; j++)
            is_used[proof->steps.at[i].premises.at[j]] = true;
    proof->steps.size = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!is_used[i])
            continue;
        VECTOR_EACH (premise, proof->steps.at[i].premises)
            *premise = places[*premise];
        places[i] = proof->steps.size;
        proof->steps.at[proof->steps.size++] = proof->steps.at[i];
    }
}

term *clause_safe_constraint(const horn_system *system, const horn_clause *clause)
{
    store *store = system->store;
    arena *scratch = arena_open(store->budget);
    term_vector parts = {0};
    VECTOR_PUSH(scratch, parts, clause->constraint);
    VECTOR_EACH (atom, clause->body)
        VECTOR_PUSH(scratch, parts, *atom);
    if (clause->head)
        VECTOR_PUSH(scratch, parts, term_not(store, clause->head));
    term_vector unguarded =
        unguarded_ground_selections(store, scratch, term_and(store, parts.at, parts.size)).list;
    parts.size = 1;
    VECTOR_EACH (each, unguarded)
        VECTOR_PUSH(scratch, parts,
                    term_test(store, (*each)->symbol->constructor, (*each)->args[0]));
    term *safe = term_and(store, parts.at, parts.size);
    arena_close(scratch);
    return safe;
}
