#include "quantifier/instances.h"

#include "exact/decide.h"
#include "model/evaluate.h"
#include "preprocess/quantifiers.h"
#include "recursion/calls.h"
#include "recursion/unfold.h"
#include "term/utilities.h"
#include "term/walk.h"

enum { ELIMINATION_TICKS = 1 << 20, EAGER_UNFOLDINGS = 256 };

typedef struct {
    const knowledge *known;
    term *formula, *result;
} elimination_job;

static term *abstract(ledger *ledger, term *root, uint32_t generation);

static void add_lemma(ledger *ledger, term *lemma)
{
    VECTOR_PUSH(ledger->arena, ledger->asserted, lemma);
    ground_assert(ledger->solver, lemma);
}

static void eliminate(void *data)
{
    elimination_job *job = data;
    store *store = job->known->store;
    term *formula = calls_expand(job->known, job->formula);
    if (formula != job->formula)
        formula = quantifiers_reduce(store, formula);
    if (!(formula->flags & TERM_HAS_QUANTIFIER))
        job->result = formula;
    else if (decide_only_trees(store, formula))
        job->result = decide_eliminate(store, formula);
}

static term *atom_of(ledger *ledger, term *formula, uint32_t generation)
{
    term *body = formula->args[0];
    term *standard = term_standardised(ledger->store, ledger->arena, &ledger->standard_variables,
                                       body, term_free_variables(ledger->arena, body));
    uint32_t key = standard->id;
    quantifier *made = map_get(&ledger->alike, key);
    if (!made) {
        made = ARENA_NEW(ledger->arena, quantifier);
        made->formula = formula;
        made->atom = term_fresh_constant(ledger->store, "exists", ledger->store->boolean);
        made->generation = generation;
        map_put(ledger->arena, &ledger->alike, key, made);
        map_put(ledger->arena, &ledger->quantifiers, made->atom->id, made);
    }
    return made->atom;
}

static term *abstract_quantifier(ledger *ledger, term *formula, uint32_t generation)
{
    elimination_job job = {ledger->known, formula, NULL};
    if (budget_attempt(ledger->store->budget, ELIMINATION_TICKS, eliminate, &job) && job.result)
        return abstract(ledger, job.result, generation);
    return atom_of(ledger, formula, generation);
}

/* Guarded equations have one solution, so constants can stand for it. */
static term *abstract_letrec(ledger *ledger, term *letrec, uint32_t generation)
{
    store *store = ledger->store;
    const binder *binder = letrec->binder;
    term **constants = constants_like(store, ledger->arena, binder->variables, binder->count);
    term *part = NULL;
    for (uint32_t i = 0; i <= binder->count; i++) {
        part = term_substitute(store, letrec->args[i], binder->variables, constants, binder->count);
        if (i < binder->count)
            ledger_assert(ledger, term_equal(store, constants[i], part), generation);
    }
    return abstract(ledger, part, generation);
}

static term *abstract_arguments(ledger *ledger, term *root, uint32_t generation)
{
    term **args = NULL;
    for (uint32_t i = 0; i < root->arity; i++) {
        term *argument = abstract(ledger, root->args[i], generation);
        if (argument != root->args[i] && !args)
            args = arena_copy(ledger->arena, root->args, root->arity * sizeof(term *));
        if (args)
            args[i] = argument;
    }
    return args ? term_rebuild(ledger->store, root, args) : root;
}

static term *abstract(ledger *ledger, term *root, uint32_t generation)
{
    term *result = map_get(&ledger->abstractions, root->id);
    if (result)
        return result;
    budget_descend(ledger->store->budget);
    if (root->kind == TERM_EXISTS)
        result = abstract_quantifier(ledger, root, generation);
    else if (root->kind == TERM_LETREC)
        result = abstract_letrec(ledger, root, generation);
    else
        result = abstract_arguments(ledger, root, generation);
    map_put(ledger->arena, &ledger->abstractions, root->id, result);
    if (root->flags & TERM_HAS_QUANTIFIER)
        map_add(ledger->arena, &ledger->with_atoms, result->id);
    if (!map_has(&ledger->generations, result->id))
        map_put_number(ledger->arena, &ledger->generations, result->id, generation);
    return result;
}

static term *abstract_reduced(ledger *ledger, term *root, uint32_t generation)
{
    return abstract(ledger, quantifiers_reduce(ledger->store, root), generation);
}

static void note_guards(ledger *ledger, term *root, term *outer_guard)
{
    if (!ledger->keeps_guards)
        return;
    store *store = ledger->store;
    call_vector calls = calls_find(ledger->known, ledger->arena, root);
    VECTOR_EACH (call, calls) {
        term *guard =
            outer_guard ? term_and2(store, outer_guard, call->condition) : call->condition;
        term *earlier = map_get(&ledger->guards, call->call->id);
        map_put(ledger->arena, &ledger->guards, call->call->id,
                earlier ? term_or2(store, earlier, guard) : guard);
    }
}

static void add_root(ledger *ledger, term *root)
{
    quantifier *denied =
        root->kind == TERM_NOT ? map_get(&ledger->quantifiers, root->args[0]->id) : NULL;
    if (denied)
        denied->is_axiom = true;
    VECTOR_PUSH(ledger->arena, ledger->roots, root);
    add_lemma(ledger, root);
}

ledger *ledger_new(const knowledge *known, arena *arena, bool keeps_guards)
{
    ledger *made = ARENA_NEW(arena, ledger);
    *made = (ledger){known, known->store, arena, ground_new(arena, known->store, &known->settings),
                     .keeps_guards = keeps_guards};
    VECTOR_EACH (formula, known->formulas)
        add_root(made, abstract(made, *formula, 0));
    made->eager_unfoldings = EAGER_UNFOLDINGS + made->abstractions.size;
    return made;
}

void ledger_assert(ledger *ledger, term *formula, uint32_t generation)
{
    add_root(ledger, abstract_reduced(ledger, formula, generation));
}

void ledger_add_hints(ledger *ledger)
{
    VECTOR_EACH (hint, ledger->known->hints)
        if ((*hint)->kind == TERM_NOT && (*hint)->args[0]->kind == TERM_EXISTS)
            add_root(ledger, term_not(ledger->store, atom_of(ledger, (*hint)->args[0], 0)));
}

static term *body_at(ledger *ledger, const quantifier *quantifier, term *const *arguments,
                     uint32_t generation)
{
    const binder *binder = quantifier->formula->binder;
    term *body = term_substitute(ledger->store, quantifier->formula->args[0], binder->variables,
                                 arguments, binder->count);
    return abstract_reduced(ledger, body, generation);
}

void ledger_add_witness(ledger *ledger, quantifier *quantifier)
{
    const binder *binder = quantifier->formula->binder;
    term **constants =
        constants_like(ledger->store, ledger->arena, binder->variables, binder->count);
    quantifier->witness = body_at(ledger, quantifier, constants, quantifier->generation);
    add_lemma(ledger, term_implies(ledger->store, quantifier->atom, quantifier->witness));
}

static uint64_t instance_key(const quantifier *quantifier, term *const *arguments)
{
    uint64_t key = key_mix(0, quantifier->atom->id);
    for (uint32_t i = 0; i < quantifier->formula->binder->count; i++)
        key = key_mix(key, arguments[i]->id);
    return key;
}

bool ledger_has_instance(const ledger *ledger, const quantifier *quantifier, term *const *arguments)
{
    return map_has(&ledger->made, instance_key(quantifier, arguments));
}

bool ledger_instantiate(ledger *ledger, quantifier *quantifier, term *const *arguments,
                        uint32_t cost)
{
    uint32_t count = quantifier->formula->binder->count;
    if (!map_add(ledger->arena, &ledger->made, instance_key(quantifier, arguments)))
        return false;
    term **abstracted = ARENA_ARRAY(ledger->arena, term *, count);
    for (uint32_t i = 0; i < count; i++)
        abstracted[i] = abstract(ledger, arguments[i], cost);
    term *body = body_at(ledger, quantifier, abstracted, cost);
    VECTOR_PUSH(ledger->arena, quantifier->instances, (instance){abstracted, body});
    add_lemma(ledger, term_implies(ledger->store, body, quantifier->atom));
    return true;
}

static void add_unfolding(ledger *ledger, term *call, term *body)
{
    map_put(ledger->arena, &ledger->unfoldings, call->id, body);
    add_lemma(ledger, term_equal(ledger->store, call, body));
}

static bool has_value_arguments(const term *call)
{
    for (uint32_t i = 0; i < call->arity; i++)
        if (!term_is_value(call->args[i]))
            return false;
    return true;
}

/* NULL if the evaluation does not end, or makes a choice where a result is open. */
static term *computed(ledger *ledger, term *call)
{
    if (!knowledge_callee(ledger->known, call)->computable || !has_value_arguments(call))
        return NULL;
    arena *scratch = arena_open(ledger->store->budget);
    model *model = knowledge_model(ledger->known, scratch);
    value *result = model_evaluate(model, call);
    bool is_forced = result && result->finite && model->entries.size == 0;
    term *written = is_forced ? value_term(model->values, result) : NULL;
    arena_close(scratch);
    return written;
}

bool ledger_compute(ledger *ledger, term *call)
{
    if (map_has(&ledger->unfoldings, call->id) || !map_add(ledger->arena, &ledger->made, call->id))
        return false;
    term *result = computed(ledger, call);
    if (!result)
        return false;
    map_put(ledger->arena, &ledger->unfoldings, call->id, result);
    ledger_assert(ledger, term_equal(ledger->store, call, result), 0);
    return true;
}

/* Whether the body has decided its first test, so that unfolding needs no case split. */
static bool is_determined(const term *call, const defined_function *function, const term *body)
{
    bool has_constructor = false;
    for (uint32_t i = 0; i < call->arity; i++)
        has_constructor |= call->args[i]->kind == TERM_CONSTRUCT;
    return !function->recursive || (has_constructor && body->kind != TERM_ITE);
}

static void push_calls(const ledger *ledger, term *body, term_vector *pending)
{
    if (body->kind == TERM_ITE)
        return;
    arena *scratch = arena_open(ledger->store->budget);
    term_vector parts = term_subterms(scratch, &body, 1, TERM_HAS_FUNCTION);
    VECTOR_EACH (part, parts)
        if (knowledge_callee(ledger->known, *part))
            VECTOR_PUSH(ledger->arena, *pending, *part);
    arena_close(scratch);
}

void ledger_unfold(ledger *ledger, term *call, uint32_t cost)
{
    term_vector pending = {0};
    VECTOR_PUSH(ledger->arena, pending, call);
    for (uint32_t i = 0; i < pending.size && i < ledger->eager_unfoldings; i++) {
        term *next = pending.at[i];
        if (map_has(&ledger->unfoldings, next->id))
            continue;
        const defined_function *function = knowledge_callee(ledger->known, next);
        term *body = i == 0 ? computed(ledger, next) : NULL;
        if (!body)
            body = definition_at(ledger->store, &function->definition, next);
        if (i > 0 && !(function->terminates && is_determined(next, function, body)))
            continue;
        body = abstract_reduced(ledger, body, cost);
        add_unfolding(ledger, next, body);
        note_guards(ledger, body, map_get(&ledger->guards, next->id));
        push_calls(ledger, body, &pending);
    }
}
