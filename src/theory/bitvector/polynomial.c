#include "theory/bitvector/polynomial.h"

#include "term/literal.h"

/* A sum that is being collected. Terms may still cancel, so it has room for twice the limit. */
typedef struct {
    store *store;
    uint32_t count;
    bool overflows;
    monomial monomials[2 * MOST_MONOMIALS];
} collector;

term *apply_within_sort(store *store, operator_kind operation, term *left, term *right)
{
    sort *domain[] = {left->sort, left->sort};
    symbol *applied = symbol_operator(store, operation, (uint32_t[2]){0}, 2, domain, left->sort);
    return term_apply(store, applied, (term *[]){left, right});
}

static int compare_factors(const monomial *left, const monomial *right)
{
    for (uint32_t i = 0; i < HIGHEST_DEGREE; i++)
        if (left->factors[i] != right->factors[i]) {
            bool is_less = !left->factors[i] ||
                           (right->factors[i] && left->factors[i]->id < right->factors[i]->id);
            return is_less ? -1 : 1;
        }
    return 0;
}

static void collect(collector *sum, monomial added)
{
    uint32_t place = sum->count;
    while (place > 0 && compare_factors(&sum->monomials[place - 1], &added) >= 0)
        place--;
    budget_tick(sum->store->budget, 1 + sum->count - place);
    monomial *slot = &sum->monomials[place];
    if (place < sum->count && compare_factors(slot, &added) == 0) {
        slot->coefficient =
            apply_within_sort(sum->store, OPERATOR_BV_ADD, slot->coefficient, added.coefficient);
    } else if (sum->count == 2 * MOST_MONOMIALS) {
        sum->overflows = true;
    } else {
        memmove(slot + 1, slot, (sum->count++ - place) * sizeof *slot);
        *slot = added;
    }
}

static const polynomial *finish(collector *sum, arena *arena, sort *sort)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < sum->count; i++)
        if (mpq_sgn(sum->monomials[i].coefficient->number) != 0)
            sum->monomials[kept++] = sum->monomials[i];
    if (sum->overflows || kept > MOST_MONOMIALS)
        return NULL;
    polynomial *made = arena_allocate(arena, sizeof *made + kept * sizeof(monomial));
    made->sort = sort;
    made->count = kept;
    memcpy(made->monomials, sum->monomials, kept * sizeof(monomial));
    return made;
}

const polynomial *polynomial_of_term(store *store, arena *arena, term *subject)
{
    collector sum = {.store = store};
    if (subject->kind == TERM_LITERAL)
        collect(&sum, (monomial){.coefficient = subject});
    else
        collect(&sum, (monomial){term_nth_literal(store, subject->sort, 1), {subject}});
    return finish(&sum, arena, subject->sort);
}

const polynomial *polynomial_add(store *store, arena *arena, const polynomial *left, term *factor,
                                 const polynomial *right)
{
    collector sum = {.store = store, .count = left->count};
    memcpy(sum.monomials, left->monomials, left->count * sizeof(monomial));
    for (uint32_t i = 0; i < right->count; i++) {
        monomial scaled = right->monomials[i];
        if (mpq_cmp_ui(factor->number, 1, 1) != 0)
            scaled.coefficient =
                apply_within_sort(store, OPERATOR_BV_MUL, factor, scaled.coefficient);
        collect(&sum, scaled);
    }
    return finish(&sum, arena, left->sort);
}

/* False if the degree would be too high. */
static bool add_factor(monomial *product, term *factor)
{
    uint32_t place = HIGHEST_DEGREE - 1;
    if (product->factors[place])
        return false;
    for (; place > 0 &&
           (!product->factors[place - 1] || product->factors[place - 1]->id > factor->id);
         place--)
        product->factors[place] = product->factors[place - 1];
    product->factors[place] = factor;
    return true;
}

const polynomial *polynomial_multiply(store *store, arena *arena, const polynomial *left,
                                      const polynomial *right)
{
    collector sum = {.store = store};
    for (uint32_t i = 0; i < left->count; i++)
        for (uint32_t k = 0; k < right->count && !sum.overflows; k++) {
            monomial product = left->monomials[i];
            const monomial *other = &right->monomials[k];
            for (uint32_t f = 0; f < HIGHEST_DEGREE && other->factors[f]; f++)
                sum.overflows |= !add_factor(&product, other->factors[f]);
            product.coefficient =
                apply_within_sort(store, OPERATOR_BV_MUL, product.coefficient, other->coefficient);
            collect(&sum, product);
        }
    return finish(&sum, arena, left->sort);
}

uint32_t polynomial_hash(const polynomial *subject)
{
    uint32_t hash = subject->sort->id;
    for (uint32_t i = 0; i < subject->count; i++) {
        const monomial *part = &subject->monomials[i];
        hash = hash_mix(hash, part->coefficient->id);
        for (uint32_t f = 0; f < HIGHEST_DEGREE && part->factors[f]; f++)
            hash = hash_mix(hash, part->factors[f]->id);
    }
    return hash;
}

bool polynomial_equal(const polynomial *left, const polynomial *right)
{
    if (left->sort != right->sort || left->count != right->count)
        return false;
    for (uint32_t i = 0; i < left->count; i++)
        if (left->monomials[i].coefficient != right->monomials[i].coefficient ||
            compare_factors(&left->monomials[i], &right->monomials[i]) != 0)
            return false;
    return true;
}

static bool has_variable(const polynomial *subject, const term *variable)
{
    for (uint32_t i = 0; i < subject->count; i++)
        for (uint32_t f = 0; f < HIGHEST_DEGREE; f++)
            if (subject->monomials[i].factors[f] == variable)
                return true;
    return false;
}

bool polynomial_has_variables_of(const polynomial *whole, const polynomial *part)
{
    for (uint32_t i = 0; i < part->count; i++)
        for (uint32_t f = 0; f < HIGHEST_DEGREE && part->monomials[i].factors[f]; f++)
            if (!has_variable(whole, part->monomials[i].factors[f]))
                return false;
    return true;
}
