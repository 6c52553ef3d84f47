#include "quantifier/binders.h"

#include "exact/decide.h"
#include "preprocess/quantifiers.h"
#include "quantifier/instance_terms.h"
#include "recursion/unfold.h"
#include "term/utilities.h"

/* For eliminating one quantifier. More settles a few that instances cannot, and delays each proof
 * that does not need them by as much. */
enum { ELIMINATION_TICKS = 1 << 20 };

/* The kinds of key in the set's `prepared`. */
enum { KEY_TERM, KEY_STANDARD_BODY };

typedef struct {
    const instance_set *set;
    term *formula, *result;
} elimination_job;

/* A quick test that spares most axioms the attempt. */
static bool applies_unspecified_function(const instance_set *set, term *existential)
{
    arena *scratch = arena_open(set->store->budget);
    term_vector parts = term_subterms(scratch, existential->args, 1, TERM_OPEN);
    bool found = false;
    VECTOR_EACH (part, parts)
        found |= ((*part)->kind == TERM_APPLY && (*part)->symbol->kind == SYMBOL_FUNCTION &&
                  !(set->spec && specification_callee(set->spec, *part))) ||
                 term_applies(*part, OPERATOR_ARRAY_SELECT);
    arena_close(scratch);
    return found;
}

static void eliminate(void *data)
{
    elimination_job *job = data;
    store *store = job->set->store;
    term *formula = job->set->spec ? calls_expand(job->set->spec, job->formula) : job->formula;
    if (formula != job->formula)
        formula = quantifiers_reduce(store, formula);
    if (!(formula->flags & TERM_HAS_QUANTIFIER))
        job->result = formula;
    else if (decide_only_trees(store, formula))
        job->result = decide_eliminate(store, formula);
}

/* These occur in keys only, so no binder can capture them. */
static term *standard_variable(instance_set *set, sort *sort, uint32_t place)
{
    uint64_t key = map_pair(sort->id, place);
    if (!trailed_map_get(&set->standard_variables, key))
        trailed_map_add(&set->trail, &set->standard_variables, key,
                        term_variable(set->store, "x", sort));
    return trailed_map_get(&set->standard_variables, key);
}

term *binders_share(instance_set *set, term *existential)
{
    arena *scratch = arena_open(set->store->budget);
    term_vector variables = term_free_variables(scratch, existential->args[0]);
    term **renamed = ARENA_ARRAY(scratch, term *, variables.size);
    for (uint32_t i = 0; i < variables.size; i++)
        renamed[i] = standard_variable(set, variables.at[i]->sort, i);
    const term *standard = term_instantiate(set->store, existential->args[0], variables, renamed);
    arena_close(scratch);
    uint64_t key = map_pair(standard->id, KEY_STANDARD_BODY);
    trailed_map_add(&set->trail, &set->prepared, key, existential);
    return trailed_map_get(&set->prepared, key);
}

static term *prepare_quantifier(instance_set *set, term *existential)
{
    elimination_job job = {set, existential, NULL};
    if (!applies_unspecified_function(set, existential) &&
        budget_attempt(set->store->budget, ELIMINATION_TICKS, eliminate, &job) && job.result)
        return binders_prepare_reduced(set, job.result);
    return binders_share(set, existential);
}

/* Guarded equations have one solution, so constants can stand for it. */
static term *prepare_letrec(instance_set *set, term *letrec)
{
    store *store = set->store;
    const binder *binder = letrec->binder;
    term **constants = constants_like(store, set->objects, binder->variables, binder->count);
    term *part = NULL;
    for (uint32_t i = 0; i <= binder->count; i++) {
        part = term_substitute(store, letrec->args[i], binder->variables, constants, binder->count);
        part = binders_prepare_reduced(set, part);
        if (i < binder->count)
            instances_add_fact(set, term_equal(store, constants[i], part), 0);
    }
    return part;
}

static term *prepare_arguments(instance_set *set, term *root)
{
    term **args = ARENA_ARRAY(set->objects, term *, root->arity);
    for (uint32_t i = 0; i < root->arity; i++)
        args[i] = binders_prepare_reduced(set, root->args[i]);
    return term_rebuild(set->store, root, args);
}

term *binders_prepare_reduced(instance_set *set, term *closed)
{
    if (!(closed->flags & (TERM_HAS_QUANTIFIER | TERM_HAS_LETREC)))
        return closed;
    uint64_t key = map_pair(closed->id, KEY_TERM);
    term *result = trailed_map_get(&set->prepared, key);
    if (result)
        return result;
    budget_descend(set->store->budget);
    if (closed->kind == TERM_EXISTS)
        result = prepare_quantifier(set, closed);
    else if (closed->kind == TERM_LETREC)
        result = prepare_letrec(set, closed);
    else
        result = prepare_arguments(set, closed);
    trailed_map_add(&set->trail, &set->prepared, key, result);
    return result;
}

term *binders_prepare(instance_set *set, term *closed)
{
    return binders_prepare_reduced(set, quantifiers_reduce(set->store, closed));
}
