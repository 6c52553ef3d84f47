#include "induction/polynomial.h"

/* A product with more summands, or a higher degree, stays as it is. Doubling these proves larger
 * identities, and makes each step on them slower. */
enum { MOST_SUMMANDS = 512, MOST_FACTORS = 12 };

typedef struct {
    linear_form form;
    term *normal; /* made on first use */
} polynomial_entry;

term *integer_term(vocabulary *words, int64_t integer)
{
    return term_rational(words->store, words->integer, rational_of(integer));
}

static bool divides_by_literal(const term *part)
{
    return (term_applies(part, OPERATOR_DIV) || term_applies(part, OPERATOR_MOD)) &&
           part->args[1]->kind == TERM_LITERAL && mpq_sgn(part->args[1]->number) > 0;
}

bool is_polynomial(const term *part)
{
    return part->sort->kind == SORT_INT &&
           (term_applies(part, OPERATOR_ADD) || term_applies(part, OPERATOR_SUBTRACT) ||
            term_applies(part, OPERATOR_NEGATE) || term_applies(part, OPERATOR_MULTIPLY) ||
            divides_by_literal(part));
}

bool is_comparison(const term *atom)
{
    return (atom->kind == TERM_EQUAL || term_applies(atom, OPERATOR_LESS) ||
            term_applies(atom, OPERATOR_AT_MOST)) &&
           atom->args[0]->sort->kind == SORT_INT;
}

static linear_form single(arena *arena, term *atom)
{
    linear_summand *summand = ARENA_NEW(arena, linear_summand);
    *summand = (linear_summand){atom, rational_of(1)};
    return (linear_form){.summands = {summand, 1, 1}};
}

static bool insert_factors(term *product, term **factors, uint32_t *count)
{
    for (bool more = true; more; product = more ? product->args[1] : NULL) {
        more = term_applies(product, OPERATOR_MULTIPLY);
        term *factor = more ? product->args[0] : product;
        if (*count == MOST_FACTORS)
            return false;
        uint32_t place = (*count)++;
        for (; place > 0 && factors[place - 1]->id > factor->id; place--)
            factors[place] = factors[place - 1];
        factors[place] = factor;
    }
    return true;
}

static term *monomial(store *store, term *left, term *right)
{
    term *factors[MOST_FACTORS];
    uint32_t count = 0;
    if (!insert_factors(left, factors, &count) || !insert_factors(right, factors, &count))
        return term_arithmetic(store, OPERATOR_MULTIPLY, left, right);
    term *product = factors[--count];
    while (count > 0)
        product = term_arithmetic(store, OPERATOR_MULTIPLY, factors[--count], product);
    return product;
}

static linear_form multiply(vocabulary *words, arena *scratch, term *product)
{
    linear_form left = polynomial_of(words, product->args[0]);
    linear_form right = polynomial_of(words, product->args[1]);
    if ((uint64_t)left.summands.size * right.summands.size > MOST_SUMMANDS)
        return single(scratch, product);
    linear_form result = linear_scale(scratch, right, left.constant);
    VECTOR_EACH (first, left.summands) {
        linear_form row = linear_scale(scratch, single(scratch, first->atom), right.constant);
        VECTOR_EACH (second, right.summands)
            row = linear_add(scratch, row, second->coefficient,
                             single(scratch, monomial(words->store, first->atom, second->atom)));
        result = linear_add(scratch, result, first->coefficient, row);
    }
    return result;
}

static rational floor_quotient(arena *arena, rational dividend, rational divisor)
{
    return rational_floor(arena, rational_divide(arena, dividend, divisor));
}

static linear_form divide(vocabulary *words, arena *scratch, const term *division)
{
    linear_form dividend = polynomial_of(words, division->args[0]);
    rational divisor = literal_rational(division->args[1]);
    linear_form quotient = {.constant = floor_quotient(scratch, dividend.constant, divisor)};
    VECTOR_EACH (each, dividend.summands)
        quotient =
            linear_add(scratch, quotient, floor_quotient(scratch, each->coefficient, divisor),
                       single(scratch, each->atom));
    rational negated = rational_negate(scratch, divisor);
    linear_form rest = linear_add(scratch, dividend, negated, quotient);
    if (rest.summands.size > 0)
        quotient = linear_add(
            scratch, quotient, rational_of(1),
            single(scratch, term_arithmetic(words->store, OPERATOR_DIV,
                                            polynomial_term(words, rest), division->args[1])));
    return term_applies(division, OPERATOR_DIV) ? quotient
                                                : linear_add(scratch, dividend, negated, quotient);
}

static linear_form polynomial_anew(vocabulary *words, arena *scratch, term *integer)
{
    if (integer->kind == TERM_LITERAL)
        return (linear_form){.constant = literal_rational(integer)};
    if (!is_polynomial(integer))
        return single(scratch, integer);
    operator_kind operation = integer->symbol->operation;
    if (operation == OPERATOR_MULTIPLY)
        return multiply(words, scratch, integer);
    if (operation == OPERATOR_DIV || operation == OPERATOR_MOD)
        return divide(words, scratch, integer);
    linear_form first = polynomial_of(words, integer->args[0]);
    if (operation == OPERATOR_NEGATE)
        return linear_scale(scratch, first, rational_of(-1));
    return linear_add(scratch, first, rational_of(operation == OPERATOR_ADD ? 1 : -1),
                      polynomial_of(words, integer->args[1]));
}

static polynomial_entry *remember(vocabulary *words, const term *integer, linear_form form)
{
    polynomial_entry *entry = ARENA_NEW(words->arena, polynomial_entry);
    entry->form.constant = rational_copy(words->arena, form.constant);
    uint32_t count = form.summands.size;
    entry->form.summands =
        (summand_vector){ARENA_ARRAY(words->arena, linear_summand, count), count, count};
    for (uint32_t i = 0; i < count; i++)
        entry->form.summands.at[i] = (linear_summand){
            form.summands.at[i].atom, rational_copy(words->arena, form.summands.at[i].coefficient)};
    map_put(words->arena, &words->polynomials, integer->id, entry);
    return entry;
}

static polynomial_entry *entry_of(vocabulary *words, term *integer)
{
    polynomial_entry *entry = map_get(&words->polynomials, integer->id);
    if (entry)
        return entry;
    budget_descend(words->store->budget);
    arena_mark mark = arena_save(words->scratch);
    entry = remember(words, integer, polynomial_anew(words, words->scratch, integer));
    arena_restore(words->scratch, mark);
    return entry;
}

linear_form polynomial_of(vocabulary *words, term *integer)
{
    return entry_of(words, integer)->form;
}

term *polynomial_term(vocabulary *words, linear_form form)
{
    budget_tick(words->store->budget, 8 + 8 * (uint64_t)form.summands.size);
    term *integer = linear_to_term(words->store, form, words->integer);
    if (!map_has(&words->polynomials, integer->id))
        remember(words, integer, form)->normal = integer;
    return integer;
}

term *polynomial_normal_form(vocabulary *words, term *integer)
{
    if (!is_polynomial(integer))
        return integer;
    polynomial_entry *entry = entry_of(words, integer);
    if (!entry->normal)
        entry->normal = polynomial_term(words, entry->form);
    return entry->normal;
}

term *polynomial_difference(vocabulary *words, term *left, term *right)
{
    return polynomial_normal_form(words,
                                  term_arithmetic(words->store, OPERATOR_SUBTRACT, left, right));
}

term *polynomial_shifted(vocabulary *words, term *integer, int sign, int64_t constant)
{
    return polynomial_normal_form(
        words, term_arithmetic(words->store, sign > 0 ? OPERATOR_ADD : OPERATOR_SUBTRACT,
                               integer_term(words, constant), integer));
}

term *comparison_normal_form(vocabulary *words, term *comparison)
{
    term *normal = map_get(&words->comparisons, comparison->id);
    if (normal)
        return normal;
    arena_mark mark = arena_save(words->scratch);
    linear_form left = polynomial_of(words, comparison->args[0]);
    linear_form form = linear_add(words->scratch, left, rational_of(-1),
                                  polynomial_of(words, comparison->args[1]));
    linear_relation relation = comparison->kind == TERM_EQUAL            ? LINEAR_EQUAL
                               : term_applies(comparison, OPERATOR_LESS) ? LINEAR_LESS
                                                                         : LINEAR_AT_MOST;
    budget_tick(words->store->budget, 16 + 8 * (uint64_t)form.summands.size);
    normal = linear_to_comparison(words->store, form, relation);
    arena_restore(words->scratch, mark);
    map_put(words->arena, &words->comparisons, comparison->id, normal);
    return normal;
}

term *compare_at_most(vocabulary *words, term *left, term *right)
{
    term *comparison = term_arithmetic(words->store, OPERATOR_AT_MOST, left, right);
    return is_comparison(comparison) ? comparison_normal_form(words, comparison) : comparison;
}

void comparison_sides(vocabulary *words, const term *comparison, term **sides)
{
    sides[0] = comparison->args[0];
    sides[1] = comparison->args[1];
    if (!is_comparison(comparison))
        return;
    linear_form form = polynomial_of(words, polynomial_difference(words, sides[0], sides[1]));
    arena_mark mark = arena_save(words->scratch);
    linear_form parts[2] = {0};
    VECTOR_EACH (each, form.summands)
        VECTOR_PUSH(words->scratch, parts[rational_sign(each->coefficient) < 0].summands, *each);
    parts[rational_sign(form.constant) < 0].constant = form.constant;
    sides[0] = polynomial_term(words, parts[0]);
    sides[1] = polynomial_term(words, linear_scale(words->scratch, parts[1], rational_of(-1)));
    arena_restore(words->scratch, mark);
}

term *inequality_margin(vocabulary *words, term *literal)
{
    term *margin = map_get(&words->margins, literal->id);
    if (margin)
        return margin;
    bool holds = literal->kind != TERM_NOT;
    const term *atom = holds ? literal : literal->args[0];
    margin = polynomial_difference(words, atom->args[holds], atom->args[!holds]);
    if (holds == term_applies(atom, OPERATOR_LESS))
        margin = polynomial_shifted(words, margin, 1, -1);
    map_put(words->arena, &words->margins, literal->id, margin);
    return margin;
}

static bool is_natural_atom(vocabulary *words, term *atom)
{
    budget_descend(words->store->budget);
    if (term_applies(atom, OPERATOR_MULTIPLY))
        return atom->args[0] == atom->args[1] ||
               (!is_polynomial(atom->args[0]) && is_natural_atom(words, atom->args[0]) &&
                is_natural_atom(words, atom->args[1]));
    if (term_applies(atom, OPERATOR_DIV) && divides_by_literal(atom))
        return is_plainly_natural(words, atom->args[0]);
    return has_role(words, atom, ROLE_SIZE) || has_role(words, atom, ROLE_OCCURRENCES);
}

bool is_plainly_natural(vocabulary *words, term *integer)
{
    if (!is_polynomial(integer) && integer->kind != TERM_LITERAL)
        return is_natural_atom(words, integer);
    linear_form form = polynomial_of(words, integer);
    VECTOR_EACH (each, form.summands)
        if (rational_sign(each->coefficient) < 0 || !is_natural_atom(words, each->atom))
            return false;
    return rational_sign(form.constant) >= 0;
}
