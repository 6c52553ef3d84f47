#include "quantifier/mbqi.h"

#include "exact/truth.h"
#include "model/evaluate.h"
#include "quantifier/completion.h"
#include "quantifier/tuning.h"
#include "term/analysis.h"
#include "term/utilities.h"

/* The first values of a large sort that are tried beside the candidate's own. More find a small
 * counterexample sooner, and push the candidate's values out of the tuples. */
enum { SMALL_VALUES = 3 };
/* Small sorts are gone through completely up to so many tuples: about a second's worth. */
enum { EXHAUSTIVE_TUPLES = 1 << 20 };
/* An inner quantifier is decided exactly if that takes at most so many ticks. Otherwise its truth
 * is guessed from so many tuples, down to so many levels. Larger values guess better and slower. */
enum { QUICK_TICKS = 1 << 14, GUESSED_TUPLES = 256, GUESSED_DEPTH = 3, GUESSING_PASSES = 64 };

typedef struct {
    const relevant_model *candidate;
    mbqi_context *context;
    instance_set *instances;
    arena *arena;
    model *model;
    mbqi_limits limits;
    map domains; /* by sort */
    map written; /* terms by value */
    uint32_t made;
    uint32_t guesses_left; /* the levels of inner quantifiers whose truth may be guessed */
} mbqi_checker;

/* One universal that is being checked. */
typedef struct {
    quantifier *quantifier;
    const binder *binder;
    const value_vector **domains;
    value **tuple;
    value **doubtful; /* a new tuple on which the evaluator could not tell */
    uint32_t tuples_left, instances_left;
    bool passed; /* nothing against it so far, and no value left out */
    value *truth;
    model *model;
} universal_trial;

static value *evaluate(mbqi_checker *checker, term *body, term *const *variables,
                       value *const *values, uint32_t count);

static void add_value(mbqi_checker *checker, value_vector *domain, map *seen, value *added)
{
    if (map_add(checker->arena, seen, added->id))
        VECTOR_PUSH(checker->arena, *domain, added);
}

static void add_first_values(mbqi_checker *checker, value_vector *domain, map *seen, sort *sort,
                             uint64_t count)
{
    for (uint64_t i = 0; i < count; i++)
        add_value(checker, domain, seen, value_nth_of_any(checker->model->values, sort, i));
}

/* A few fixed values come before the candidate's, whose number grows from round to round. */
static const value_vector *domain_of(mbqi_checker *checker, sort *sort)
{
    value_vector *domain = map_get(&checker->domains, sort->id);
    if (domain)
        return domain;
    domain = ARENA_NEW(checker->arena, value_vector);
    value_pool *pool = checker->model->values;
    bool is_small = sort_size(sort) <= SMALL_SORT;
    map seen = {0};
    VECTOR_EACH (generic, checker->context->generics)
        if ((*generic)->sort == sort)
            add_value(checker, domain, &seen, model_evaluate(checker->model, *generic));
    if (!is_small && sort_has_constructors(sort) && !sort->facts.has_uninterpreted) {
        add_first_values(checker, domain, &seen, sort, SMALL_VALUES);
        if (sort->facts.infinite_count > 0)
            add_value(checker, domain, &seen, value_nth(pool, sort, false, 0));
    }
    relevant_value_vector relevant = relevant_values_of(checker->candidate, sort);
    VECTOR_EACH (each, relevant)
        add_value(checker, domain, &seen, (*each)->value);
    uint64_t listed = sort->facts.has_uninterpreted ? 1 : SMALL_VALUES;
    add_first_values(checker, domain, &seen, sort, is_small ? sort_size(sort) : listed);
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        if (sort->constructors[i]->arity == 0)
            add_value(checker, domain, &seen, value_construct(pool, sort->constructors[i], NULL));
    map_put(checker->arena, &checker->domains, sort->id, domain);
    return domain;
}

/* A literal of an unbounded uninterpreted sort would claim that the sort has that many values. */
static bool has_literal_term(const mbqi_context *context, const value *value)
{
    return !value->sort->facts.has_uninterpreted || value->sort->bound != 0 ||
           (context->is_bounded && (!value->finite || value->sort->kind == SORT_ARRAY));
}

static term *stand_in_for(mbqi_checker *checker, const value *value)
{
    mbqi_context *context = checker->context;
    bool is_literal = value->sort->kind == SORT_UNINTERPRETED;
    uint64_t key = map_pair(value->sort->id, is_literal ? value->literal->id : value->id);
    if (!map_has(&context->elements, key))
        map_put(context->prover->arena, &context->elements, key,
                term_fresh_constant(checker->instances->store, "element", value->sort));
    return map_get(&context->elements, key);
}

/* Values of small sorts are written out, so that there are finitely many instances. */
static term *term_for(mbqi_checker *checker, value *value)
{
    store *store = checker->instances->store;
    term *result = map_get(&checker->written, value->id);
    if (result)
        return result;
    budget_descend(store->budget);
    const relevant_value *known = relevant_value_for(checker->candidate, value);
    if (known && sort_size(value->sort) > SMALL_SORT) {
        result = smt_term(checker->instances->core, known->node);
    } else if (value->constructor && value->finite) {
        term **fields = ARENA_ARRAY(checker->arena, term *, value->constructor->arity);
        for (uint32_t i = 0; i < value->constructor->arity; i++)
            fields[i] = term_for(checker, value->fields[i]);
        result = term_apply(store, value->constructor, fields);
    } else if (has_literal_term(checker->context, value)) {
        result = value_term(checker->model->values, value);
    } else {
        result = stand_in_for(checker, value);
    }
    map_put(checker->arena, &checker->written, value->id, result);
    return result;
}

static term **terms_for(mbqi_checker *checker, const universal_trial *trial, value *const *tuple)
{
    term **arguments = ARENA_ARRAY(checker->arena, term *, trial->binder->count);
    for (uint32_t i = 0; i < trial->binder->count; i++)
        arguments[i] = term_for(checker, tuple[i]);
    return arguments;
}

static bool instantiate_at(mbqi_checker *checker, universal_trial *trial, value *const *tuple)
{
    lemma_source source = {.generation = trial->quantifier->generation};
    for (uint32_t i = 0; i < trial->binder->count; i++) {
        const relevant_value *known = relevant_value_for(checker->candidate, tuple[i]);
        uint32_t own = known ? relevant_generation(checker->candidate, known->node) : 0;
        source.generation = own > source.generation ? own : source.generation;
    }
    source.generation += PRICE_INSTANCE;
    if (source.generation < checker->limits.least_generation)
        source.generation = checker->limits.least_generation;
    if (!instances_add(checker->instances, trial->quantifier, terms_for(checker, trial, tuple),
                       source))
        return false;
    checker->made++;
    trial->instances_left--;
    return true;
}

static void try_tuple(mbqi_checker *checker, universal_trial *trial)
{
    const binder *binder = trial->binder;
    trial->tuples_left--;
    value *violated = evaluate(checker, trial->quantifier->formula.body, binder->variables,
                               trial->tuple, binder->count);
    if (violated && value_is_true(violated)) {
        trial->passed = false;
        instantiate_at(checker, trial, trial->tuple);
    } else if (!violated && !instances_has(checker->instances, trial->quantifier,
                                           terms_for(checker, trial, trial->tuple))) {
        trial->passed = false;
        if (!trial->doubtful)
            trial->doubtful =
                arena_copy(checker->arena, trial->tuple, binder->count * sizeof(value *));
    }
}

/* The tuples in which the highest place in a domain is `stage`; `reached` if it is so already. */
static void try_stage(mbqi_checker *checker, universal_trial *trial, uint32_t variable,
                      uint32_t stage, bool reached)
{
    budget_descend(checker->instances->store->budget);
    if (variable == trial->binder->count) {
        try_tuple(checker, trial);
        return;
    }
    bool later_can_reach = false;
    for (uint32_t i = variable + 1; i < trial->binder->count; i++)
        later_can_reach |= stage < trial->domains[i]->size;
    const value_vector *domain = trial->domains[variable];
    for (uint32_t i = reached || later_can_reach ? 0 : stage; i <= stage && i < domain->size; i++) {
        if (trial->tuples_left == 0 || trial->instances_left == 0) {
            trial->passed = false;
            return;
        }
        trial->tuple[variable] = domain->at[i];
        try_stage(checker, trial, variable + 1, stage, reached || i == stage);
    }
}

static universal_trial try_tuples(mbqi_checker *checker, quantifier *quantifier)
{
    const binder *binder = quantifier->existential->binder;
    universal_trial trial = {quantifier,
                             binder,
                             ARENA_ARRAY(checker->arena, const value_vector *, binder->count),
                             ARENA_ARRAY(checker->arena, value *, binder->count),
                             .tuples_left = checker->limits.tuples,
                             .instances_left = checker->limits.instances,
                             .passed = true,
                             .model = checker->model};
    uint32_t stages = 0;
    uint64_t tuples = 1;
    for (uint32_t i = 0; i < binder->count; i++) {
        sort *sort = binder->variables[i]->sort;
        trial.domains[i] = domain_of(checker, sort);
        stages = trial.domains[i]->size > stages ? trial.domains[i]->size : stages;
        trial.passed &= sort_size(sort) <= SMALL_SORT;
        tuples = count_multiply(tuples, sort_size(sort));
    }
    if (trial.passed && tuples <= EXHAUSTIVE_TUPLES)
        trial.tuples_left = EXHAUSTIVE_TUPLES;
    for (uint32_t stage = 0; stage < stages; stage++)
        try_stage(checker, &trial, 0, stage, false);
    return trial;
}

/* Looks for a witness in the domains only, and so may wrongly deny it. */
static value *guess_truth(mbqi_checker *checker, const model_question *question)
{
    const binder *binder = question->existential->binder;
    uint32_t count = binder->count + binder->free_count;
    term **variables = ARENA_ARRAY(checker->arena, term *, count);
    value **tuple = ARENA_ARRAY(checker->arena, value *, count);
    for (uint32_t i = 0; i < count; i++) {
        bool is_free = i >= binder->count;
        variables[i] = is_free ? binder->free_variables[i - binder->count] : binder->variables[i];
        tuple[i] = is_free ? question->arguments[i - binder->count] : NULL;
    }
    bool found = false;
    for (uint32_t index = 0; !found && index < GUESSED_TUPLES; index++) {
        uint32_t digits = index;
        for (uint32_t i = 0; i < binder->count; i++) {
            const value_vector *domain = domain_of(checker, variables[i]->sort);
            tuple[i] = domain->at[digits % domain->size];
            digits /= domain->size;
        }
        if (digits > 0)
            break;
        const value *truth =
            evaluate(checker, question->existential->args[0], variables, tuple, count);
        found = truth && value_is_true(truth);
    }
    return value_boolean(checker->model->values, found);
}

static value *evaluate(mbqi_checker *checker, term *body, term *const *variables,
                       value *const *values, uint32_t count)
{
    model *model = checker->model;
    for (uint32_t pass = 0;; pass++) {
        model->asks_questions = checker->guesses_left > 0 && pass < GUESSING_PASSES;
        model->open_questions.size = 0;
        value *result = model_evaluate_with(model, body, variables, values, count);
        model->asks_questions = false;
        if (result || model->open_questions.size == 0)
            return result;
        model_question *question = model->open_questions.at[0];
        checker->guesses_left--;
        question->truth = guess_truth(checker, question);
        question->is_answered = true;
        checker->guesses_left++;
    }
}

/* Only makes instances, which are sound whatever suggested them. The model forgets the guesses. */
static void try_with_guesses(mbqi_checker *checker, quantifier *quantifier)
{
    model_forget_evaluations(checker->model);
    checker->guesses_left = GUESSED_DEPTH;
    try_tuples(checker, quantifier);
    checker->guesses_left = 0;
    model_forget_evaluations(checker->model);
}

static void decide_exactly_in_model(void *data)
{
    universal_trial *trial = data;
    trial->truth = decide_witnesses(trial->model, trial->quantifier->existential, trial->tuple);
}

static mbqi_result settle(mbqi_checker *checker, universal_trial *trial, uint64_t ticks)
{
    if (!budget_attempt(checker->instances->store->budget, ticks, decide_exactly_in_model, trial)) {
        checker->model->operands.size = 0; /* an evaluation may have been cut short */
        return MBQI_TOO_SLOW;
    }
    if (trial->truth && !value_is_true(trial->truth))
        return MBQI_PASSED;
    if ((trial->truth && instantiate_at(checker, trial, trial->tuple)) ||
        (trial->doubtful && instantiate_at(checker, trial, trial->doubtful)))
        return MBQI_REFINED;
    return trial->truth ? MBQI_VIOLATED : MBQI_UNDECIDED;
}

/* The evaluator has left inner quantifiers open. True if nothing more needs to be done. */
static bool settles_cheaply(mbqi_checker *checker, universal_trial *trial)
{
    mbqi_result result = settle(checker, trial, QUICK_TICKS);
    if (result == MBQI_TOO_SLOW)
        try_with_guesses(checker, trial->quantifier);
    return result == MBQI_PASSED;
}

mbqi_result mbqi_check(const relevant_model *candidate, model *completed, mbqi_limits limits)
{
    mbqi_checker checker = {candidate,        candidate->context, relevant_instances(candidate),
                            candidate->arena, completed,          .limits = limits};
    const budget *budget = candidate->arena->budget;
    uint64_t end = budget_tick_in(budget, limits.ticks);
    VECTOR(universal_trial) open = {0};
    VECTOR_EACH (universal, candidate->universals) {
        if (budget->ticks > end)
            return checker.made > 0 ? MBQI_REFINED : MBQI_TOO_SLOW;
        universal_trial tried = try_tuples(&checker, *universal);
        bool in_doubt = tried.doubtful && tried.instances_left == limits.instances;
        if (!tried.passed && !(in_doubt && settles_cheaply(&checker, &tried)))
            VECTOR_PUSH(checker.arena, open, tried);
    }
    if (checker.made > 0)
        return MBQI_REFINED;
    mbqi_result worst = MBQI_PASSED;
    for (uint32_t i = 0; i < open.size && worst != MBQI_TOO_SLOW; i++) {
        mbqi_result result =
            budget->ticks > end ? MBQI_TOO_SLOW : settle(&checker, &open.at[i], limits.ticks);
        worst = result > worst ? result : worst;
    }
    return checker.made > 0 ? MBQI_REFINED : worst;
}
