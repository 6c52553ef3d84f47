#include "theory/bitvector/normalise.h"

#include "circuit/blast.h"
#include "term/compute_parts.h"
#include "term/walk.h"
#include "theory/bitvector/polynomial.h"

typedef struct {
    uint32_t subject; /* a term's id */
    term *normal;
    const polynomial *expansion; /* only if the term speaks for all that have it */
} normal_form;

typedef struct {
    uint32_t forms;
    arena_mark memory;
} normaliser_scope;

struct normaliser {
    arena *arena;
    arena memory; /* forms and polynomials */
    store *store;
    VECTOR(normal_form *) forms;
    map by_term;
    table by_polynomial;
    VECTOR(normaliser_scope) scopes;
};

normaliser *normaliser_new(arena *arena, store *store)
{
    normaliser *made = ARENA_NEW(arena, normaliser);
    made->arena = arena;
    made->store = store;
    arena_init_inside(&made->memory, arena);
    return made;
}

void normaliser_push(normaliser *normaliser)
{
    VECTOR_PUSH(normaliser->arena, normaliser->scopes,
                (normaliser_scope){normaliser->forms.size, arena_save(&normaliser->memory)});
}

void normaliser_pop(normaliser *normaliser)
{
    normaliser_scope scope = VECTOR_POP(normaliser->scopes);
    while (normaliser->forms.size > scope.forms) {
        const normal_form *last = VECTOR_POP(normaliser->forms);
        map_remove(&normaliser->by_term, last->subject);
        if (last->expansion)
            table_remove(&normaliser->by_polynomial, polynomial_hash(last->expansion), last);
    }
    arena_restore(&normaliser->memory, scope.memory);
}

static term *remember(normaliser *normaliser, const term *subject, term *normal,
                      const polynomial *expansion)
{
    if (map_has(&normaliser->by_term, subject->id))
        return normal;
    normal_form *made = ARENA_NEW(&normaliser->memory, normal_form);
    *made = (normal_form){subject->id, normal, expansion};
    VECTOR_PUSH(normaliser->arena, normaliser->forms, made);
    map_put(normaliser->arena, &normaliser->by_term, subject->id, made);
    if (expansion)
        table_insert(normaliser->arena, &normaliser->by_polynomial, polynomial_hash(expansion),
                     made);
    return normal;
}

static const polynomial *expansion_of(normaliser *normaliser, term *normal)
{
    const normal_form *known = map_get(&normaliser->by_term, normal->id);
    return known && known->expansion
               ? known->expansion
               : polynomial_of_term(normaliser->store, &normaliser->memory, normal);
}

static term *negated_literal(store *store, term *literal)
{
    return apply_within_sort(store, OPERATOR_BV_SUB, term_nth_literal(store, literal->sort, 0),
                             literal);
}

static const polynomial *difference(normaliser *normaliser, term *left, term *right)
{
    store *store = normaliser->store;
    term *minus_one = negated_literal(store, term_nth_literal(store, left->sort, 1));
    return polynomial_add(store, &normaliser->memory, expansion_of(normaliser, left), minus_one,
                          expansion_of(normaliser, right));
}

/* Of an operator on normal arguments. NULL unless it is arithmetic. */
static const polynomial *expand(normaliser *normaliser, const term *applied)
{
    store *store = normaliser->store;
    term *left = applied->args[0];
    term *right = applied->args[applied->arity - 1];
    term *one = term_nth_literal(store, left->sort, 1);
    switch (applied->symbol->operation) {
    case OPERATOR_BV_ADD:
        return polynomial_add(store, &normaliser->memory, expansion_of(normaliser, left), one,
                              expansion_of(normaliser, right));
    case OPERATOR_BV_SUB:
        return difference(normaliser, left, right);
    case OPERATOR_BV_NEG:
        return difference(normaliser, term_nth_literal(store, left->sort, 0), right);
    case OPERATOR_BV_NOT:
        return difference(normaliser, negated_literal(store, one), right);
    case OPERATOR_BV_SHL:
        if (right->kind != TERM_LITERAL)
            return NULL;
        right = apply_within_sort(store, OPERATOR_BV_SHL, one, right);
        break;
    case OPERATOR_BV_MUL:
        break;
    default:
        return NULL;
    }
    return polynomial_multiply(store, &normaliser->memory, expansion_of(normaliser, left),
                               expansion_of(normaliser, right));
}

static bool is_linear(const monomial *part)
{
    return part->factors[0] && !part->factors[1];
}

/* Whether it is a literal or a variable. */
static bool is_trivial(const polynomial *sum)
{
    const monomial *first = sum->monomials;
    return sum->count == 0 ||
           (sum->count == 1 &&
            (!first->factors[0] ||
             (is_linear(first) && mpq_cmp_ui(first->coefficient->number, 1, 1) == 0)));
}

static term *normal_application(normaliser *normaliser, operator_kind operation, term *left,
                                term *right)
{
    return left ? bitvector_normalise(normaliser,
                                      apply_within_sort(normaliser->store, operation, left, right))
                : right;
}

/* No variable cancels on the way, so this does not come back here with the same polynomial. */
static term *write_out(normaliser *normaliser, const polynomial *sum)
{
    term *total = NULL;
    for (uint32_t i = 0; i < sum->count; i++) {
        const monomial *part = &sum->monomials[i];
        term *product = NULL;
        for (uint32_t f = 0; f < HIGHEST_DEGREE && part->factors[f]; f++)
            product = normal_application(normaliser, OPERATOR_BV_MUL, product, part->factors[f]);
        if (!product || mpq_cmp_ui(part->coefficient->number, 1, 1) != 0)
            product = normal_application(normaliser, OPERATOR_BV_MUL, product, part->coefficient);
        total = normal_application(normaliser, OPERATOR_BV_ADD, total, product);
    }
    return total ? total : term_nth_literal(normaliser->store, sum->sort, 0);
}

static bool has_expansion(const void *form, const void *wanted)
{
    return polynomial_equal(((const normal_form *)form)->expansion, wanted);
}

/* A term in which a variable cancels cannot speak for others: they may lie inside that variable. */
static term *normalise_application(normaliser *normaliser, term *applied)
{
    const polynomial *sum = expand(normaliser, applied);
    if (!sum)
        return remember(normaliser, applied, applied, NULL);
    const normal_form *known =
        table_find(&normaliser->by_polynomial, polynomial_hash(sum), has_expansion, sum);
    if (known)
        return known->normal;
    bool shrinks = is_trivial(sum);
    for (uint32_t i = 0; i < applied->arity && !shrinks; i++)
        shrinks = !polynomial_has_variables_of(sum, expansion_of(normaliser, applied->args[i]));
    return shrinks ? write_out(normaliser, sum) : remember(normaliser, applied, applied, sum);
}

/* The x with odd * x + constant = 0. */
static term *solve(store *store, const term *odd, term *constant)
{
    compute_reserve(store, 4 * (uint64_t)odd->sort->width);
    mpz_ptr modulus = scratch_integer(store, 0);
    mpz_ptr inverse = scratch_integer(store, 1);
    mpz_set_ui(modulus, 0);
    mpz_setbit(modulus, odd->sort->width);
    mpz_invert(inverse, literal_integer(odd), modulus);
    term *factor = term_integer(store, odd->sort, inverse);
    return apply_within_sort(store, OPERATOR_BV_MUL, factor, negated_literal(store, constant));
}

static term *normalise_equation(normaliser *normaliser, term *left, term *right)
{
    store *store = normaliser->store;
    const polynomial *sum = difference(normaliser, left, right);
    if (!sum || sum->count > 2)
        return term_equal(store, left, right);
    if (sum->count == 0 || (sum->count == 1 && !sum->monomials[0].factors[0]))
        return term_boolean(store, sum->count == 0);
    const monomial *first = &sum->monomials[0];
    const monomial *last = &sum->monomials[sum->count - 1];
    if (!is_linear(last) || mpz_even_p(literal_integer(last->coefficient)))
        return term_equal(store, left, right);
    term *variable = last->factors[0];
    if (sum->count == 1)
        return term_equal(store, variable, term_nth_literal(store, left->sort, 0));
    if (!first->factors[0])
        return term_equal(store, variable, solve(store, last->coefficient, first->coefficient));
    if (is_linear(first) && first->coefficient == negated_literal(store, last->coefficient))
        return term_equal(store, variable, first->factors[0]);
    return term_equal(store, left, right);
}

term *bitvector_normalise(normaliser *normaliser, term *subject)
{
    bool is_equation = subject->kind == TERM_EQUAL &&
                       (is_blasted(subject->args[0]) || is_blasted(subject->args[1]));
    if (!is_equation && !is_blasted(subject))
        return subject;
    const normal_form *known = map_get(&normaliser->by_term, subject->id);
    if (known)
        return known->normal;
    budget_descend(normaliser->store->budget);
    term *args[2] = {NULL, NULL};
    for (uint32_t i = 0; i < subject->arity; i++)
        args[i] = bitvector_normalise(normaliser, subject->args[i]);
    term *normal = term_rebuild(normaliser->store, subject, args);
    if (normal != subject)
        normal = bitvector_normalise(normaliser, normal);
    else if (is_equation)
        normal = normalise_equation(normaliser, subject->args[0], subject->args[1]);
    else
        normal = normalise_application(normaliser, subject);
    return remember(normaliser, subject, normal, NULL);
}

static term *normalise_rebuilt(rewriter *rewriter, term *rebuilt)
{
    return bitvector_normalise(rewriter->data, rebuilt);
}

void bitvectors_normalise_all(store *store, term_vector *formulas)
{
    arena *scratch = arena_open(store->budget);
    rewriter all = {store, scratch, TERM_HAS_OPERATOR, normalise_rebuilt,
                    .data = normaliser_new(scratch, store)};
    VECTOR_EACH (formula, *formulas)
        *formula = term_rewrite(&all, *formula);
    arena_close(scratch);
}
