#include "quantify/scheme.h"

#include "quantify/rounds.h"
#include "quantify/terms.h"
#include "term/walk.h"

enum { MOST_CHOICES = 4, MOST_HYPOTHESES = 6, HYPOTHESIS_DEPTH = 2 };

/* A goal, with the hypotheses of the inductions around it. */
typedef struct {
    goal goal;
    term_vector hypotheses;
} obligation;

typedef struct {
    proof_effort effort;
    store *store;
    arena *arena;
} prover;

/* An induction on `chosen`; the hypotheses hold for all values of the `others`. */
typedef struct {
    term *formula, *chosen;
    term_vector others;
    term_vector context;
} step;

static bool reaches_recursion(arena *arena, const sort *start, map *seen)
{
    budget_descend(arena->budget);
    if (start->kind != SORT_DATATYPE || !map_add(arena, seen, start->id))
        return false;
    bool reaches = start->facts.recursive;
    for (uint32_t i = 0; !reaches && i < start->constructor_count; i++)
        for (uint32_t j = 0; !reaches && j < start->constructors[i]->arity; j++)
            reaches = reaches_recursion(arena, start->constructors[i]->domain[j], seen);
    return reaches;
}

bool scheme_applies_to(arena *arena, const sort *sort)
{
    map seen = {0};
    return reaches_recursion(arena, sort, &seen);
}

term *goal_denied(store *store, arena *arena, goal goal)
{
    uint32_t count = goal.constants.size;
    term **variables = variables_like(store, arena, goal.constants.at, count);
    term *open = term_substitute(store, goal.formula, goal.constants.at, variables, count);
    return term_not(store, term_exists(store, variables, count, open));
}

static bool refutes_directly(const prover *prover, const obligation *obligation)
{
    arena *scratch = arena_open(prover->store->budget);
    rounds *rounds = rounds_new(prover->effort.known, scratch, AIM_PROOF);
    ledger_assert(rounds->ledger, obligation->goal.formula, 0);
    VECTOR_EACH (hypothesis, obligation->hypotheses)
        ledger_assert(rounds->ledger, *hypothesis, 0);
    verdict verdict = rounds_run(rounds, prover->effort.ticks).verdict;
    statistics_add(&prover->store->budget->statistics, "induction cases", 1);
    arena_close(scratch);
    return verdict == VERDICT_UNSAT;
}

static bool mentions(arena *arena, term *const *formulas, uint32_t count, const term *constant)
{
    term_vector parts = term_subterms(arena, formulas, count, TERM_HAS_CONSTANT);
    return term_position(parts.at, parts.size, constant) < parts.size;
}

/* Hypotheses about the chosen constant become part of the claim. The others stay as they are,
 * and so do their constants. */
static step step_for(const prover *prover, const obligation *obligation, term *chosen)
{
    step step = {obligation->goal.formula, .chosen = chosen};
    VECTOR_EACH (hypothesis, obligation->hypotheses) {
        if (mentions(prover->arena, hypothesis, 1, chosen))
            step.formula = term_and2(prover->store, step.formula, *hypothesis);
        else
            VECTOR_PUSH(prover->arena, step.context, *hypothesis);
    }
    VECTOR_EACH (constant, obligation->goal.constants)
        if (*constant != chosen &&
            !mentions(prover->arena, step.context.at, step.context.size, *constant))
            VECTOR_PUSH(prover->arena, step.others, *constant);
    return step;
}

typedef struct {
    term *subtree, *guard;
    uint32_t depth; /* how many trees of the chosen sort lie above it */
} descent;

static void add_hypothesis(const prover *prover, const step *step, descent at, bool is_direct,
                           term_vector *hypotheses)
{
    store *store = prover->store;
    term *smaller = term_substitute(store, step->formula, &step->chosen, &at.subtree, 1);
    term *general = goal_denied(store, prover->arena, (goal){smaller, step->others});
    VECTOR_PUSH(prover->arena, *hypotheses, term_implies(store, at.guard, general));
    if (is_direct && step->others.size > 0)
        VECTOR_PUSH(prover->arena, *hypotheses, term_not(store, smaller));
}

/* The nearest subtrees of the chosen sort, also below other sorts that are recursive with it. */
static void add_hypotheses(const prover *prover, const step *step, term *instance,
                           term_vector *hypotheses)
{
    store *store = prover->store;
    const sort *chosen = step->chosen->sort;
    VECTOR(descent) pending = {0};
    VECTOR_PUSH(prover->arena, pending, (descent){instance, store->true_term, 0});
    uint32_t added = 0;
    for (uint32_t i = 0; i < pending.size && i < 4 * MOST_HYPOTHESES; i++) {
        descent at = pending.at[i];
        const sort *sort = at.subtree->sort;
        bool is_direct = at.guard == store->true_term;
        if (i > 0 && sort == chosen && (is_direct || added < MOST_HYPOTHESES)) {
            add_hypothesis(prover, step, at, is_direct, hypotheses);
            added++;
        }
        uint32_t depth = at.depth + (sort == chosen);
        for (uint32_t j = 0; depth <= HYPOTHESIS_DEPTH && j < sort->constructor_count; j++) {
            symbol *constructor = sort->constructors[j];
            term *guard = term_and2(store, at.guard, term_test(store, constructor, at.subtree));
            for (uint32_t k = 0; guard != store->false_term && k < constructor->arity; k++)
                if (constructor->domain[k]->facts.component == chosen->facts.component)
                    VECTOR_PUSH(prover->arena, pending,
                                (descent){term_select(store, constructor->selectors[k], at.subtree),
                                          guard, depth});
        }
    }
}

static obligation case_of(const prover *prover, const obligation *whole, const step *step,
                          symbol *constructor)
{
    store *store = prover->store;
    obligation part = {0};
    for (uint32_t i = 0; i < constructor->arity; i++)
        VECTOR_PUSH(prover->arena, part.goal.constants,
                    term_fresh_constant(store, "field", constructor->domain[i]));
    term *instance = term_apply(store, constructor, part.goal.constants.at);
    VECTOR_EACH (constant, whole->goal.constants)
        if (*constant != step->chosen)
            VECTOR_PUSH(prover->arena, part.goal.constants, *constant);
    part.goal.formula = term_substitute(store, step->formula, &step->chosen, &instance, 1);
    VECTOR_EACH (hypothesis, step->context)
        VECTOR_PUSH(prover->arena, part.hypotheses, *hypothesis);
    add_hypotheses(prover, step, instance, &part.hypotheses);
    return part;
}

/* Whether the function's definition looks at the constructor of this parameter. */
static bool takes_apart(arena *arena, const defined_function *function, uint32_t place)
{
    const term *parameter = function->definition.parameters[place];
    term_vector parts = term_subterms(arena, &function->definition.body, 1, TERM_OPEN);
    VECTOR_EACH (part, parts)
        if ((*part)->kind == TERM_SELECT && (*part)->args[0] == parameter)
            return true;
    return false;
}

/* Calls that are stuck on the constant speak for it; calls that pass it on speak against it. */
static int promise_of(const prover *prover, term_vector parts, const term *constant)
{
    int promise = 0;
    VECTOR_EACH (part, parts) {
        const defined_function *function = knowledge_callee(prover->effort.known, *part);
        for (uint32_t i = 0; i < (*part)->arity; i++)
            if ((*part)->args[i] == constant)
                promise += !function ? 1 : takes_apart(prover->arena, function, i) ? 16 : -1;
    }
    return promise;
}

static term_vector choices_for(const prover *prover, goal goal)
{
    term_vector parts = term_subterms(prover->arena, &goal.formula, 1, TERM_HAS_CONSTANT);
    term_vector choices = {0};
    int promises[MOST_CHOICES + 1];
    VECTOR_RESERVE(prover->arena, choices, MOST_CHOICES + 1);
    VECTOR_EACH (constant, goal.constants) {
        if (!scheme_applies_to(prover->arena, (*constant)->sort))
            continue;
        int promise = promise_of(prover, parts, *constant);
        uint32_t place = choices.size;
        for (; promise > 0 && place > 0 && promises[place - 1] < promise; place--) {
            promises[place] = promises[place - 1];
            choices.at[place] = choices.at[place - 1];
        }
        promises[place] = promise;
        choices.at[place] = *constant;
        choices.size += promise > 0 && choices.size < MOST_CHOICES;
    }
    return choices;
}

static bool refutes_by_induction(const prover *prover, const obligation *whole, uint32_t depth);

static bool refutes_each_case(const prover *prover, const obligation *whole, term *chosen,
                              uint32_t depth)
{
    const sort *sort = chosen->sort;
    step step = step_for(prover, whole, chosen);
    /* Taking apart a sort that only holds recursive ones is no induction yet. */
    uint32_t left = sort->facts.recursive ? depth - 1 : depth;
    for (uint32_t i = 0; i < sort->constructor_count; i++) {
        obligation part = case_of(prover, whole, &step, sort->constructors[i]);
        if (!refutes_directly(prover, &part) && !refutes_by_induction(prover, &part, left))
            return false;
    }
    return true;
}

static bool refutes_by_induction(const prover *prover, const obligation *whole, uint32_t depth)
{
    if (depth == 0)
        return false;
    budget_descend(prover->store->budget);
    term_vector choices = choices_for(prover, whole->goal);
    VECTOR_EACH (chosen, choices)
        if (refutes_each_case(prover, whole, *chosen, depth))
            return true;
    return false;
}

bool scheme_refutes_directly(proof_effort effort, goal goal)
{
    prover prover = {effort, effort.known->store, NULL};
    return refutes_directly(&prover, &(obligation){.goal = goal});
}

bool scheme_refutes_by_induction(proof_effort effort, goal goal)
{
    prover prover = {effort, effort.known->store, arena_open(effort.known->store->budget)};
    bool refuted = refutes_by_induction(&prover, &(obligation){.goal = goal}, effort.depth);
    arena_close(prover.arena);
    return refuted;
}
