#include "quantifier/instances.h"

#include "model/evaluate.h"
#include "quantifier/binders.h"
#include "quantifier/instance_check.h"
#include "quantifier/instance_terms.h"
#include "sat/self_check.h"
#include "term/utilities.h"

/* Calls that one unfolding may bring with it, beyond one for each node: enough to go through the
 * largest argument in one round. More wastes work on a call that is soon irrelevant. */
enum { EAGER_UNFOLDINGS = 256 };

static quantifier *add_quantifier(instance_set *set, quantifier made)
{
    made.id = set->quantifiers.size;
    made.generation = set->adding ? set->adding->generation : 0;
    made.cause = set->adding ? set->adding->link : NULL;
    quantifier *kept = arena_copy(set->objects, &made, sizeof made);
    TRAIL_PUSH(&set->trail, set->quantifiers, kept);
    return kept;
}

quantifier *instances_add_quantifier(instance_set *set, term *existential)
{
    const binder *binder = existential->binder;
    universal formula = {{binder->variables, binder->count, 0}, existential->args[0], binder};
    return add_quantifier(set, (quantifier){.formula = formula,
                                            .existential = existential,
                                            .literal = smt_new_literal(set->core)});
}

quantifier *instances_add_definition(instance_set *set, const defined_function *function)
{
    store *store = set->store;
    term **parameters = function->definition.parameters;
    term *call = term_apply(store, function->symbol, parameters);
    universal formula = {{parameters, call->arity, 0},
                         term_not(store, term_equal(store, call, function->definition.body)),
                         NULL};
    quantifier *made = add_quantifier(
        set, (quantifier){.formula = formula, .function = function, .literal = SAT_FALSE});
    trailed_map_add(&set->trail, &set->definitions, function->symbol->id, made);
    return made;
}

static const char *name_of(const quantifier *subject)
{
    if (subject->function)
        return subject->function->symbol->name;
    const quantifier_label *label = subject->formula.binder->label;
    return label && label->name ? label->name : "(made by the solver)";
}

static const instance_link *count_instance(instance_set *set, const quantifier *subject,
                                           const enode *newest)
{
    if (!set->profile)
        return NULL;
    const instance_link *cause = newest ? trailed_map_get(&set->links, newest->id) : NULL;
    instance_link *link = ARENA_NEW(set->objects, instance_link);
    link->cause =
        cause && (!subject->cause || cause->depth > subject->cause->depth) ? cause : subject->cause;
    link->entry = profile_entry_named(set->profile, name_of(subject));
    profile_count(link);
    return link;
}

/* `premise` is the lemma's condition as a term. */
static void add_lemma(instance_set *set, term *premise, pending_lemma lemma)
{
    VECTOR_PUSH(set->trail.arena, set->pending, lemma);
    set->lemma_count++;
    budget_tick(set->store->budget, 64);
    if (set->keeps_lemmas)
        TRAIL_PUSH(&set->trail, set->lemmas, term_implies(set->store, premise, lemma.formula));
}

void instances_add_fact(instance_set *set, term *formula, uint32_t generation)
{
    add_lemma(set, set->store->true_term,
              (pending_lemma){formula, SAT_TRUE, .generation = generation});
}

static term *body_at(const instance_set *set, const universal *formula, term *const *arguments)
{
    term *body = term_instantiate(set->store, formula->body, formula->variables, arguments);
    SELF_CHECK(instance_is_valid(set->store, formula, arguments, body),
               "an instance does not follow from its quantifier");
    return body;
}

void instances_add_witness(instance_set *set, quantifier *existential)
{
    term_vector variables = existential->formula.variables;
    trail_set(&set->trail, &existential->has_witness, true);
    term **constants = constants_like(set->store, set->objects, variables.at, variables.size);
    term *body = binders_prepare(set, body_at(set, &existential->formula, constants));
    add_lemma(set, existential->existential,
              (pending_lemma){body, existential->literal, NULL, existential->generation,
                              existential->cause});
}

static uint64_t instance_key(const quantifier *universal, term *const *arguments)
{
    uint64_t key = key_mix(0, universal->id);
    for (uint32_t i = 0; i < universal->formula.variables.size; i++)
        key = key_mix(key, arguments[i]->id);
    return key;
}

bool instances_has(const instance_set *set, const quantifier *universal, term *const *arguments)
{
    return trailed_map_get(&set->made, instance_key(universal, arguments)) != NULL;
}

bool instances_add(instance_set *set, quantifier *universal, term *const *arguments,
                   lemma_source source)
{
    store *store = set->store;
    if (!trailed_map_add(&set->trail, &set->made, instance_key(universal, arguments), universal))
        return false;
    term *body = body_at(set, &universal->formula, arguments);
    if (body == store->false_term ||
        !trailed_map_add(&set->trail, &set->made, map_pair(universal->id, body->id), universal))
        return false;
    add_lemma(set, set->keeps_lemmas ? term_not(store, universal->existential) : NULL,
              (pending_lemma){term_not(store, binders_prepare(set, body)),
                              sat_not(universal->literal), NULL, source.generation,
                              count_instance(set, universal, source.newest)});
    return true;
}

term *instances_call_of(instance_set *set, enode *node)
{
    arena *scratch = arena_open(set->store->budget);
    term **arguments = ARENA_ARRAY(scratch, term *, node->arity);
    for (uint32_t i = 0; i < node->arity; i++)
        arguments[i] = smt_term(set->core, node->args[i]);
    term *call = term_apply(set->store, node->symbol, arguments);
    arena_close(scratch);
    return call;
}

/* NULL if the evaluation does not end, or makes a choice where a result is open. */
static term *computed(const instance_set *set, const defined_function *function, term *call)
{
    bool is_closed = function->computable;
    for (uint32_t i = 0; i < call->arity; i++)
        is_closed &= term_is_value(call->args[i]);
    if (!is_closed)
        return NULL;
    arena *scratch = arena_open(set->store->budget);
    model *model = specification_model(set->spec, scratch);
    value *result = model_evaluate(model, call);
    bool is_forced = result && result->finite && model->entries.size == 0;
    term *written = is_forced ? value_term(model->values, result) : NULL;
    arena_close(scratch);
    return written;
}

static void add_unfolding(instance_set *set, unfolding step, pending_lemma lemma)
{
    trailed_map_add(&set->trail, &set->unfoldings, step.call->id,
                    arena_copy(set->objects, &step, sizeof step));
    lemma.formula = term_equal(set->store, step.call, step.body);
    add_lemma(set, set->store->true_term, lemma);
}

bool instances_compute(instance_set *set, term *call)
{
    quantifier *definition = instances_definition(set, call);
    if (trailed_map_get(&set->unfoldings, call->id) ||
        !trailed_map_add(&set->trail, &set->made, instance_key(definition, call->args), definition))
        return false;
    term *result = computed(set, definition->function, call);
    if (result)
        add_unfolding(set, (unfolding){call, result}, (pending_lemma){.condition = SAT_TRUE});
    return result != NULL;
}

/* Whether the body has decided its first test, so that unfolding needs no case split. */
static bool is_determined(const term *call, const defined_function *function, const term *body)
{
    bool has_constructor = false;
    for (uint32_t i = 0; i < call->arity; i++)
        has_constructor |= call->args[i]->kind == TERM_CONSTRUCT;
    return !function->recursive || (has_constructor && body->kind != TERM_ITE);
}

static void push_calls(const instance_set *set, arena *scratch, term *body, term_vector *calls)
{
    if (body->kind == TERM_ITE)
        return;
    term_vector parts = term_subterms(scratch, &body, 1, TERM_HAS_FUNCTION);
    VECTOR_EACH (part, parts) {
        const quantifier *definition = instances_definition(set, *part);
        if (definition && definition->function->terminates && !((*part)->flags & TERM_OPEN))
            VECTOR_PUSH(scratch, *calls, *part);
    }
}

bool instances_unfold(instance_set *set, term *call, lemma_source source)
{
    if (trailed_map_get(&set->unfoldings, call->id))
        return false;
    arena *scratch = arena_open(set->store->budget);
    uint32_t most = EAGER_UNFOLDINGS + smt_nodes(set->core)->size;
    term_vector calls = {0};
    VECTOR_PUSH(scratch, calls, call);
    for (uint32_t i = 0; i < calls.size && i < most; i++) {
        term *next = calls.at[i];
        if (trailed_map_get(&set->unfoldings, next->id))
            continue;
        const quantifier *definition = instances_definition(set, next);
        const defined_function *function = definition->function;
        term *body = i == 0 ? computed(set, function, next) : NULL;
        if (!body)
            body = body_at(
                set, &(universal){definition->formula.variables, function->definition.body, NULL},
                next->args);
        if (i > 0 && !is_determined(next, function, body))
            continue;
        body = binders_prepare(set, body);
        add_unfolding(set, (unfolding){next, body},
                      (pending_lemma){NULL, SAT_TRUE, next, source.generation,
                                      count_instance(set, definition, source.newest)});
        push_calls(set, scratch, body, &calls);
    }
    arena_close(scratch);
    return true;
}

static void encode(instance_set *set, const pending_lemma *lemma)
{
    smt *core = set->core;
    if (!lemma->call) {
        smt_add_formula(core, lemma->condition, lemma->formula);
        return;
    }
    sat_literal equation = smt_literal(core, lemma->formula);
    smt_define(core, &equation, 1);
    smt_tie_relevancy(core, smt_node(core, lemma->call), equation);
}

void instances_flush(instance_set *set)
{
    for (uint32_t i = 0; i < set->pending.size; i++) {
        pending_lemma lemma = set->pending.at[i];
        uint32_t first_node = smt_nodes(set->core)->size;
        uint32_t outer = smt_set_generation(set->core, lemma.generation);
        set->adding = &lemma;
        encode(set, &lemma);
        set->adding = NULL;
        smt_set_generation(set->core, outer);
        for (uint32_t id = first_node; lemma.link && id < smt_nodes(set->core)->size; id++)
            trailed_map_add(&set->trail, &set->links, id, (void *)lemma.link);
    }
    set->pending.size = 0;
}
