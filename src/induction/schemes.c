/* The choice of an induction. Each call in a claim suggests the one that follows its recursion.
 *
 * Any integers may serve as measures, since a hypothesis is only used where they are seen to go
 * down. So nothing here bears on soundness, and no function has to be known to terminate.
 */
#include "induction/polynomial.h"
#include "induction/terms.h"
#include "induction/waterfall.h"
#include "recursion/calls.h"

enum {
    MOST_SCHEMES = 4,  /* each one more is another whole attempt at a claim that is out of reach */
    MOST_MEASURES = 6, /* of a function; all pairs of them are tried */
    LARGEST_BOUND = 4, /* constructors that the cases before a whole one take off */
    VOTE = 4,
    FLAW = 3, /* a call that a scheme unfolds, and one that it only disturbs */
};

term *measure_goes_down(vocabulary *words, term *before, term *after, term *otherwise)
{
    store *store = words->store;
    term *less = term_arithmetic(store, OPERATOR_LESS, after, before);
    term *positive = term_arithmetic(store, OPERATOR_LESS, integer_term(words, 0), before);
    term *no_more = term_arithmetic(store, OPERATOR_AT_MOST, after, before);
    return term_or2(store, term_and2(store, less, positive), term_and2(store, no_more, otherwise));
}

static term_vector parameters_of(const defined_function *function)
{
    return (term_vector){function->definition.parameters, function->symbol->arity, 0};
}

static bool goes_down_in_all(waterfall *prover, const defined_function *function, call_vector sites,
                             term *first, term *second)
{
    vocabulary *words = prover->words;
    store *store = words->store;
    VECTOR_EACH (site, sites) {
        if (site->call->symbol != function->symbol)
            continue;
        term *less = store->false_term;
        for (term *measure = second ? second : first;; measure = first) {
            less = measure_goes_down(
                words, measure,
                replace_all(words, measure, parameters_of(function), site->call->args), less);
            if (measure == first)
                break;
        }
        term *fails =
            canonical_form(words, term_and2(store, site->condition, term_not(store, less)));
        if (tester_satisfies(prover->tests, fails))
            return false;
    }
    return true;
}

/* The sizes of the trees, those that are taken apart first, and the distances to the comparisons.
 */
static term_vector candidate_measures(vocabulary *words, arena *arena,
                                      const defined_function *function)
{
    term_vector found = {0};
    term *const *parameters = function->definition.parameters;
    for (int inspected = 1; inspected >= 0; inspected--)
        for (uint32_t i = 0; i < function->symbol->arity; i++)
            if (function->inspects[i] == inspected && sort_has_size(parameters[i]->sort))
                VECTOR_PUSH(arena, found, measure_size(words, parameters[i]));
    term_vector parts = subterms_of(words, arena, &function->definition.body, 1);
    VECTOR_EACH (part, parts) {
        if (!is_comparison(*part) || ((*part)->flags & (TERM_HAS_SELECTOR | TERM_HAS_FUNCTION)))
            continue;
        term *gap = polynomial_difference(words, (*part)->args[0], (*part)->args[1]);
        for (int sign = 1; sign >= -1; sign -= 2)
            terms_add(arena, &found, polynomial_shifted(words, gap, sign, 1));
    }
    found.size = found.size < MOST_MEASURES ? found.size : MOST_MEASURES;
    return found;
}

static term *sum_of_inspected(vocabulary *words, const defined_function *function)
{
    term *sum = NULL;
    for (uint32_t i = 0; i < function->symbol->arity; i++) {
        term *parameter = function->definition.parameters[i];
        if (!function->inspects[i] || !sort_has_size(parameter->sort))
            continue;
        term *size = measure_size(words, parameter);
        sum = sum ? term_arithmetic(words->store, OPERATOR_ADD, sum, size) : size;
    }
    return sum;
}

static void set_measures(vocabulary *words, function_profile *profile, term *first, term *second)
{
    profile->has_measures = true;
    VECTOR_PUSH(words->arena, profile->measures, first);
    if (second)
        VECTOR_PUSH(words->arena, profile->measures, second);
}

/* The simplest measures that go down in all tests of the function's own calls. */
static void find_measures(waterfall *prover, arena *arena, function_profile *profile)
{
    vocabulary *words = prover->words;
    const defined_function *function = profile->defined;
    call_vector sites = calls_find(&words->spec, arena, function->definition.body);
    term_vector singles = candidate_measures(words, arena, function);
    term *sum = sum_of_inspected(words, function);
    if (sum)
        terms_add(arena, &singles, sum);
    VECTOR_EACH (each, singles)
        if (!profile->has_measures && goes_down_in_all(prover, function, sites, *each, NULL))
            set_measures(words, profile, *each, NULL);
    VECTOR_EACH (first, singles)
        VECTOR_EACH (second, singles)
            if (!profile->has_measures && first != second &&
                goes_down_in_all(prover, function, sites, *first, *second))
                set_measures(words, profile, *first, *second);
    if (!profile->has_measures && singles.size > 0)
        set_measures(words, profile, sum ? sum : singles.at[0], NULL);
    profile->has_measures = true;
}

static bool measures_variables_only(vocabulary *words, term *measure)
{
    linear_form form = polynomial_of(words, measure);
    VECTOR_EACH (each, form.summands)
        if ((has_role(words, each->atom, ROLE_SIZE) ? each->atom->args[0] : each->atom)->kind !=
            TERM_VARIABLE)
            return false;
    return form.summands.size > 0;
}

/* Without a focus if the call suggests nothing. */
static scheme scheme_of_call(waterfall *prover, arena *arena, term *call)
{
    vocabulary *words = prover->words;
    simplifier *engine = &prover->engine;
    function_profile *profile = profile_of(words, call);
    if (!profile || !profile->defined->recursive || profile->role == ROLE_NUMERAL ||
        profile->defined->productive)
        return (scheme){0};
    term *blocker = unfold_call(engine, call).blocker;
    if (!blocker)
        return (scheme){0};
    if (!profile->has_measures)
        find_measures(prover, arena, profile);
    scheme made = {call, .needs_proof = !profile->is_structural || !profile->defined->terminates};
    bool is_plain = profile->measures.size > 0;
    VECTOR_EACH (measure, profile->measures) {
        term *own = simplify(
            engine, replace_all(words, *measure, parameters_of(profile->defined), call->args));
        is_plain &= measures_variables_only(words, own);
        VECTOR_PUSH(arena, made.measures, own);
    }
    if (is_plain)
        return made;
    term *pivot = pivot_of(engine, blocker);
    if (pivot->kind != TERM_VARIABLE || !sort_has_size(pivot->sort))
        return (scheme){0};
    made = (scheme){.focus = pivot};
    VECTOR_PUSH(arena, made.measures, measure_size(words, pivot));
    return made;
}

static bool have_same_measures(scheme one, scheme other)
{
    return one.measures.size == other.measures.size && !one.descends_tree && !other.descends_tree &&
           memcmp(one.measures.at, other.measures.at, one.measures.size * sizeof(term *)) == 0;
}

/* Of two calls with the same measures, the one that is further from the constructors leads. */
static int64_t precedence_of(const vocabulary *words, const term *focus)
{
    const function_profile *profile = profile_of(words, focus);
    if (!profile)
        return -1;
    int64_t plain = 1;
    for (uint32_t i = 0; i < focus->arity; i++)
        plain &= !profile->defined->inspects[i] || focus->args[i]->kind != TERM_APPLY;
    return plain << 33 | (int64_t)!profile->is_structural << 32 | profile->rank;
}

static int64_t promise_of(vocabulary *words, scheme chosen, term_vector parts)
{
    int64_t promise = 0;
    VECTOR_EACH (part, parts) {
        const function_profile *profile = profile_of(words, *part);
        for (uint32_t i = 0; profile && profile->role != ROLE_SIZE && i < (*part)->arity; i++) {
            bool is_measured = false;
            VECTOR_EACH (measure, chosen.measures)
                is_measured |= (*part)->args[i]->kind == TERM_VARIABLE &&
                               has_subterm(words, *measure, (*part)->args[i]);
            promise += !is_measured ? 0 : profile->defined->inspects[i] ? VOTE : -FLAW;
        }
    }
    return promise + (has_role(words, chosen.focus, ROLE_SIZE) ? -VOTE * (int64_t)parts.size : 0);
}

static void add_scheme(const vocabulary *words, arena *arena, scheme_vector *found, scheme added)
{
    VECTOR_EACH (earlier, *found) {
        if (!have_same_measures(*earlier, added))
            continue;
        if (precedence_of(words, added.focus) > precedence_of(words, earlier->focus))
            *earlier = added;
        return;
    }
    VECTOR_PUSH(arena, *found, added);
}

scheme_vector schemes_for(waterfall *prover, arena *arena, term *claim)
{
    vocabulary *words = prover->words;
    term_vector parts = subterms_of(words, arena, &claim, 1);
    scheme_vector found = {0};
    context_set(&prover->engine, (term_vector){0}, 0);
    term_vector literals = conjuncts_of(words, arena, claim);
    VECTOR_EACH (literal, literals)
        if ((*literal)->kind == TERM_FIN && (*literal)->args[0]->sort->kind == SORT_CODATATYPE)
            VECTOR_PUSH(arena, found, (scheme){(*literal)->args[0], .descends_tree = true});
    VECTOR_EACH (part, parts) {
        scheme suggested =
            is_late(&prover->engine) ? (scheme){0} : scheme_of_call(prover, arena, *part);
        if (suggested.focus)
            add_scheme(words, arena, &found, suggested);
    }
    for (uint32_t i = 0; i < found.size && i < MOST_SCHEMES; i++)
        for (uint32_t j = found.size - 1; j > i; j--)
            if (promise_of(words, found.at[j], parts) > promise_of(words, found.at[j - 1], parts)) {
                scheme better = found.at[j];
                found.at[j] = found.at[j - 1];
                found.at[j - 1] = better;
            }
    found.size = found.size < MOST_SCHEMES ? found.size : MOST_SCHEMES;
    return found;
}

static bool calls_its_group(vocabulary *words, arena *arena, const defined_function *function,
                            term *body)
{
    term_vector parts = subterms_of(words, arena, &body, 1);
    VECTOR_EACH (part, parts)
        if (profile_of(words, *part) && profile_of(words, *part)->defined->group == function->group)
            return true;
    return false;
}

whole_case scheme_whole_case(waterfall *prover, scheme chosen)
{
    vocabulary *words = prover->words;
    store *store = words->store;
    const function_profile *profile = profile_of(words, chosen.focus);
    if (!chosen.needs_proof || chosen.measures.size != 1)
        return (whole_case){0};
    arena *scratch = arena_open(store->budget);
    const defined_function *function = profile->defined;
    whole_case found = {store->true_term, function->definition.body, NULL};
    while (found.result->kind == TERM_ITE && tested_constructor(found.result->args[0])) {
        term *const *args = found.result->args;
        bool goes_left = calls_its_group(words, scratch, function, args[1]);
        if (goes_left && calls_its_group(words, scratch, function, args[2]))
            break;
        found.condition =
            term_and2(store, found.condition, goes_left ? args[0] : term_not(store, args[0]));
        found.result = args[goes_left ? 1 : 2];
    }
    arena_close(scratch);
    if (found.condition == store->true_term || (found.result->flags & TERM_HAS_SELECTOR))
        return (whole_case){0};
    found.condition =
        replace_all(words, found.condition, parameters_of(function), chosen.focus->args);
    found.result = replace_all(words, found.result, parameters_of(function), chosen.focus->args);
    for (int64_t least = LARGEST_BOUND; least > 0; least--) {
        found.bound = compare_at_most(words, integer_term(words, least), chosen.measures.at[0]);
        if (refute_by_cases(prover,
                            term_and2(store, found.condition, term_not(store, found.bound))))
            return found;
    }
    return (whole_case){0};
}
