#include "induction/discovery.h"

#include "induction/summaries.h"
#include "induction/terms.h"
#include "induction/wishes.h"
#include "term/walk.h"

enum {
    /* For the first try at a guess; each later one gets twice as much as the one before. Most true
     * guesses fall in a tenth of it, and all of it is lost on each that is out of reach. */
    SUMMARY_TICKS = 1 << 21,
    CONJECTURE_TICKS = 1 << 18,
    MOST_TRIES = 6,
    MOST_ARITY = 5,
    DEEPER_SEARCH = 8, /* what a second look at a wish weighs, in nodes of its pattern */
};

typedef enum { STAGE_SIZES, STAGE_COUNTING, STAGE_OCCURRENCES, STAGE_DONE } summary_stage;

static bool tries_guess(discovery *state, term *claim, uint32_t depth, uint64_t ticks)
{
    waterfall *prover = state->prover;
    if (!map_add(prover->words->arena, &state->guessed, canonical_form(prover->words, claim)->id))
        return false;
    bool proved = prove_claim(prover, claim, depth, ticks);
    prover->engine.lemmas.used.size = 0;
    if (!proved)
        VECTOR_PUSH(prover->words->arena, state->postponed, (guess){claim, 0});
    return proved;
}

/* The call with a variable for each argument, but for the values in `example` if that is given. */
static term *generic_call(vocabulary *words, symbol *function, const term *example)
{
    term *args[MOST_ARITY];
    for (uint32_t i = 0; i < function->arity; i++)
        args[i] = example && term_is_value(example->args[i])
                      ? example->args[i]
                      : pool_variable(words, function->domain[i], i, 0);
    return term_apply(words->store, function, args);
}

/* A function with no simple summary may have one at the constants that the problem calls it with,
 * as a division does at 2. */
static void guess_sizes_at_constants(discovery *state, arena *arena, symbol *function,
                                     term_vector *claims)
{
    vocabulary *words = state->prover->words;
    term_vector roots = terms_copy(arena, state->goals);
    VECTOR_EACH (each, words->functions)
        if (*each != function)
            VECTOR_PUSH(arena, roots, specification_function(&words->spec, *each)->definition.body);
    term_vector parts = subterms_of(words, arena, roots.at, roots.size);
    term_vector calls = {0};
    VECTOR_PUSH(arena, calls, generic_call(words, function, NULL));
    VECTOR_EACH (part, parts)
        if (is_call(*part) && (*part)->symbol == function && sort_is_numeral(function->range))
            terms_add(arena, &calls, generic_call(words, function, *part));
    for (uint32_t i = 1; i < calls.size; i++)
        guess_sizes(state->prover, arena, calls.at[i], claims);
}

static void note_counted_sorts(discovery *state, arena *scratch, term *claim)
{
    vocabulary *words = state->prover->words;
    term_vector parts = term_subterms(scratch, &claim, 1, 0);
    VECTOR_EACH (part, parts) {
        bool is_new = has_role(words, *part, ROLE_OCCURRENCES);
        for (uint32_t i = 0; is_new && i < state->elements.size; i++)
            is_new = state->elements.at[i] != (*part)->args[0]->sort;
        if (is_new)
            VECTOR_PUSH(words->arena, state->elements, (*part)->args[0]->sort);
    }
}

static term_vector guess_summaries(discovery *state, arena *arena, symbol *function)
{
    waterfall *prover = state->prover;
    term *call = generic_call(prover->words, function, NULL);
    term_vector claims = {0};
    if (state->stage == STAGE_SIZES) {
        guess_sizes(prover, arena, call, &claims);
        if (claims.size == 0 || !is_disequation(claims.at[0]))
            guess_sizes_at_constants(state, arena, function, &claims);
    } else if (state->stage == STAGE_COUNTING) {
        guess_counting(prover, arena, call, &claims);
        VECTOR_EACH (claim, claims)
            note_counted_sorts(state, arena, *claim);
    } else {
        VECTOR_EACH (element, state->elements)
            guess_occurrences(prover, arena, call, *element, &claims);
    }
    return claims;
}

bool discovery_summarise(discovery *state)
{
    vocabulary *words = state->prover->words;
    if (state->next_function == words->functions.size && state->stage < STAGE_DONE) {
        state->next_function = 0;
        state->stage++;
        state->prover->round++;
    }
    if (state->stage == STAGE_DONE || words->functions.size == 0)
        return false;
    symbol *function = words->functions.at[state->next_function++];
    const defined_function *defined = specification_function(&words->spec, function);
    if (!defined->recursive || function->arity > MOST_ARITY)
        return true;
    arena *scratch = arena_open(words->store->budget);
    term_vector claims = guess_summaries(state, scratch, function);
    VECTOR_EACH (claim, claims)
        tries_guess(state, *claim, 2, SUMMARY_TICKS);
    arena_close(scratch);
    return true;
}

/* Small patterns first, and those that many branches had. */
static term *best_wish(const discovery *state)
{
    waterfall *prover = state->prover;
    term *best = NULL;
    int64_t least = INT64_MAX;
    budget_tick(prover->words->store->budget, 4 * (uint64_t)prover->wishes.size);
    VECTOR_EACH (each, prover->wishes) {
        uint64_t looks = map_get_number(&state->explored, (*each)->id);
        int64_t cost = 2 * (int64_t)(weight_of(prover->words, *each) + looks * DEEPER_SEARCH) +
                       __builtin_clzll(map_get_number(&prover->wished, (*each)->id));
        if (looks < 2 && cost < least) {
            best = *each;
            least = cost;
        }
    }
    return best;
}

bool discovery_explore(discovery *state)
{
    waterfall *prover = state->prover;
    term *pattern = best_wish(state);
    if (!pattern)
        return false;
    arena *scratch = arena_open(prover->words->store->budget);
    uint64_t looks = map_get_number(&state->explored, pattern->id);
    term_vector claims = {0};
    conjectures_for(prover, scratch, pattern, 2 + (uint32_t)looks, &claims);
    prover->engine.lemmas.used.size = 0;
    map_put_number(prover->words->arena, &state->explored, pattern->id,
                   claims.size > 0 ? 2 : looks + 1);
    VECTOR_EACH (claim, claims)
        tries_guess(state, *claim, 1, CONJECTURE_TICKS);
    arena_close(scratch);
    return true;
}

bool discovery_has_wish(const discovery *state)
{
    return best_wish(state);
}

bool discovery_has_guess(const discovery *state)
{
    VECTOR_EACH (each, state->postponed)
        if (each->tries < MOST_TRIES)
            return true;
    return false;
}

bool discovery_retry(discovery *state)
{
    waterfall *prover = state->prover;
    guess *next = NULL;
    VECTOR_EACH (each, state->postponed)
        if (each->tries < MOST_TRIES && (!next || each->tries < next->tries))
            next = each;
    if (!next)
        return false;
    prover->round++;
    next->tries++;
    if (prove_claim(prover, next->claim, 2, (uint64_t)CONJECTURE_TICKS << next->tries))
        next->tries = MOST_TRIES;
    prover->engine.lemmas.used.size = 0;
    return true;
}
