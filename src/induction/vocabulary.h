/* The symbols and variables in which the prover states its claims.
 *
 * To the defined functions it adds measures of its own. The size of a tree counts its recursive
 * constructors. A sort of unary numerals is one-to-one with its sizes, so it also gets the inverse,
 * which turns an integer into a numeral. The occurrences of a value in a tree count the fields that
 * hold it. All of these terminate, so adding them changes no verdict.
 *
 * Variables come from a pool, so that claims which are alike are the same term.
 */
#ifndef COPSE_INDUCTION_VOCABULARY_H
#define COPSE_INDUCTION_VOCABULARY_H

#include "induction/memo.h"
#include "recursion/definitions.h"

typedef enum { ROLE_GIVEN, ROLE_NUMERAL, ROLE_SIZE, ROLE_OCCURRENCES } function_role;

typedef struct {
    const defined_function *defined;
    function_role role;
    uint32_t rank;      /* above those of the functions that it calls */
    bool is_structural; /* no recursive call relies on another function to shrink an argument */
    bool is_wrapper;    /* it has no cases, and can be unfolded without going round in circles */
    bool has_measures;
    term_vector measures; /* of its recursion, over its parameters; made on first use */
} function_profile;

typedef struct {
    store *store;
    arena *arena;
    arena *scratch;     /* a stack: whoever takes from it restores it before returning */
    specification spec; /* with the measures, and without formulas */
    sort *integer;
    symbol_vector functions; /* the given ones that the problem reaches, callees first */
    symbol_vector measures;
    map profiles, sizes, numerals, occurrences;
    map variables, variable_ages;
    map polynomials, comparisons, margins, weights, facts; /* by term */
    memo replaced;
    term_vector operands;
} vocabulary;

/* With the functions that the formulas reach, or with all. */
vocabulary *vocabulary_new(const specification *spec, bool takes_all);

/* NULL unless the term is a call of a defined function. */
static inline function_profile *profile_of(const vocabulary *words, const term *call)
{
    return call->kind == TERM_APPLY && call->symbol->kind == SYMBOL_FUNCTION
               ? map_get(&words->profiles, call->symbol->id)
               : NULL;
}

static inline bool has_role(const vocabulary *words, const term *call, function_role role)
{
    const function_profile *profile = profile_of(words, call);
    return profile && profile->role == role;
}

/* The generation of a variable counts the case splits that led to it. */
term *pool_variable(vocabulary *words, sort *sort, uint32_t index, uint32_t generation);
uint32_t variable_index(const vocabulary *words, const term *variable);
uint32_t variable_generation(const vocabulary *words, const term *variable);

/* measures.c */
static inline bool sort_has_size(const sort *sort)
{
    return sort->kind == SORT_DATATYPE && sort->facts.recursive;
}

/* The one constructor whose trees have size 0, if that has no fields; otherwise NULL. */
symbol *sort_empty_constructor(const sort *sort);
bool sort_is_numeral(const sort *sort);
/* Whether trees of the sort have fields of the element's sort, at any depth. */
bool sort_holds(const vocabulary *words, const sort *container, const sort *element);

term *measure_size(vocabulary *words, term *tree);
term *measure_numeral(vocabulary *words, sort *numerals, term *integer);
term *measure_occurrences(vocabulary *words, term *element, term *tree);

#endif
