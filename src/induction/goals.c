#include "induction/goals.h"

#include "induction/terms.h"
#include "term/utilities.h"

enum {
    MOST_CLAIMS = 8,
    /* Up to so many universals about constants are read as premises of the goal, so that induction
     * can change those constants. More are a background, which no hypothesis could carry along. */
    MOST_PREMISES = 3,
};

static void fix_constants(const specification *spec, division *parts, term *formula,
                          bool internal_too)
{
    term_vector constants = specification_constants(spec, spec->arena, formula);
    VECTOR_EACH (constant, constants)
        if (internal_too || !(*constant)->symbol->internal)
            map_add(spec->arena, &parts->fixed, (*constant)->id);
}

static term_vector free_constants(const specification *spec, const division *parts, term *formula)
{
    term_vector constants = specification_constants(spec, spec->arena, formula);
    uint32_t kept = 0;
    VECTOR_EACH (constant, constants)
        if (!map_has(&parts->fixed, (*constant)->id))
            constants.at[kept++] = *constant;
    constants.size = kept;
    return constants;
}

/* The formulas that do not only repeat a definition. */
static term_vector own_formulas(const specification *spec, division *parts)
{
    map repeated = {0};
    VECTOR_EACH (function, spec->functions) {
        fix_constants(spec, parts, (*function)->definition.body, true);
        VECTOR_EACH (formula, (*function)->restated)
            map_add(spec->arena, &repeated, (*formula)->id);
        VECTOR_EACH (formula, (*function)->axioms)
            map_add(spec->arena, &repeated, (*formula)->id);
    }
    term_vector formulas = {0};
    VECTOR_EACH (formula, spec->formulas)
        if (!map_has(&repeated, (*formula)->id))
            VECTOR_PUSH(spec->arena, formulas, *formula);
    return formulas;
}

division problem_divide(const specification *spec, bool has_goal)
{
    division parts = {0};
    term_vector formulas = own_formulas(spec, &parts);
    uint32_t premises = 0;
    VECTOR_EACH (formula, formulas)
        premises += ((*formula)->flags & TERM_HAS_QUANTIFIER) &&
                    free_constants(spec, &parts, *formula).size > 0;
    VECTOR_EACH (formula, formulas)
        if (!has_goal || (premises > MOST_PREMISES && ((*formula)->flags & TERM_HAS_QUANTIFIER)))
            fix_constants(spec, &parts, *formula, !has_goal);
    bool has_variables = !has_goal;
    VECTOR_EACH (formula, formulas)
        has_variables |= free_constants(spec, &parts, *formula).size > 0;
    term_vector about_goal = {0};
    VECTOR_EACH (formula, formulas) {
        bool is_goal = has_variables ? free_constants(spec, &parts, *formula).size > 0
                                     : !((*formula)->flags & TERM_HAS_QUANTIFIER);
        term_vector *side = is_goal ? &about_goal : &parts.axioms;
        VECTOR_PUSH(spec->arena, *side, *formula);
    }
    parts.goal = term_and(spec->store, about_goal.at, about_goal.size);
    return parts;
}

static term *with_pool_variables(vocabulary *words, term *formula, term_vector leaves)
{
    term **variables = ARENA_ARRAY(words->arena, term *, leaves.size + 1);
    for (uint32_t i = 0; i < leaves.size; i++)
        variables[i] = pool_variable(words, leaves.at[i]->sort, i, 0);
    return term_substitute(words->store, formula, leaves.at, variables, leaves.size);
}

term_vector goal_claims(vocabulary *words, const division *parts, term *goal)
{
    store *store = words->store;
    term_vector claims = conjuncts_of(words, words->arena, term_not(store, goal));
    uint32_t constants = 0;
    VECTOR_EACH (each, claims) {
        *each = term_not(store, *each);
        constants += free_constants(&words->spec, parts, *each).size;
    }
    if (claims.size == 0 || claims.size > MOST_CLAIMS ||
        constants != free_constants(&words->spec, parts, goal).size) {
        claims.size = 0;
        VECTOR_PUSH(words->arena, claims, goal);
    }
    VECTOR_EACH (each, claims)
        *each = with_pool_variables(words, *each, free_constants(&words->spec, parts, *each));
    return claims;
}

term_vector axiom_claims(vocabulary *words, arena *arena, term *axiom)
{
    store *store = words->store;
    term *denial = term_not(store, axiom);
    if (denial->kind == TERM_EXISTS)
        denial =
            with_pool_variables(words, denial->args[0],
                                (term_vector){denial->binder->variables, denial->binder->count, 0});
    term_vector claims = conjuncts_of(words, arena, term_not(store, denial));
    VECTOR_EACH (each, claims)
        *each = canonical_form(words, term_not(store, *each));
    return claims;
}
