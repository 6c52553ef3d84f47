#include "induction/proof.h"

#include "induction/generalise.h"
#include "preprocess/quantifiers.h"
#include "quantifier/rounds.h"
#include "recursion/unfold.h"
#include "term/utilities.h"
#include "term/walk.h"

enum { MOST_LEMMAS = 3 }; /* tried for one branch */

typedef struct {
    library *library;
    const specification *spec;
    store *store;
    arena *arena;
    uint32_t difficulty; /* of the innermost lemma that is under way */
    map begun; /* by the key of each lemma, the longest chain that it has been allowed, plus one */
} prover;

static bool refutes_by_cases(prover *prover, const goal *whole, proof_effort effort);

goal library_goal(const library *library, arena *arena, term *formula)
{
    goal made = {.formula = formula};
    term_vector constants = specification_constants(&library->background, arena, formula);
    VECTOR_EACH (constant, constants)
        if (!map_has(&library->fixed, (*constant)->id))
            VECTOR_PUSH(arena, made.constants, *constant);
    return made;
}

bool proof_by_instances(const library *library, const goal *goal, uint64_t ticks)
{
    store *store = library->background.store;
    budget *budget = store->budget;
    store_mark before = store_save(store);
    arena *scratch = arena_open(budget);
    rounds *rounds = rounds_new(&library->background, scratch, AIM_PROOF);
    ledger_assert(rounds->ledger, goal->formula, 0);
    ledger_assert(rounds->ledger, calls_expand(&library->background, goal->formula), 0);
    VECTOR_EACH (each, goal->hypotheses)
        ledger_assert(rounds->ledger, *each, 0);
    verdict verdict = rounds_run(rounds, ticks).verdict;
    statistics_add(&budget->statistics, "induction cases", 1);
    arena_close(scratch);
    /* The terms of thousands of cases would fill the store. */
    store_restore(store, before);
    return verdict == VERDICT_UNSAT;
}

static bool is_late(const prover *prover, proof_effort effort)
{
    return prover->store->budget->ticks >= effort.end;
}

/* The same for goals that differ only in the names of their constants. */
static uint32_t key_of(prover *prover, const goal *goal)
{
    library *library = prover->library;
    return term_standardised(prover->store, library->background.arena, &library->standard_variables,
                             goal->formula, goal->constants)
        ->id;
}

static void keep_lemma(prover *prover, const goal *refuted)
{
    specification *background = &prover->library->background;
    term *lemma =
        denied_for_all(prover->store, prover->arena, refuted->formula, refuted->constants);
    VECTOR_PUSH(background->arena, background->formulas, quantifiers_reduce(prover->store, lemma));
    map_add(background->arena, &prover->library->lemmas, key_of(prover, refuted));
    statistics_add(&prover->store->budget->statistics, "induction lemmas", 1);
}

/* A lemma that is under way is not begun again, so no proof goes round in a circle. */
static bool proves_lemma(prover *prover, term *formula, proof_effort effort)
{
    goal lemma = library_goal(prover->library, prover->arena, formula);
    uint32_t key = key_of(prover, &lemma);
    if (map_has(&prover->library->lemmas, key))
        return true;
    if (map_get_number(&prover->begun, key) > effort.lemmas)
        return false;
    map_put_number(prover->arena, &prover->begun, key, effort.lemmas + 1);
    uint32_t outer = prover->difficulty;
    prover->difficulty = formula_difficulty(prover->arena, formula);
    bool proved = refutes_by_cases(prover, &lemma, effort);
    prover->difficulty = outer;
    if (proved)
        keep_lemma(prover, &lemma);
    return proved;
}

static bool proves_generalisation(prover *prover, term_vector literals, proof_effort effort)
{
    term_vector lemmas =
        generalisations(prover->spec, prover->library->samples, prover->arena, literals);
    for (uint32_t i = 0; i < lemmas.size && i < MOST_LEMMAS; i++) {
        proof_effort inner = effort;
        inner.lemmas -= formula_difficulty(prover->arena, lemmas.at[i]) >= prover->difficulty;
        if (proves_lemma(prover, lemmas.at[i], inner))
            return true;
    }
    return false;
}

static bool branch_follows(const prover *prover, const goal *whole, branch part, uint64_t ticks)
{
    term *literals = term_and(prover->store, part.literals.at, part.literals.size);
    goal direct = {term_and2(prover->store, literals, part.equations),
                   .hypotheses = whole->hypotheses};
    return proof_by_instances(prover->library, &direct, ticks);
}

/* Instantiation has failed on the goal as a whole. */
static bool refutes_by_lemmas(prover *prover, const goal *whole, proof_effort effort)
{
    branch_vector branches = {0};
    if (effort.lemmas == 0 ||
        !branches_find(prover->spec, prover->arena, whole->formula, whole->newest, &branches))
        return false;
    VECTOR_EACH (each, branches) {
        if (is_late(prover, effort))
            return false;
        if (!(branches.size > 1 && branch_follows(prover, whole, *each, effort.ticks)) &&
            !proves_generalisation(prover, each->literals, effort))
            return false;
    }
    return true;
}

static bool refutes_each_case(prover *prover, const goal *whole, term *chosen, proof_effort effort)
{
    const sort *sort = chosen->sort;
    proof_effort inner = effort;
    /* Taking apart a sort that only holds recursive ones is no induction yet. */
    inner.nesting -= sort->facts.recursive;
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        if (is_late(prover, effort))
            return false;
        goal part = scheme_case(prover->store, prover->arena, whole, chosen, sort->constructors[i]);
        if (!proof_by_instances(prover->library, &part, effort.ticks) &&
            !refutes_by_lemmas(prover, &part, effort) && !refutes_by_cases(prover, &part, inner))
            return false;
    }
    return true;
}

static bool refutes_by_cases(prover *prover, const goal *whole, proof_effort effort)
{
    if (effort.nesting == 0)
        return false;
    budget_descend(prover->store->budget);
    term_vector choices = scheme_choices(prover->spec, prover->arena, whole);
    VECTOR_EACH (chosen, choices)
        if (refutes_each_case(prover, whole, *chosen, effort))
            return true;
    return false;
}

bool proof_by_induction(library *library, term *formula, proof_effort effort)
{
    store *store = library->background.store;
    prover prover = {library, &library->background, store, arena_open(store->budget), UINT32_MAX,
                     {0}};
    goal whole = library_goal(library, prover.arena, formula);
    bool refuted =
        refutes_by_lemmas(&prover, &whole, effort) || proves_lemma(&prover, formula, effort);
    arena_close(prover.arena);
    return refuted;
}
