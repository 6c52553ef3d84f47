/* Guesses at how often a value occurs in the result of a function. */
#include "induction/fitting.h"
#include "induction/polynomial.h"
#include "induction/summaries.h"
#include "induction/terms.h"

typedef struct {
    vocabulary *words;
    arena *arena;
    term *call, *element;
    term_vector counts; /* of the element in the arguments */
    term_vector columns;
} tally;

static bool contains(const vocabulary *words, const term *tree, const sort *element)
{
    return tree->sort == element || sort_holds(words, tree->sort, element);
}

static term *occurs(vocabulary *words, term *count)
{
    return compare_at_most(words, integer_term(words, 1), count);
}

static term *only_if(vocabulary *words, term *condition, term *count)
{
    return term_ite(words->store, condition, count, integer_term(words, 0));
}

static term *first_fit(waterfall *prover, arena *arena, term *target, term_vector columns)
{
    fitting *fit =
        fitting_new(prover->words, prover->tests, arena, prover->words->store->true_term, target);
    term *claim = NULL;
    for (uint32_t i = 0; fit && !claim && i < columns.size; i++)
        claim = fitting_offer(fit, columns.at[i]);
    return claim;
}

/* That a relation holds exactly between trees with the same elements is two claims, of which the
 * tests can try only the first. */
static void guess_same_elements(waterfall *prover, arena *arena, term *call, sort *element,
                                term_vector *claims)
{
    vocabulary *words = prover->words;
    store *store = words->store;
    term *values[] = {pool_variable(words, element, call->arity, 0),
                      term_variable(store, "e", element)};
    term *differences[2];
    for (uint32_t i = 0; i < 2; i++)
        differences[i] =
            term_not(store, term_equal(store, measure_occurrences(words, values[i], call->args[0]),
                                       measure_occurrences(words, values[i], call->args[1])));
    term *necessary = term_and2(store, call, differences[0]);
    context_set(&prover->engine, (term_vector){0}, 0);
    if (simplify(&prover->engine, call) != call || tester_satisfies(prover->tests, necessary))
        return;
    VECTOR_PUSH(arena, *claims, necessary);
    VECTOR_PUSH(
        arena, *claims,
        term_not(store, term_or2(store, call, term_exists(store, &values[1], 1, differences[1]))));
}

static sort *first_element_sort(const vocabulary *words, const sort *container)
{
    for (uint32_t i = 0; sort_has_size(container) && i < container->constructor_count; i++)
        for (uint32_t j = 0; j < container->constructors[i]->arity; j++)
            if (sort_holds(words, container, container->constructors[i]->domain[j]))
                return container->constructors[i]->domain[j];
    return NULL;
}

void guess_counting(waterfall *prover, arena *arena, term *call, term_vector *claims)
{
    vocabulary *words = prover->words;
    store *store = words->store;
    bool is_truth = call->sort->kind == SORT_BOOL;
    if (call->arity != 2 ||
        !(is_truth || call->sort->kind == SORT_INT || sort_is_numeral(call->sort)))
        return;
    for (uint32_t i = 0; i < 2; i++) {
        if (!sort_holds(words, call->args[i]->sort, call->args[1 - i]->sort))
            continue;
        term *count = measure_occurrences(words, call->args[1 - i], call->args[i]);
        term *result = sort_is_numeral(call->sort) ? measure_size(words, call) : call;
        term *claim =
            term_not(store, term_equal(store, result, is_truth ? occurs(words, count) : count));
        if (!tester_satisfies(prover->tests, claim))
            VECTOR_PUSH(arena, *claims, claim);
    }
    sort *element = first_element_sort(words, call->args[0]->sort);
    if (is_truth && element && call->args[0]->sort == call->args[1]->sort)
        guess_same_elements(prover, arena, call, element, claims);
}

/* The function's conditions on a field of the element's sort, asked of the element instead. */
static term_vector conditions_on_element(const tally *job)
{
    vocabulary *words = job->words;
    const defined_function *function = profile_of(words, job->call)->defined;
    term_vector parameters = {function->definition.parameters, job->call->arity, 0};
    term_vector parts = subterms_of(words, job->arena, &function->definition.body, 1);
    term_vector found = {0};
    VECTOR_EACH (choice, parts)
        VECTOR_EACH (field, parts) {
            if ((*choice)->kind != TERM_ITE || (*field)->kind != TERM_SELECT ||
                (*field)->sort != job->element->sort)
                continue;
            term *condition = replace_one(words, (*choice)->args[0], *field, job->element);
            if (condition != (*choice)->args[0] && !(condition->flags & TERM_HAS_SELECTOR))
                terms_add(job->arena, &found,
                          replace_all(words, condition, parameters, job->call->args));
        }
    budget_tick(words->store->budget, (uint64_t)parts.size * parts.size / 4);
    return found;
}

/* Two functions of the same rank may share the elements out between them. */
static void add_siblings(tally *job)
{
    vocabulary *words = job->words;
    const symbol *own = job->call->symbol;
    for (symbol **each = words->functions.at; *each != own; each++)
        if ((*each)->range == own->range && (*each)->arity == own->arity &&
            memcmp((*each)->domain, own->domain, own->arity * sizeof(sort *)) == 0)
            VECTOR_PUSH(job->arena, job->columns,
                        measure_occurrences(words, job->element,
                                            term_apply(words->store, *each, job->call->args)));
}

/* The result itself, or the fields of a record. */
static term_vector result_parts(vocabulary *words, arena *arena, term *result)
{
    term_vector parts = {0};
    const sort *sort = result->sort;
    if (sort->kind != SORT_DATATYPE || sort->constructor_count > 1 || sort->facts.recursive)
        VECTOR_PUSH(arena, parts, result);
    else
        for (uint32_t i = 0; i < sort->constructors[0]->arity; i++)
            VECTOR_PUSH(arena, parts,
                        term_select(words->store, sort->constructors[0]->selectors[i], result));
    return parts;
}

void guess_occurrences(waterfall *prover, arena *arena, term *call, sort *element,
                       term_vector *claims)
{
    vocabulary *words = prover->words;
    if (!sort_holds(words, call->sort, element))
        return;
    tally job = {words, arena, call, .element = pool_variable(words, element, call->arity, 0)};
    for (uint32_t i = 0; i < call->arity; i++)
        if (contains(words, call->args[i], element)) {
            term *count = measure_occurrences(words, job.element, call->args[i]);
            VECTOR_PUSH(arena, job.columns, count);
            if (call->args[i]->sort != element)
                VECTOR_PUSH(arena, job.counts, count);
        }
    term_vector conditions = conditions_on_element(&job);
    term *one = integer_term(words, 1);
    VECTOR_EACH (count, job.counts) {
        term *once = only_if(words, occurs(words, *count), one);
        VECTOR_PUSH(arena, job.columns, once);
        VECTOR_EACH (condition, conditions) {
            VECTOR_PUSH(arena, job.columns, only_if(words, *condition, *count));
            VECTOR_PUSH(arena, job.columns, only_if(words, *condition, once));
        }
    }
    add_siblings(&job);
    term_vector parts = result_parts(words, arena, call);
    VECTOR_EACH (part, parts) {
        term *claim = sort_holds(words, (*part)->sort, element)
                          ? first_fit(prover, arena, measure_occurrences(words, job.element, *part),
                                      job.columns)
                          : NULL;
        if (claim)
            VECTOR_PUSH(arena, *claims, claim);
    }
}
