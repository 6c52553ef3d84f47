/* The checkers of the rules whose lemmas are formulas. They evaluate them at pseudo-random points.
 * Two different polynomials almost never agree at a random point modulo a large prime. */
#include "smt/core.h"
#include "term/compute.h"
#include "term/literal.h"
#include "theory/arith/rules.h"

enum { IDENTITY_POINTS = 2, AXIOM_POINTS = 48, SAMPLE_RANGE = 7 };

#define PRIME INT64_C(2147483647)

typedef struct {
    store *store;
    arena *arena;
    uint32_t seed;
    map values; /* by term id */
} sample;

static int64_t power(int64_t base, int64_t exponent)
{
    int64_t result = 1;
    for (; exponent > 0; exponent /= 2, base = base * base % PRIME)
        result = exponent % 2 ? result * base % PRIME : result;
    return result;
}

static int64_t divide(int64_t dividend, int64_t divisor)
{
    return dividend * power(divisor, PRIME - 2) % PRIME;
}

static operator_kind operation_of(const term *subject)
{
    bool is_operation = subject->kind == TERM_APPLY && subject->symbol->kind == SYMBOL_OPERATOR;
    return is_operation ? subject->symbol->operation : OPERATOR_COUNT;
}

static int64_t residue(sample *at, const term *subject);

static int64_t compute_residue(sample *at, const term *subject)
{
    if (subject->kind == TERM_LITERAL)
        return divide((int64_t)mpz_fdiv_ui(mpq_numref(subject->number), PRIME),
                      (int64_t)mpz_fdiv_ui(mpq_denref(subject->number), PRIME));
    operator_kind kind = operation_of(subject);
    bool divides = kind == OPERATOR_DIVIDE && subject->args[1]->kind == TERM_LITERAL &&
                   mpq_sgn(subject->args[1]->number) != 0;
    if (kind > OPERATOR_MULTIPLY && kind != OPERATOR_TO_REAL && !divides)
        return hash_mix(at->seed, subject->id) % PRIME;
    int64_t left = residue(at, subject->args[0]);
    int64_t right = residue(at, subject->args[subject->arity - 1]);
    switch (kind) {
    case OPERATOR_ADD:
        return (left + right) % PRIME;
    case OPERATOR_SUBTRACT:
        return (left + PRIME - right) % PRIME;
    case OPERATOR_NEGATE:
        return (PRIME - left) % PRIME;
    case OPERATOR_MULTIPLY:
        return left * right % PRIME;
    default:
        return divides ? divide(left, right) : left;
    }
}

static int64_t residue(sample *at, const term *subject)
{
    budget_descend(at->arena->budget);
    if (!map_has(&at->values, subject->id))
        map_put_number(at->arena, &at->values, subject->id, (uint64_t)compute_residue(at, subject));
    return (int64_t)map_get_number(&at->values, subject->id);
}

/* How far the right side of a comparison is above its left. */
static int64_t slack_of(sample *at, const term *comparison)
{
    return (residue(at, comparison->args[1]) + PRIME - residue(at, comparison->args[0])) % PRIME;
}

static bool is_identity(const smt *core, const term *left, const term *right, const term *product)
{
    bool agrees = true;
    for (uint32_t seed = 0; seed < IDENTITY_POINTS; seed++) {
        sample at = {.arena = arena_open(smt_store(core)->budget), .seed = seed};
        int64_t expected = left ? slack_of(&at, left) * slack_of(&at, right) % PRIME : 0;
        agrees &= slack_of(&at, product) == expected;
        arena_close(at.arena);
    }
    return agrees;
}

static bool check_product(const smt *core, const lemma *claim)
{
    term *const *formulas = claim->certificate;
    if (claim->count != 3 || formulas[0]->kind != TERM_NOT || formulas[1]->kind != TERM_NOT)
        return false;
    const term *left = formulas[0]->args[0];
    const term *right = formulas[1]->args[0];
    operator_kind kind = operation_of(formulas[2]);
    return (kind == OPERATOR_LESS || kind == OPERATOR_AT_MOST) && operation_of(left) == kind &&
           operation_of(right) == kind && is_identity(core, left, right, formulas[2]);
}

static bool check_identity(const smt *core, const lemma *claim)
{
    term *const *formulas = claim->certificate;
    return claim->count == 1 && operation_of(formulas[0]) == OPERATOR_AT_MOST &&
           is_identity(core, NULL, NULL, formulas[0]);
}

static term *sample_value(const sample *at, const term *subject)
{
    uint32_t hash = hash_mix(at->seed, subject->id);
    mpq_ptr number = store_scratch(at->store, 0);
    mpq_set_si(number, (long)(hash % (2 * SAMPLE_RANGE + 1)) - SAMPLE_RANGE,
               subject->sort->kind == SORT_REAL ? 1 + (hash >> 16) % 3 : 1);
    mpq_canonicalize(number);
    return term_literal(at->store, subject->sort, number);
}

/* An axiom holds whatever the arguments of its operation are, so they count as unknowns. */
static term *evaluate(sample *at, term *subject)
{
    term *known = term_is_value(subject) ? subject : map_get(&at->values, subject->id);
    if (known)
        return known;
    budget_descend(at->arena->budget);
    if (subject->kind == TERM_NOT)
        return term_not(at->store, evaluate(at, subject->args[0]));
    term *result = NULL;
    if (operation_of(subject) <= OPERATOR_IS_INT) {
        term *operands[] = {evaluate(at, subject->args[0]),
                            evaluate(at, subject->args[subject->arity - 1])};
        result = operator_compute(at->store, subject->symbol, operands);
    }
    result = result ? result : sample_value(at, subject);
    map_put(at->arena, &at->values, subject->id, result);
    return result;
}

static bool check_axiom(const smt *core, const lemma *claim)
{
    store *store = smt_store(core);
    term *const *formulas = claim->certificate;
    const term *defined = formulas[claim->count];
    /* The axioms speak of that negation too, so it cannot have a value of its own. */
    bool is_negated_divisor = defined->arity == 2 &&
                              operation_of(defined->args[0]) == OPERATOR_NEGATE &&
                              defined->args[0]->args[0] == defined->args[1];
    bool holds = true;
    for (uint32_t seed = 0; holds && seed < AXIOM_POINTS; seed++) {
        sample at = {store, arena_open(store->budget), seed, {0}};
        for (uint32_t i = is_negated_divisor; i < defined->arity; i++)
            map_put(at.arena, &at.values, defined->args[i]->id,
                    sample_value(&at, defined->args[i]));
        holds = false;
        for (uint32_t i = 0; i < claim->count; i++)
            holds |= evaluate(&at, formulas[i]) == store->true_term;
        arena_close(at.arena);
    }
    return holds;
}

const lemma_rule arith_product_rule = {"arith.product", check_product, false};
const lemma_rule arith_identity_rule = {"arith.identity", check_identity, true};
const lemma_rule arith_axiom_rule = {"arith.axiom", check_axiom, true};
