#include "induction/scheme.h"

#include "term/utilities.h"
#include "term/walk.h"

enum { MOST_CHOICES = 4, MOST_HYPOTHESES = 6, HYPOTHESIS_DEPTH = 2, STUCK_CALL = 16 };

/* An induction on `chosen`; the hypotheses hold for all values of the `others`. */
typedef struct {
    store *store;
    arena *arena;
    term *formula, *chosen;
    term_vector others;
} step;

typedef struct {
    term *subtree, *guard;
    uint32_t depth; /* how many trees of the chosen sort lie above it */
} descent;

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

term *denied_for_all(store *store, arena *arena, term *formula, term_vector constants)
{
    term **variables = variables_like(store, arena, constants.at, constants.size);
    term *open = term_substitute(store, formula, constants.at, variables, constants.size);
    return term_not(store, term_exists(store, variables, constants.size, open));
}

/* Hypotheses about the chosen constant become part of the claim. The others go to the `context`
 * as they are, and so their constants stay fixed. */
static void find_claim(step *step, const goal *whole, term_vector *context)
{
    VECTOR_EACH (each, whole->hypotheses) {
        if (term_occurs(step->arena, step->chosen, each, 1))
            step->formula = term_and2(step->store, step->formula, *each);
        else
            VECTOR_PUSH(step->arena, *context, *each);
    }
    VECTOR_EACH (constant, whole->constants)
        if (*constant != step->chosen &&
            !term_occurs(step->arena, *constant, context->at, context->size))
            VECTOR_PUSH(step->arena, step->others, *constant);
}

static void add_hypothesis(const step *step, descent at, goal *part)
{
    store *store = step->store;
    term_vector others = step->others;
    term *smaller = term_substitute(store, step->formula, &step->chosen, &at.subtree, 1);
    term *general = denied_for_all(store, step->arena, smaller, others);
    VECTOR_PUSH(step->arena, part->hypotheses, term_implies(store, at.guard, general));
    if (at.guard != store->true_term)
        return;
    term *claim = term_not(store, smaller);
    if (others.size > 0)
        VECTOR_PUSH(step->arena, part->hypotheses, claim);
    term **variables = variables_like(store, step->arena, others.at, others.size);
    VECTOR_PUSH(step->arena, part->newest,
                (hypothesis){term_substitute(store, claim, others.at, variables, others.size),
                             {variables, others.size, others.size},
                             others.at});
}

/* The nearest subtrees of the chosen sort, also below other sorts that are recursive with it. */
static void add_hypotheses(const step *step, term *instance, goal *part)
{
    store *store = step->store;
    const sort *chosen = step->chosen->sort;
    VECTOR(descent) pending = {0};
    VECTOR_PUSH(step->arena, pending, (descent){instance, store->true_term, 0});
    uint32_t added = 0;
    for (uint32_t i = 0; i < pending.size && i < 4 * MOST_HYPOTHESES; i++) {
        descent at = pending.at[i];
        const sort *sort = at.subtree->sort;
        if (i > 0 && sort == chosen && (at.guard == store->true_term || added < MOST_HYPOTHESES)) {
            add_hypothesis(step, at, part);
            added++;
        }
        uint32_t depth = at.depth + (sort == chosen);
        for (uint32_t j = 0; depth <= HYPOTHESIS_DEPTH && j < sort->constructor_count; j++) {
            symbol *constructor = sort->constructors[j];
            term *guard = term_and2(store, at.guard, term_test(store, constructor, at.subtree));
            for (uint32_t k = 0; guard != store->false_term && k < constructor->arity; k++)
                if (constructor->domain[k]->facts.component == chosen->facts.component)
                    VECTOR_PUSH(step->arena, pending,
                                (descent){term_select(store, constructor->selectors[k], at.subtree),
                                          guard, depth});
        }
    }
}

goal scheme_case(store *store, arena *arena, const goal *whole, term *chosen, symbol *constructor)
{
    step step = {store, arena, whole->formula, .chosen = chosen};
    goal part = {0};
    find_claim(&step, whole, &part.hypotheses);
    term *instance = constructor_on_constants(store, arena, constructor);
    for (uint32_t i = 0; i < instance->arity; i++)
        VECTOR_PUSH(arena, part.constants, instance->args[i]);
    VECTOR_EACH (constant, whole->constants)
        if (*constant != chosen)
            VECTOR_PUSH(arena, part.constants, *constant);
    part.formula = term_substitute(store, step.formula, &chosen, &instance, 1);
    add_hypotheses(&step, instance, &part);
    return part;
}

/* Calls that are stuck on the constant speak for it; calls that pass it on speak against it. */
static int promise_of(const specification *spec, term_vector parts, const term *constant)
{
    int promise = 0;
    VECTOR_EACH (part, parts) {
        const defined_function *function = specification_callee(spec, *part);
        for (uint32_t i = 0; i < (*part)->arity; i++)
            if ((*part)->args[i] == constant)
                promise += !function ? 1 : function->inspects[i] ? STUCK_CALL : -1;
    }
    return promise;
}

term_vector scheme_choices(const specification *spec, arena *arena, const goal *whole)
{
    term *formula = whole->formula;
    term_vector parts = term_subterms(arena, &formula, 1, TERM_HAS_CONSTANT);
    term_vector choices = {0};
    int promises[MOST_CHOICES + 1];
    VECTOR_RESERVE(arena, choices, MOST_CHOICES + 1);
    VECTOR_EACH (constant, whole->constants) {
        if (!scheme_applies_to(arena, (*constant)->sort))
            continue;
        budget_tick(arena->budget, parts.size);
        int promise = promise_of(spec, parts, *constant);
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
