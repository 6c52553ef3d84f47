/* Claims: which methods are tried on one, and what is remembered of it. */
#include "induction/generalise.h"
#include "induction/terms.h"
#include "induction/waterfall.h"
#include "induction/wishes.h"

/* Generalisations tried for one branch. Later ones are seldom right where the first are not. */
enum { MOST_CANDIDATES = 3 };

typedef struct {
    lemma *proved;
    bool is_under_way, was_cut_off;
    uint32_t depth, round, lemma_count; /* when it last failed; the round is 0 if it never has */
} claim_record;

typedef struct {
    proof_method method;
    term_vector details;
} argument;

waterfall *waterfall_new(vocabulary *words)
{
    waterfall *made = ARENA_NEW(words->arena, waterfall);
    made->words = words;
    made->engine = (simplifier){words, words->store, .deadline = UINT64_MAX};
    made->tests = tester_new(&made->words->spec);
    made->round = 1;
    made->difficulty = UINT32_MAX;
    return made;
}

/* The claim in normal form, with its lightest literals first; false if it is contradictory. */
static term *normal_claim(waterfall *prover, arena *arena, term *claim)
{
    vocabulary *words = prover->words;
    branch whole = branch_of(words, arena, canonical_form(words, claim));
    if (!branch_saturate(&prover->engine, arena, &whole))
        return words->store->false_term;
    term **literals = whole.literals.at;
    for (uint32_t i = 1; i < whole.literals.size; i++)
        for (uint32_t j = i;
             j > 0 && weight_of(words, literals[j]) < weight_of(words, literals[j - 1]); j--) {
            term *lighter = literals[j];
            literals[j] = literals[j - 1];
            literals[j - 1] = lighter;
        }
    return canonical_form(words, term_and(words->store, literals, whole.literals.size));
}

static bool calls_function_of(const lemma *older, const term *call)
{
    VECTOR_EACH (trigger, older->working.triggers)
        if ((*trigger)->symbol == call->symbol)
            return true;
    return false;
}

/* A rule whose left side can be rewritten would never match. */
static void simplify_older_lemmas(waterfall *prover, const lemma *newest)
{
    simplifier *engine = &prover->engine;
    lemma_base *base = &engine->lemmas;
    const term *call = NULL;
    VECTOR_EACH (trigger, newest->working.triggers)
        if (!call && has_role(prover->words, *trigger, ROLE_GIVEN))
            call = *trigger;
    for (uint32_t i = 0; call && i < newest->index; i++) {
        lemma *older = base->all.at[i];
        if (!calls_function_of(older, call))
            continue;
        uint32_t first_use = base->used.size;
        engine->suspended = older;
        context_set(engine, (term_vector){0}, 0);
        term *simpler = simplify(engine, older->working.formula);
        engine->suspended = NULL;
        if (simpler != older->working.formula) {
            lemma_restate(prover->words, base, older, canonical_form(prover->words, simpler));
            lemmas_take_uses(prover->words, base, first_use, &older->simplified_by);
        }
        base->used.size = first_use;
    }
}

lemma *waterfall_add_lemma(waterfall *prover, term *claim, proof_method method)
{
    lemma_base *base = &prover->engine.lemmas;
    lemma *added = ARENA_NEW(prover->words->arena, lemma);
    *added = (lemma){base->all.size, claim, .method = method};
    term *stated = claim;
    if (method == BY_ASSUMPTION) {
        uint32_t first_use = base->used.size;
        context_set(&prover->engine, (term_vector){0}, 0);
        stated = canonical_form(prover->words, simplify(&prover->engine, claim));
        lemmas_take_uses(prover->words, base, first_use, &added->simplified_by);
    }
    VECTOR_PUSH(prover->words->arena, base->all, added);
    lemma_restate(prover->words, base, added, stated);
    if (method != BY_ASSUMPTION)
        simplify_older_lemmas(prover, added);
    return added;
}

/* Gives the next try so many quarters of the time that is left, and returns the old deadline. */
static uint64_t shorten_deadline(simplifier *engine, uint32_t quarters)
{
    uint64_t deadline = engine->deadline;
    uint64_t now = engine->store->budget->ticks;
    if (now < deadline)
        engine->deadline = now + (deadline - now) / 4 * quarters;
    return deadline;
}

static bool tries_schemes(waterfall *prover, term *claim, scheme_vector schemes, uint32_t depth,
                          argument *found)
{
    simplifier *engine = &prover->engine;
    for (uint32_t i = 0; i < schemes.size && !is_late(engine); i++) {
        scheme chosen = schemes.at[i];
        uint64_t deadline = shorten_deadline(engine, i + 1 < schemes.size ? 2 : 3);
        bool proved = refute_by_scheme(prover, claim, chosen, depth);
        prover->cuts += !proved && is_late(engine);
        engine->deadline = deadline;
        if (!proved)
            continue;
        term_vector details =
            chosen.descends_tree ? (term_vector){&chosen.focus, 1, 1} : chosen.measures;
        *found = (argument){chosen.descends_tree ? BY_FINITENESS : BY_INDUCTION,
                            terms_copy(prover->words->arena, details)};
        return true;
    }
    return false;
}

/* Every scheme is tried without lemmas first, since the right one often needs none. */
static bool finds_argument(waterfall *prover, arena *arena, term *claim, uint32_t depth,
                           argument *found)
{
    found->method = BY_CASES;
    if (refute_by_cases(prover, claim))
        return true;
    found->method = BY_COINDUCTION;
    if (refute_by_coinduction(prover, claim, depth, &found->details))
        return true;
    scheme_vector schemes = schemes_for(prover, arena, claim);
    if (tries_schemes(prover, claim, schemes, 0, found) ||
        (depth > 0 && tries_schemes(prover, claim, schemes, depth, found)))
        return true;
    *found = (argument){.method = BY_CASES};
    return depth > 0 && refute_by_scheme(prover, claim, (scheme){0}, depth);
}

static bool is_worth_trying(const waterfall *prover, const claim_record *record, uint32_t depth)
{
    if (record->is_under_way || record->round == 0 || depth > record->depth)
        return !record->is_under_way;
    return record->round < prover->round &&
           (record->was_cut_off || record->lemma_count < prover->engine.lemmas.all.size);
}

static claim_record *record_of(waterfall *prover, const term *claim)
{
    claim_record *record = map_get(&prover->records, claim->id);
    if (!record) {
        record = ARENA_NEW(prover->words->arena, claim_record);
        map_put(prover->words->arena, &prover->records, claim->id, record);
    }
    return record;
}

static lemma *try_claim(waterfall *prover, arena *arena, term *claim, uint32_t depth)
{
    lemma_base *base = &prover->engine.lemmas;
    claim_record *record = record_of(prover, claim);
    if (record->proved || !is_worth_trying(prover, record, depth)) {
        prover->cuts += record->was_cut_off;
        return record->proved;
    }
    uint32_t first_use = base->used.size;
    uint32_t outer = prover->difficulty;
    uint64_t cuts = prover->cuts;
    argument found = {0};
    record->is_under_way = true;
    prover->difficulty = formula_difficulty(prover->words, claim);
    bool proved = finds_argument(prover, arena, claim, depth, &found);
    prover->difficulty = outer;
    prover->cuts += !proved && is_late(&prover->engine);
    *record = (claim_record){NULL,  false,         !proved && prover->cuts > cuts,
                             depth, prover->round, base->all.size};
    statistics_add(&prover->words->store->budget->statistics,
                   proved ? "induction lemmas" : "induction failures", 1);
    if (!proved)
        return NULL;
    record->proved = waterfall_add_lemma(prover, claim, found.method);
    record->proved->details = found.details;
    lemmas_take_uses(prover->words, base, first_use, &record->proved->uses);
    return record->proved;
}

bool prove_claim(waterfall *prover, term *claim, uint32_t depth, uint64_t ticks)
{
    simplifier *engine = &prover->engine;
    budget *budget = engine->store->budget;
    budget_descend(budget);
    arena *scratch = arena_open(budget);
    uint32_t first_use = engine->lemmas.used.size;
    uint64_t deadline = engine->deadline;
    if (budget_tick_in(budget, ticks) < deadline)
        engine->deadline = budget->ticks + ticks;
    claim = normal_claim(prover, scratch, claim);
    bool is_plain = claim == engine->store->false_term;
    lemma *proved = is_plain || is_late(engine) ? NULL : try_claim(prover, scratch, claim, depth);
    if (proved)
        lemma_note_use(prover->words, &engine->lemmas, proved);
    else if (!is_plain)
        engine->lemmas.used.size = first_use;
    engine->deadline = deadline;
    arena_close(scratch);
    return is_plain || proved;
}

bool prove_generalisation(waterfall *prover, term_vector literals, uint32_t depth)
{
    simplifier *engine = &prover->engine;
    const budget *budget = engine->store->budget;
    arena *scratch = arena_open(engine->store->budget);
    wishes_note(prover, literals);
    term_vector candidates = generalisations(prover->words, prover->tests, scratch, literals);
    bool proved = false;
    for (uint32_t i = 0; !proved && i < candidates.size && i < MOST_CANDIDATES && !is_late(engine);
         i++) {
        bool is_easier = formula_difficulty(prover->words, candidates.at[i]) < prover->difficulty;
        proved = prove_claim(prover, candidates.at[i], depth - !is_easier,
                             (engine->deadline - budget->ticks) / 2);
    }
    arena_close(scratch);
    return proved;
}
