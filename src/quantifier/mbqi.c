#include "quantifier/mbqi.h"

#include "exact/decide.h"
#include "model/evaluate.h"
#include "quantifier/completion.h"
#include "term/analysis.h"
#include "term/utilities.h"

enum {
    SMALL_VALUES = 3,
    EXHAUSTIVE_TUPLES = 1 << 20,
    GUESSED_TUPLES = 256,
    GUESSED_DEPTH = 3,
    QUICK_TICKS = 1 << 14
};

typedef struct {
    const candidate *candidate;
    ledger *ledger;
    arena *arena;
    model *model;
    inspection_limits limits;
    map domains; /* by sort */
    map written; /* terms by value */
    uint32_t made;
    uint32_t guessing; /* how many inner quantifiers are being guessed at */
} inspector;

/* One universal under inspection. */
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
} trial;

static void add_value(inspector *inspector, value_vector *domain, map *seen, value *added)
{
    if (map_add(inspector->arena, seen, added->id))
        VECTOR_PUSH(inspector->arena, *domain, added);
}

static void add_first_values(inspector *inspector, value_vector *domain, map *seen, sort *sort,
                             uint64_t count)
{
    for (uint64_t i = 0; i < count; i++)
        add_value(inspector, domain, seen, value_nth_of_any(inspector->model->values, sort, i));
}

/* A few fixed values come before the classes, whose number grows from round to round. */
static const value_vector *domain_of(inspector *inspector, sort *sort)
{
    value_vector *domain = map_get(&inspector->domains, sort->id);
    if (domain)
        return domain;
    domain = ARENA_NEW(inspector->arena, value_vector);
    value_pool *pool = inspector->model->values;
    bool is_small = sort_size(sort) <= SMALL_SORT;
    map seen = {0};
    VECTOR_EACH (generic, inspector->ledger->generics)
        if ((*generic)->sort == sort)
            add_value(inspector, domain, &seen, model_evaluate(inspector->model, *generic));
    if (!is_small && sort_has_constructors(sort) && !sort->facts.has_uninterpreted) {
        add_first_values(inspector, domain, &seen, sort, SMALL_VALUES);
        if (sort->facts.infinite_count > 0)
            add_value(inspector, domain, &seen, value_nth(pool, sort, false, 0));
    }
    class_vector classes = candidate_classes_of(inspector->candidate, sort);
    VECTOR_EACH (class, classes)
        add_value(inspector, domain, &seen, (*class)->value);
    uint64_t listed = sort->facts.has_uninterpreted ? 1 : SMALL_VALUES;
    add_first_values(inspector, domain, &seen, sort, is_small ? sort_size(sort) : listed);
    for (uint32_t i = 0; i < sort->constructor_count; i++)
        if (sort->constructors[i]->arity == 0)
            add_value(inspector, domain, &seen, value_construct(pool, sort->constructors[i], NULL));
    map_put(inspector->arena, &inspector->domains, sort->id, domain);
    return domain;
}

/* A literal of an unbounded uninterpreted sort would claim that the sort has that many values. */
static bool has_literal_term(const ledger *ledger, const value *value)
{
    return !value->sort->facts.has_uninterpreted || value->sort->bound != 0 ||
           (ledger->is_bounded && !value->finite);
}

static term *stand_in_for(inspector *inspector, const value *value)
{
    ledger *ledger = inspector->ledger;
    uint64_t key = map_pair(value->sort->id, value->literal ? value->literal->id : value->id);
    if (!map_has(&ledger->elements, key))
        map_put(ledger->arena, &ledger->elements, key,
                term_fresh_constant(ledger->store, "element", value->sort));
    return map_get(&ledger->elements, key);
}

/* Values of small sorts are written out, so that there are finitely many instances. */
static term *term_for(inspector *inspector, value *value)
{
    store *store = inspector->ledger->store;
    term *result = map_get(&inspector->written, value->id);
    if (result)
        return result;
    budget_descend(store->budget);
    const term_class *class = candidate_class(inspector->candidate, value);
    if (class && sort_size(value->sort) > SMALL_SORT) {
        result = class->term;
    } else if (value->constructor && value->finite) {
        term **fields = ARENA_ARRAY(inspector->arena, term *, value->constructor->arity);
        for (uint32_t i = 0; i < value->constructor->arity; i++)
            fields[i] = term_for(inspector, value->fields[i]);
        result = term_apply(store, value->constructor, fields);
    } else if (has_literal_term(inspector->ledger, value)) {
        result = value_term(inspector->model->values, value);
    } else {
        result = stand_in_for(inspector, value);
    }
    map_put(inspector->arena, &inspector->written, value->id, result);
    return result;
}

static term **terms_for(inspector *inspector, const trial *trial, value *const *tuple)
{
    term **arguments = ARENA_ARRAY(inspector->arena, term *, trial->binder->count);
    for (uint32_t i = 0; i < trial->binder->count; i++)
        arguments[i] = term_for(inspector, tuple[i]);
    return arguments;
}

static bool instantiate_at(inspector *inspector, trial *trial, value *const *tuple)
{
    term **arguments = terms_for(inspector, trial, tuple);
    uint32_t cost = inspector->limits.least_cost;
    for (uint32_t i = 0; i < trial->binder->count; i++) {
        uint32_t own = ledger_generation(inspector->ledger, arguments[i]) + COST_INSTANCE;
        cost = own > cost ? own : cost;
    }
    if (!ledger_instantiate(inspector->ledger, trial->quantifier, arguments, cost))
        return false;
    inspector->made++;
    trial->instances_left--;
    return true;
}

static void try_tuple(inspector *inspector, trial *trial)
{
    const binder *binder = trial->binder;
    trial->tuples_left--;
    value *violated = model_evaluate_with(inspector->model, trial->quantifier->formula->args[0],
                                          binder->variables, trial->tuple, binder->count);
    if (violated && value_is_true(violated)) {
        trial->passed = false;
        instantiate_at(inspector, trial, trial->tuple);
    } else if (!violated && !ledger_has_instance(inspector->ledger, trial->quantifier,
                                                 terms_for(inspector, trial, trial->tuple))) {
        trial->passed = false;
        if (!trial->doubtful)
            trial->doubtful =
                arena_copy(inspector->arena, trial->tuple, binder->count * sizeof(value *));
    }
}

/* The tuples in which the highest place in a domain is `stage`; `reached` if it is so already. */
static void try_stage(inspector *inspector, trial *trial, uint32_t variable, uint32_t stage,
                      bool reached)
{
    budget_descend(inspector->ledger->store->budget);
    if (variable == trial->binder->count) {
        try_tuple(inspector, trial);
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
        try_stage(inspector, trial, variable + 1, stage, reached || i == stage);
    }
}

static trial try_tuples(inspector *inspector, quantifier *quantifier)
{
    const binder *binder = quantifier->formula->binder;
    trial trial = {quantifier,
                   binder,
                   ARENA_ARRAY(inspector->arena, const value_vector *, binder->count),
                   ARENA_ARRAY(inspector->arena, value *, binder->count),
                   .tuples_left = inspector->limits.tuples,
                   .instances_left = inspector->limits.instances,
                   .passed = true,
                   .model = inspector->model};
    uint32_t stages = 0;
    uint64_t tuples = 1;
    for (uint32_t i = 0; i < binder->count; i++) {
        sort *sort = binder->variables[i]->sort;
        trial.domains[i] = domain_of(inspector, sort);
        stages = trial.domains[i]->size > stages ? trial.domains[i]->size : stages;
        trial.passed &= sort_size(sort) <= SMALL_SORT;
        tuples = count_multiply(tuples, sort_size(sort));
    }
    if (trial.passed && tuples <= EXHAUSTIVE_TUPLES)
        trial.tuples_left = EXHAUSTIVE_TUPLES;
    for (uint32_t stage = 0; stage < stages; stage++)
        try_stage(inspector, &trial, 0, stage, false);
    return trial;
}

/* A model's `decide` that looks for a witness in the domains only, and so may wrongly deny it. */
static value *guess_truth(model *model, term *formula, void *data)
{
    inspector *inspector = data;
    const binder *binder = formula->binder;
    if (inspector->guessing == GUESSED_DEPTH)
        return NULL;
    inspector->guessing++;
    value **tuple = ARENA_ARRAY(inspector->arena, value *, binder->count);
    bool found = false;
    for (uint32_t index = 0; !found && index < GUESSED_TUPLES; index++) {
        uint32_t digits = index;
        for (uint32_t i = 0; i < binder->count; i++) {
            const value_vector *domain = domain_of(inspector, binder->variables[i]->sort);
            tuple[i] = domain->at[digits % domain->size];
            digits /= domain->size;
        }
        if (digits > 0)
            break;
        value *truth =
            model_evaluate_with(model, formula->args[0], binder->variables, tuple, binder->count);
        found = truth && value_is_true(truth);
    }
    inspector->guessing--;
    return value_boolean(model->values, found);
}

/* Only makes instances, which are sound whatever suggested them. */
static void try_with_guesses(inspector *inspector, quantifier *quantifier)
{
    model *model = inspector->model;
    model->decide = guess_truth;
    model->decide_data = inspector;
    try_tuples(inspector, quantifier);
    model->decide = NULL;
    model->decide_data = NULL;
    model_forget_evaluations(model);
}

static void ask_simplify(void *data)
{
    trial *trial = data;
    trial->truth = decide_witnesses(trial->model, trial->quantifier->formula, trial->tuple);
}

static inspection_result settle(inspector *inspector, trial *trial, uint64_t ticks)
{
    if (!budget_attempt(inspector->ledger->store->budget, ticks, ask_simplify, trial)) {
        inspector->model->operands.size = 0; /* an evaluation may have been cut short */
        return INSPECTION_TOO_SLOW;
    }
    if (trial->truth && !value_is_true(trial->truth))
        return INSPECTION_PASSED;
    if ((trial->truth && instantiate_at(inspector, trial, trial->tuple)) ||
        (trial->doubtful && instantiate_at(inspector, trial, trial->doubtful)))
        return INSPECTION_REFINED;
    return trial->truth ? INSPECTION_VIOLATED : INSPECTION_UNDECIDED;
}

/* The evaluator has left inner quantifiers open. True if nothing more needs to be done. */
static bool settles_cheaply(inspector *inspector, trial *trial)
{
    inspection_result result = settle(inspector, trial, QUICK_TICKS);
    if (result == INSPECTION_TOO_SLOW)
        try_with_guesses(inspector, trial->quantifier);
    return result == INSPECTION_PASSED;
}

inspection_result inspect(const candidate *candidate, model *completed, inspection_limits limits)
{
    inspector inspector = {candidate, candidate->ledger, candidate->arena, completed,
                           .limits = limits};
    const budget *budget = candidate->ledger->store->budget;
    uint64_t end = budget_tick_in(budget, limits.ticks);
    VECTOR(trial) open = {0};
    VECTOR_EACH (universal, candidate->universals) {
        if (budget->ticks > end)
            return inspector.made > 0 ? INSPECTION_REFINED : INSPECTION_TOO_SLOW;
        trial tried = try_tuples(&inspector, *universal);
        bool in_doubt = tried.doubtful && tried.instances_left == limits.instances;
        if (!tried.passed && !(in_doubt && settles_cheaply(&inspector, &tried)))
            VECTOR_PUSH(inspector.arena, open, tried);
    }
    if (inspector.made > 0)
        return INSPECTION_REFINED;
    inspection_result worst = INSPECTION_PASSED;
    for (uint32_t i = 0; i < open.size && worst != INSPECTION_TOO_SLOW; i++) {
        inspection_result result = budget->ticks > end
                                       ? INSPECTION_TOO_SLOW
                                       : settle(&inspector, &open.at[i], limits.ticks);
        worst = result > worst ? result : worst;
    }
    return inspector.made > 0 ? INSPECTION_REFINED : worst;
}
