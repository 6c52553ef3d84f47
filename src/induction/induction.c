#include "induction/induction.h"

#include "induction/conjectures.h"
#include "induction/proof.h"
#include "term/utilities.h"

enum {
    LEMMA_TICKS = 1 << 14,
    GOAL_TICKS = 1 << 16,
    GOAL_SHARE = 32,
    LEMMA_SHARE = 128,
    MOST_GOALS = 8,
    LONGEST_CHAIN = 3,
};

struct induction {
    const specification *spec;
    store *store;
    arena *arena;
    library library;
    term_vector goals; /* the alternatives that are not refuted yet */
    bool exhausted;
    explorer *explorer;
    term_vector postponed; /* conjectures, as formulas to refute */
};

static void fix_constants(induction *induction, term *formula, bool internal_too)
{
    term_vector constants = specification_constants(induction->spec, induction->arena, formula);
    VECTOR_EACH (constant, constants)
        if (internal_too || !(*constant)->symbol->internal)
            map_add(induction->arena, &induction->library.fixed, (*constant)->id);
}

static term_vector goal_constants(const induction *induction, term *formula)
{
    return library_goal(&induction->library, induction->arena, formula).constants;
}

/* The constants of definitions keep their meaning, and so do the user's constants in axioms. The
 * formulas with other constants make the goal, and the rest are its background. */
static term *separate_goal(induction *induction)
{
    const specification *spec = induction->spec;
    VECTOR_EACH (function, spec->functions)
        fix_constants(induction, (*function)->definition.body, true);
    VECTOR_EACH (hint, spec->hints)
        fix_constants(induction, *hint, true);
    VECTOR_EACH (formula, spec->formulas)
        if ((*formula)->flags & TERM_HAS_QUANTIFIER)
            fix_constants(induction, *formula, false);
    term_vector about_goal = {0};
    term_vector *background = &induction->library.background.formulas;
    *background = (term_vector){0};
    VECTOR_EACH (formula, spec->formulas) {
        term_vector *side = goal_constants(induction, *formula).size ? &about_goal : background;
        VECTOR_PUSH(induction->arena, *side, *formula);
    }
    return term_and(induction->store, about_goal.at, about_goal.size);
}

/* The negation of several claims with variables of their own is one goal for each. */
static void add_goals(induction *induction, term *whole)
{
    term_vector *goals = &induction->goals;
    term_conjuncts(induction->store, induction->arena, term_not(induction->store, whole), goals);
    uint32_t constants = 0;
    VECTOR_EACH (each, *goals) {
        *each = term_not(induction->store, *each);
        constants += goal_constants(induction, *each).size;
    }
    if (constants != goal_constants(induction, whole).size || goals->size > MOST_GOALS) {
        goals->size = 0;
        VECTOR_PUSH(induction->arena, *goals, whole);
    }
}

induction *induction_new(const specification *spec)
{
    induction *made = ARENA_NEW(spec->arena, induction);
    *made = (induction){spec, spec->store, spec->arena, .library = {.background = *spec}};
    term *whole = separate_goal(made);
    term_vector constants = goal_constants(made, whole);
    bool applies = false;
    VECTOR_EACH (constant, constants)
        applies |= scheme_applies_to(made->arena, (*constant)->sort);
    if (!applies)
        return NULL;
    made->library.samples = samples_new(spec);
    add_goals(made, whole);
    return made;
}

static bool follows_already(induction *induction, term *formula, uint64_t ticks)
{
    return proof_by_instances(&induction->library, &(goal){.formula = formula}, ticks);
}

static bool refute_goals(induction *induction, proof_effort effort)
{
    for (term_vector *goals = &induction->goals; goals->size > 0; goals->at++, goals->size--)
        if (!follows_already(induction, goals->at[0], effort.ticks) &&
            !proof_by_induction(&induction->library, goals->at[0], effort))
            return false;
    return true;
}

static term *refutation_of(const induction *induction, conjecture guess)
{
    store *store = induction->store;
    term *differ = term_not(store, term_equal(store, guess.left, guess.right));
    term_vector variables = term_free_variables(induction->arena, differ);
    term **constants = constants_like(store, induction->arena, variables.at, variables.size);
    return term_substitute(store, differ, variables.at, constants, variables.size);
}

/* Goes on until a conjecture has been proved or the time is up. */
static bool find_lemma(induction *induction, uint64_t end)
{
    conjecture next;
    while (induction->store->budget->ticks < end && explorer_next(induction->explorer, &next)) {
        term *formula = refutation_of(induction, next);
        if (follows_already(induction, formula, LEMMA_TICKS))
            continue;
        if (proof_by_induction(&induction->library, formula,
                               (proof_effort){LEMMA_TICKS, UINT64_MAX, 1, 0}))
            return true;
        VECTOR_PUSH(induction->arena, induction->postponed, formula);
    }
    return false;
}

static void retry_postponed(induction *induction, uint64_t end)
{
    proof_effort effort = {LEMMA_TICKS, end, 1, 2};
    uint32_t kept = 0;
    VECTOR_EACH (each, induction->postponed)
        if (induction->store->budget->ticks >= end ||
            !(follows_already(induction, *each, LEMMA_TICKS) ||
              proof_by_induction(&induction->library, *each, effort)))
            induction->postponed.at[kept++] = *each;
    induction->postponed.size = kept;
}

/* Longer and longer chains of generalisations, and then nested inductions. */
static bool refute_by_search(induction *induction, uint64_t ticks)
{
    const budget *budget = induction->store->budget;
    proof_effort effort = {LEMMA_TICKS + ticks / LEMMA_SHARE, budget->ticks + 2 * ticks, 1, 1};
    for (; effort.lemmas <= LONGEST_CHAIN && budget->ticks < effort.end; effort.lemmas++)
        if (refute_goals(induction, effort))
            return true;
    return refute_goals(induction, (proof_effort){effort.ticks, budget->ticks + ticks / 2, 2, 0});
}

static bool refute_by_exploring(induction *induction, uint64_t ticks)
{
    const budget *budget = induction->store->budget;
    if (!induction->explorer)
        induction->explorer = explorer_new(induction->spec, induction->library.samples);
    retry_postponed(induction, budget->ticks + ticks / 2);
    for (uint64_t end = budget->ticks + 2 * ticks; find_lemma(induction, end);)
        if (refute_goals(induction, (proof_effort){LEMMA_TICKS, end, 1, 0}))
            return true;
    return false;
}

outcome induction_run(induction *induction, uint64_t ticks)
{
    const budget *budget = induction->store->budget;
    uint64_t start = budget->ticks;
    proof_effort plain = {GOAL_TICKS + ticks / GOAL_SHARE, UINT64_MAX, 1, 0};
    bool refuted = refute_goals(induction, plain) || refute_by_search(induction, ticks) ||
                   refute_by_exploring(induction, ticks);
    /* Then no case has met its limit, and more ticks would change nothing. */
    induction->exhausted = budget->ticks - start < LEMMA_TICKS + ticks / LEMMA_SHARE;
    return (outcome){refuted ? VERDICT_UNSAT : VERDICT_UNKNOWN, .engine = "induction"};
}

bool induction_is_exhausted(const induction *induction)
{
    return induction->exhausted;
}
