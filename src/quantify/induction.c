#include "quantify/induction.h"

#include "quantify/conjectures.h"
#include "quantify/reduce.h"
#include "quantify/scheme.h"
#include "quantify/terms.h"
#include "term/walk.h"

enum { LEMMA_TICKS = 1 << 15, GOAL_TICKS = 1 << 16, MOST_GOALS = 8, GOAL_SHARE = 8 };

typedef VECTOR(goal) goal_vector;

struct induction {
    const knowledge *known;
    store *store;
    arena *arena;
    knowledge background; /* the formulas beside the goal, and the lemmas that have been proved */
    goal_vector goals;    /* the alternatives that are not refuted yet */
    explorer *explorer;
    VECTOR(conjecture) postponed;
};

static bool is_free_constant(const knowledge *known, const term *part)
{
    return term_is_constant(part) && !knowledge_callee(known, part);
}

static term_vector constants_in(const knowledge *known, term *formula)
{
    term_vector parts = term_subterms(known->arena, &formula, 1, TERM_HAS_CONSTANT);
    term_vector constants = {0};
    VECTOR_EACH (part, parts)
        if (is_free_constant(known, *part))
            VECTOR_PUSH(known->arena, constants, *part);
    return constants;
}

/* The constants of definitions keep their meaning, and so do the user's constants in axioms. */
static map fixed_constants(const knowledge *known)
{
    map fixed = {0};
    VECTOR_EACH (function, known->functions) {
        term_vector constants = constants_in(known, (*function)->definition.body);
        VECTOR_EACH (constant, constants)
            map_add(known->arena, &fixed, (*constant)->id);
    }
    VECTOR_EACH (formula, known->formulas) {
        if (!((*formula)->flags & TERM_HAS_QUANTIFIER))
            continue;
        term_vector constants = constants_in(known, *formula);
        VECTOR_EACH (constant, constants)
            if (!(*constant)->symbol->internal)
                map_add(known->arena, &fixed, (*constant)->id);
    }
    return fixed;
}

static goal goal_of(const induction *induction, term *formula, const map *fixed)
{
    goal made = {.formula = formula};
    term_vector constants = constants_in(induction->known, formula);
    VECTOR_EACH (constant, constants)
        if (!map_has(fixed, (*constant)->id))
            VECTOR_PUSH(induction->arena, made.constants, *constant);
    return made;
}

static bool has_inductive_constant(arena *arena, goal goal)
{
    VECTOR_EACH (constant, goal.constants)
        if (scheme_applies_to(arena, (*constant)->sort))
            return true;
    return false;
}

/* The negation of several claims with variables of their own is one goal for each. */
static void add_goals(induction *induction, goal whole, const map *fixed)
{
    term_vector claims = {0};
    term_conjuncts(induction->store, induction->arena, term_not(induction->store, whole.formula),
                   &claims);
    uint32_t constants = 0;
    VECTOR_EACH (claim, claims) {
        VECTOR_PUSH(induction->arena, induction->goals,
                    goal_of(induction, term_not(induction->store, *claim), fixed));
        constants += VECTOR_LAST(induction->goals).constants.size;
    }
    if (constants != whole.constants.size || claims.size > MOST_GOALS) {
        induction->goals.size = 0;
        VECTOR_PUSH(induction->arena, induction->goals, whole);
    }
}

induction *induction_new(const knowledge *known)
{
    induction *made = ARENA_NEW(known->arena, induction);
    *made = (induction){known, known->store, known->arena, .background = *known};
    made->background.formulas = (term_vector){0};
    map fixed = fixed_constants(known);
    term_vector about_goal = {0};
    VECTOR_EACH (formula, known->formulas) {
        bool is_axiom = goal_of(made, *formula, &fixed).constants.size == 0;
        term_vector *side = is_axiom ? &made->background.formulas : &about_goal;
        VECTOR_PUSH(made->arena, *side, *formula);
    }
    goal whole = goal_of(made, term_and(made->store, about_goal.at, about_goal.size), &fixed);
    if (!has_inductive_constant(made->arena, whole))
        return NULL;
    add_goals(made, whole, &fixed);
    return made;
}

static void add_lemma(induction *induction, goal refuted)
{
    term *lemma = goal_denied(induction->store, induction->arena, refuted);
    VECTOR_PUSH(induction->arena, induction->background.formulas,
                quantifiers_reduce(induction->store, lemma));
    statistics_add(&induction->store->budget->statistics, "induction lemmas", 1);
}

static bool refute_goals(induction *induction, uint64_t ticks, uint32_t depth)
{
    proof_effort effort = {&induction->background, ticks, depth};
    while (induction->goals.size > 0) {
        goal next = induction->goals.at[0];
        if (!scheme_refutes_directly(effort, next) && !scheme_refutes_by_induction(effort, next))
            return false;
        induction->goals.at++;
        if (--induction->goals.size > 0)
            add_lemma(induction, next);
    }
    return true;
}

typedef enum { CONJECTURE_OPEN, CONJECTURE_REDUNDANT, CONJECTURE_PROVED } conjecture_status;

static conjecture_status try_conjecture(induction *induction, conjecture tried, uint32_t depth)
{
    store *store = induction->store;
    term *differ = term_not(store, term_equal(store, tried.left, tried.right));
    term_vector variables = term_free_variables(induction->arena, differ);
    term **constants = constants_like(store, induction->arena, variables.at, variables.size);
    goal goal = {term_substitute(store, differ, variables.at, constants, variables.size),
                 {constants, variables.size, variables.size}};
    proof_effort effort = {&induction->background, LEMMA_TICKS, depth};
    if (scheme_refutes_directly(effort, goal))
        return CONJECTURE_REDUNDANT;
    if (!scheme_refutes_by_induction(effort, goal))
        return CONJECTURE_OPEN;
    add_lemma(induction, goal);
    return CONJECTURE_PROVED;
}

/* Goes on until a lemma has been proved or the time is up. */
static bool find_lemma(induction *induction, uint64_t end)
{
    conjecture next;
    while (induction->store->budget->ticks < end && explorer_next(induction->explorer, &next)) {
        conjecture_status status = try_conjecture(induction, next, 1);
        if (status == CONJECTURE_PROVED)
            return true;
        if (status == CONJECTURE_OPEN)
            VECTOR_PUSH(induction->arena, induction->postponed, next);
    }
    return false;
}

static void retry_postponed(induction *induction, uint64_t end)
{
    uint32_t kept = 0;
    VECTOR_EACH (each, induction->postponed)
        if (induction->store->budget->ticks >= end ||
            try_conjecture(induction, *each, 2) == CONJECTURE_OPEN)
            induction->postponed.at[kept++] = *each;
    induction->postponed.size = kept;
}

static bool refute(induction *induction, uint64_t ticks)
{
    budget *budget = induction->store->budget;
    uint64_t share = ticks / GOAL_SHARE > GOAL_TICKS ? ticks / GOAL_SHARE : GOAL_TICKS;
    if (refute_goals(induction, share, 1) || refute_goals(induction, share / GOAL_SHARE, 2))
        return true;
    if (!induction->explorer)
        induction->explorer = explorer_new(induction->known, induction->known->formulas.at,
                                           induction->known->formulas.size);
    retry_postponed(induction, budget->ticks + ticks / 2);
    for (uint64_t end = budget->ticks + ticks; find_lemma(induction, end);)
        if (refute_goals(induction, GOAL_TICKS, 1))
            return true;
    return false;
}

outcome induction_run(induction *induction, uint64_t ticks)
{
    return (outcome){refute(induction, ticks) ? VERDICT_UNSAT : VERDICT_UNKNOWN,
                     .engine = "induction"};
}
