#include "ground/operators.h"

#include "model/array.h"
#include "model/evaluate.h"
#include "term/array.h"
#include "term/compute.h"
#include "term/literal.h"
#include "term/walk.h"
#include "util/gmp_guard.h"

enum { MOST_OPERANDS = 3 };

typedef struct {
    store *store;
    arena *arena;
    corrections found;
} corrector;

/* An application, with the values that the candidate gives to it and its arguments. */
typedef struct {
    term *application;
    term *operands[MOST_OPERANDS];
    term *claimed;
} point;

static void teach(corrector *corrector, const point *at, term *result, bool as_hint)
{
    store *store = corrector->store;
    term *clause[MOST_OPERANDS + 1];
    uint32_t arity = at->application->arity;
    for (uint32_t i = 0; i < arity; i++) {
        term *is_here = term_equal(store, at->application->args[i], at->operands[i]);
        clause[i] = term_not(store, is_here);
        if (as_hint)
            VECTOR_PUSH(corrector->arena, corrector->found.hints, is_here);
    }
    clause[arity] = term_equal(store, at->application, result);
    VECTOR_PUSH(corrector->arena, corrector->found.lemmas, term_or(store, clause, arity + 1));
}

/* The literal of this sort for left + sign * right, wrapped round for a bit-vector; or NULL. */
static term *combine(store *store, sort *sort, const term *left, int sign, const term *right)
{
    if (sort->kind == SORT_STRING || left->sort != sort || right->sort != sort)
        return NULL;
    require_room_for_number(store->budget, literal_bits(left) + literal_bits(right) + sort->width);
    mpq_ptr sum = store_scratch(store, 0);
    mpq_set_si(sum, sign, 1);
    mpq_mul(sum, sum, right->number);
    mpq_add(sum, sum, left->number);
    if (sort->kind == SORT_BITVECTOR)
        mpz_fdiv_r_2exp(mpq_numref(sum), mpq_numref(sum), sort->width);
    return term_literal(store, sort, sum);
}

/* Tries the values that invert comparisons, sums and differences. */
static bool fit_operand(store *store, point *at, uint32_t place)
{
    sort *sort = at->operands[place]->sort;
    term *zero = term_nth_literal(store, sort, 0);
    term *one = term_nth_literal(store, sort, 1);
    term *other = at->application->arity > 1 ? at->operands[place == 0] : zero;
    term *guesses[] = {
        combine(store, sort, other, 1, one),          combine(store, sort, other, -1, one),
        combine(store, sort, at->claimed, -1, other), combine(store, sort, at->claimed, 1, other),
        combine(store, sort, other, -1, at->claimed), combine(store, sort, at->claimed, 0, zero),
    };
    point changed = *at;
    for (size_t i = 0; i < sizeof guesses / sizeof *guesses; i++) {
        changed.operands[place] = guesses[i];
        if (guesses[i] &&
            operator_compute(store, at->application->symbol, changed.operands) == at->claimed) {
            *at = changed;
            return true;
        }
    }
    return false;
}

static void correct(corrector *corrector, point at, bool keep_result)
{
    term *actual = operator_compute(corrector->store, at.application->symbol, at.operands);
    corrector->found.any_wrong |= actual && actual != at.claimed;
    point fitted = at;
    bool fits = false;
    for (uint32_t i = at.application->arity;
         actual != at.claimed && keep_result && !fits && i-- > 0;)
        fits = !term_is_value(at.application->args[i]) && fit_operand(corrector->store, &fitted, i);
    if (actual)
        teach(corrector, &at, actual, !fits);
    if (actual && fits)
        teach(corrector, &fitted, at.claimed, true);
}

static term *value_in(model *candidate, term *subject)
{
    value *result = model_evaluate(candidate, subject);
    if (!result)
        return NULL;
    return result->literal ? result->literal
                           : term_boolean(candidate->store, value_is_true(result));
}

static bool gets_array_wrong(model *candidate, term *application)
{
    value *args[MOST_OPERANDS];
    for (uint32_t i = 0; i < application->arity; i++) {
        args[i] = model_evaluate(candidate, application->args[i]);
        if (!args[i])
            return true;
    }
    return value_array_apply(candidate->values, application->symbol, args) !=
           model_evaluate(candidate, application);
}

corrections correct_operators(arena *arena, model *candidate, const term_vector *formulas,
                              bool keep_results)
{
    corrector corrector = {.store = candidate->store, .arena = arena};
    term_vector subterms = term_subterms(arena, formulas->at, formulas->size, TERM_HAS_OPERATOR);
    VECTOR_EACH (each, subterms) {
        if ((*each)->kind != TERM_APPLY || (*each)->symbol->kind != SYMBOL_OPERATOR)
            continue;
        if (symbol_is_array_operator((*each)->symbol)) {
            corrector.found.any_wrong |= gets_array_wrong(candidate, *each);
            continue;
        }
        /* Without entries it was left to a theory. */
        if (!model_interpretation(candidate, (*each)->symbol))
            continue;
        point at = {.application = *each, .claimed = value_in(candidate, *each)};
        bool is_known = at.claimed != NULL;
        for (uint32_t i = 0; i < (*each)->arity; i++) {
            at.operands[i] = value_in(candidate, (*each)->args[i]);
            is_known &= at.operands[i] != NULL;
        }
        if (is_known)
            correct(&corrector, at, keep_results || (*each)->sort->kind == SORT_BOOL);
    }
    return corrector.found;
}
