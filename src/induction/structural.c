#include "induction/structural.h"

#include "induction/terms.h"
#include "quantifier/prover.h"
#include "term/utilities.h"

/* Variables to try, and levels of subtrees that get a hypothesis. The time is shared among the
 * former; each of the latter multiplies the instances. */
enum { MOST_CHOICES = 3, HYPOTHESIS_DEPTH = 2, MOST_SUBTREES = 24 };

typedef struct {
    vocabulary *words;
    store *store;
    arena *arena;
    prover *matcher;
    term *claim;
    term_vector variables;
    uint64_t ticks; /* for each case */
    bool was_cut_off;
} structural_proof;

typedef struct {
    term *subtree, *guard;
    uint32_t depth; /* how many trees of the chosen sort lie above it */
} descent;

static term *closure(store *store, arena *arena, term *claim)
{
    term_vector variables = term_free_variables(arena, claim);
    term **own = variables_like(store, arena, variables.at, variables.size);
    return term_not(store,
                    term_exists(store, own, variables.size,
                                term_substitute(store, claim, variables.at, own, variables.size)));
}

/* The nearest subtrees of the chosen sort, also below other sorts that are recursive with it. */
static void assume_hypotheses(const structural_proof *job, term *chosen, term *instance,
                              term **constants)
{
    store *store = job->store;
    VECTOR(descent) pending = {0};
    VECTOR_PUSH(job->arena, pending, (descent){instance, store->true_term, 0});
    for (uint32_t i = 0; i < pending.size && i < MOST_SUBTREES; i++) {
        descent at = pending.at[i];
        const sort *sort = at.subtree->sort;
        if (i > 0 && sort == chosen->sort) {
            term *smaller = term_substitute(store, job->claim, &chosen, &at.subtree, 1);
            term *usual =
                term_substitute(store, smaller, job->variables.at, constants, job->variables.size);
            prover_assert(job->matcher,
                          term_implies(store, at.guard,
                                       term_and2(store, closure(store, job->arena, smaller),
                                                 term_not(store, usual))));
        }
        uint32_t depth = at.depth + (sort == chosen->sort);
        for (uint32_t j = 0; depth <= HYPOTHESIS_DEPTH && j < sort->constructor_count; j++) {
            symbol *constructor = sort->constructors[j];
            term *guard = term_and2(store, at.guard, term_test(store, constructor, at.subtree));
            for (uint32_t k = 0; guard != store->false_term && k < constructor->arity; k++)
                if (constructor->domain[k]->facts.component == chosen->sort->facts.component)
                    VECTOR_PUSH(job->arena, pending,
                                (descent){term_select(store, constructor->selectors[k], at.subtree),
                                          guard, depth});
        }
    }
}

/* Without a chosen variable, the claim as it stands. */
static bool refutes_case(structural_proof *job, term *chosen, symbol *constructor)
{
    store *store = job->store;
    term_vector variables = job->variables;
    prover_push(job->matcher);
    term **constants = constants_like(store, job->arena, variables.at, variables.size);
    if (chosen) {
        term *instance = constructor_on_constants(store, job->arena, constructor);
        constants[term_position(variables.at, variables.size, chosen)] = instance;
        assume_hypotheses(job, chosen, instance, constants);
    }
    prover_assert(job->matcher,
                  term_substitute(store, job->claim, variables.at, constants, variables.size));
    bool refuted = prover_check(job->matcher, NULL, 0, job->ticks) == VERDICT_UNSAT;
    job->was_cut_off |= !refuted && !prover_is_saturated(job->matcher);
    prover_pop(job->matcher);
    statistics_add(&store->budget->statistics, "induction cases", 1);
    return refuted;
}

static bool refutes_each_case(structural_proof *job, term *chosen)
{
    for (uint32_t i = 0; i < chosen->sort->constructor_count; i++)
        if (!refutes_case(job, chosen, chosen->sort->constructors[i]))
            return false;
    return true;
}

/* Calls that take the variable apart speak for it, and calls that pass it on speak against it. */
static int promise_of(const vocabulary *words, term_vector parts, const term *variable)
{
    enum { TAKEN_APART = 16 };
    int promise = 0;
    VECTOR_EACH (part, parts) {
        const function_profile *profile = profile_of(words, *part);
        for (uint32_t i = 0; i < (*part)->arity; i++)
            if ((*part)->args[i] == variable)
                promise += !profile ? 1 : profile->defined->inspects[i] ? TAKEN_APART : -1;
    }
    return promise;
}

static term *take_best_variable(const structural_proof *job, term_vector *left)
{
    term_vector parts = term_subterms(job->arena, &job->claim, 1, TERM_OPEN);
    term **best = NULL;
    int most = 0;
    VECTOR_EACH (variable, *left) {
        int promise =
            sort_has_size((*variable)->sort) ? promise_of(job->words, parts, *variable) : 0;
        budget_tick(job->store->budget, parts.size);
        if (promise > most) {
            best = variable;
            most = promise;
        }
    }
    term *chosen = best ? *best : NULL;
    if (best)
        *best = VECTOR_POP(*left);
    return chosen;
}

bool refute_by_matching(waterfall *search, const specification *background, term *claim,
                        uint64_t ticks, bool *is_hopeless)
{
    vocabulary *words = search->words;
    store *store = words->store;
    lemma_base *base = &search->engine.lemmas;
    store_mark before = store_save(store);
    arena *scratch = arena_open(store->budget);
    structural_proof job = {words,
                            store,
                            scratch,
                            prover_of_specification(scratch, background),
                            claim,
                            term_free_variables(scratch, claim),
                            .ticks = ticks / MOST_CHOICES};
    VECTOR_EACH (measure, words->measures)
        prover_define(job.matcher, *measure,
                      specification_function(&words->spec, *measure)->definition);
    lemma_vector given = {0};
    VECTOR_EACH (each, base->all)
        if ((*each)->method != BY_ASSUMPTION) {
            VECTOR_PUSH(scratch, given, *each);
            prover_assert(job.matcher, closure(store, scratch, (*each)->claim));
        }
    term_vector left = terms_copy(scratch, job.variables);
    term *chosen = NULL;
    bool refuted = given.size > 0 && refutes_case(&job, NULL, NULL);
    for (uint32_t i = 0; !refuted && i < MOST_CHOICES && (chosen = take_best_variable(&job, &left));
         i++)
        refuted = refutes_each_case(&job, chosen);
    *is_hopeless = !job.was_cut_off;
    arena_close(scratch);
    store_restore(store, before);
    if (!refuted)
        return false;
    lemma_vector all = base->all;
    lemma *proved = waterfall_add_lemma(search, claim, BY_INSTANCES);
    for (uint32_t i = 0; i < all.size; i++)
        VECTOR_PUSH(words->arena, proved->uses, base->all.at[i]);
    if (chosen)
        VECTOR_PUSH(words->arena, proved->details, chosen);
    lemma_note_use(words, base, proved);
    return true;
}
