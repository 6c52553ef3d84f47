#include "smtlib/elaborate/derived.h"

#include "term/literal.h"
#include "util/gmp_guard.h"

/* A power is written as products. This only bounds the degree that arithmetic has to expand. */
enum { LARGEST_EXPONENT = 1 << 16 };

static sort *bits(store *store, uint32_t width)
{
    return sort_builtin(store, SORT_BITVECTOR, width);
}

static term *unary(store *store, operator_kind kind, const uint32_t indices[2], sort *range,
                   term *argument)
{
    return term_apply(store, symbol_operator(store, kind, indices, 1, &argument->sort, range),
                      &argument);
}

static term *binary(store *store, operator_kind kind, sort *range, term *left, term *right)
{
    sort *domain[] = {left->sort, right->sort};
    return term_apply(store, symbol_operator(store, kind, NULL, 2, domain, range),
                      (term *[]){left, right});
}

static term *combine(store *store, operator_kind kind, term *left, term *right)
{
    return binary(store, kind, left->sort, left, right);
}

static term *differ(store *store, term *left, term *right)
{
    return term_not(store, term_equal(store, left, right));
}

static term *zero(store *store, sort *sort)
{
    return term_nth_literal(store, sort, 0);
}

static term *all_ones(store *store, sort *sort)
{
    return unary(store, OPERATOR_BV_NOT, NULL, sort, zero(store, sort));
}

static term *power_of_two(store *store, sort *sort, uint32_t exponent)
{
    require_room_for_number(store->budget, exponent);
    mpz_ptr number = mpq_numref(store_scratch(store, 0));
    mpz_set_ui(number, 0);
    mpz_setbit(number, exponent);
    return term_integer(store, sort, number);
}

static term *is_negative(store *store, term *x)
{
    uint32_t top = x->sort->width - 1;
    term *sign = unary(store, OPERATOR_EXTRACT, (uint32_t[]){top, top}, bits(store, 1), x);
    return term_equal(store, sign, term_nth_literal(store, sign->sort, 1));
}

static term *doubled(store *store, operator_kind extension, term *x)
{
    uint32_t width = x->sort->width;
    return unary(store, extension, (uint32_t[]){width, 0}, bits(store, 2 * width), x);
}

static term *negation_overflows(store *store, term *const *x)
{
    return term_equal(store, *x, power_of_two(store, x[0]->sort, x[0]->sort->width - 1));
}

static term *unsigned_sum_overflows(store *store, term *const *x)
{
    term *sum = combine(store, OPERATOR_BV_ADD, x[0], x[1]);
    return binary(store, OPERATOR_BV_ULT, store->boolean, sum, x[0]);
}

static term *unsigned_difference_overflows(store *store, term *const *x)
{
    return binary(store, OPERATOR_BV_ULT, store->boolean, x[0], x[1]);
}

/* The operands push the same way, and yet the result has lost the first one's sign. */
static term *sign_is_lost(store *store, operator_kind kind, term *const *x)
{
    term *sign = is_negative(store, x[0]);
    term *alike = term_equal(store, sign, is_negative(store, x[1]));
    return term_and2(store, kind == OPERATOR_BV_ADD ? alike : term_not(store, alike),
                     differ(store, sign, is_negative(store, combine(store, kind, x[0], x[1]))));
}

static term *signed_sum_overflows(store *store, term *const *x)
{
    return sign_is_lost(store, OPERATOR_BV_ADD, x);
}

static term *signed_difference_overflows(store *store, term *const *x)
{
    return sign_is_lost(store, OPERATOR_BV_SUB, x);
}

static term *exact_product(store *store, operator_kind extension, term *const *x)
{
    term *left = doubled(store, extension, x[0]);
    return combine(store, OPERATOR_BV_MUL, left, doubled(store, extension, x[1]));
}

static term *product_overflows(store *store, operator_kind extension, term *const *x)
{
    term *exact = exact_product(store, extension, x);
    uint32_t low_half[] = {x[0]->sort->width - 1, 0};
    term *cut = unary(store, OPERATOR_EXTRACT, low_half, x[0]->sort, exact);
    return differ(store, exact, doubled(store, extension, cut));
}

static term *unsigned_product_overflows(store *store, term *const *x)
{
    return product_overflows(store, OPERATOR_ZERO_EXTEND, x);
}

static term *signed_product_overflows(store *store, term *const *x)
{
    return product_overflows(store, OPERATOR_SIGN_EXTEND, x);
}

static term *unsigned_product_fits(store *store, term *const *x)
{
    return term_not(store, unsigned_product_overflows(store, x));
}

static term *signed_product_is_not_too_large(store *store, term *const *x)
{
    term *negative = is_negative(store, exact_product(store, OPERATOR_SIGN_EXTEND, x));
    return term_implies(store, signed_product_overflows(store, x), negative);
}

static term *signed_product_is_not_too_small(store *store, term *const *x)
{
    term *negative = is_negative(store, exact_product(store, OPERATOR_SIGN_EXTEND, x));
    return term_implies(store, signed_product_overflows(store, x), term_not(store, negative));
}

static term *quotient_overflows(store *store, term *const *x)
{
    term *by_minus_one = term_equal(store, x[1], all_ones(store, x[1]->sort));
    return term_and2(store, negation_overflows(store, x), by_minus_one);
}

static term *signed_value(store *store, term *const *x)
{
    sort *integers = sort_builtin(store, SORT_INT, 0);
    term *natural = unary(store, OPERATOR_BV_TO_NAT, NULL, integers, *x);
    term *wrapped = combine(store, OPERATOR_SUBTRACT, natural,
                            power_of_two(store, integers, x[0]->sort->width));
    return term_ite(store, is_negative(store, *x), wrapped, natural);
}

static term *any_bit(store *store, term *const *x)
{
    sort *bit = bits(store, 1);
    return unary(store, OPERATOR_BV_NOT, NULL, bit,
                 binary(store, OPERATOR_BV_COMP, bit, *x, zero(store, x[0]->sort)));
}

static term *every_bit(store *store, term *const *x)
{
    sort *bit = bits(store, 1);
    return binary(store, OPERATOR_BV_COMP, bit, *x, all_ones(store, x[0]->sort));
}

/* A width always fits a bit-vector of that width. */
static term *rotated(store *store, operator_kind forth, operator_kind back, term *const *x)
{
    term *width = term_nth_literal(store, x[0]->sort, x[0]->sort->width);
    term *steps = combine(store, OPERATOR_BV_UREM, x[1], width);
    term *wrapped = combine(store, back, x[0], combine(store, OPERATOR_BV_SUB, width, steps));
    return combine(store, OPERATOR_BV_OR, combine(store, forth, x[0], steps), wrapped);
}

static term *rotated_left(store *store, term *const *x)
{
    return rotated(store, OPERATOR_BV_SHL, OPERATOR_BV_LSHR, x);
}

static term *rotated_right(store *store, term *const *x)
{
    return rotated(store, OPERATOR_BV_LSHR, OPERATOR_BV_SHL, x);
}

typedef struct {
    char name[20];
    uint32_t arity; /* the arguments are bit-vectors of one width */
    term *(*make)(store *store, term *const *arguments);
} bitvector_row;

static const bitvector_row rows[] = {
    {"bvnego", 1, negation_overflows},
    {"bvuaddo", 2, unsigned_sum_overflows},
    {"bvsaddo", 2, signed_sum_overflows},
    {"bvusubo", 2, unsigned_difference_overflows},
    {"bvssubo", 2, signed_difference_overflows},
    {"bvumulo", 2, unsigned_product_overflows},
    {"bvsmulo", 2, signed_product_overflows},
    {"bvsdivo", 2, quotient_overflows},
    {"sbv_to_int", 1, signed_value},
    {"bvredor", 1, any_bit},
    {"bvredand", 1, every_bit},
    {"bvumul_noovfl", 2, unsigned_product_fits},
    {"bvsmul_noovfl", 2, signed_product_is_not_too_large},
    {"bvsmul_noudfl", 2, signed_product_is_not_too_small},
    {"ext_rotate_left", 2, rotated_left},
    {"ext_rotate_right", 2, rotated_right},
};

static const bitvector_row *find_row(const node *name)
{
    if (name->kind != NODE_SYMBOL ||
        (!node_starts_with(name, "bv") && !memchr(name->text, '_', name->count)))
        return NULL; /* as for nearly every name that a script declares */
    for (const bitvector_row *row = rows; row < rows + sizeof rows / sizeof *rows; row++)
        if (node_is(name, row->name))
            return row;
    return NULL;
}

static term *apply_to_bitvectors(context *context, call *call)
{
    const bitvector_row *row = find_row(call->name);
    call_expect_count(context, call, row->arity);
    sort *common = call_any_argument(context, call, 0)->sort;
    if (common->kind != SORT_BITVECTOR)
        call_reject_argument(context, call, 0, "a bit-vector");
    for (uint32_t i = 1; i < call->count; i++)
        call_argument(context, call, i, common);
    return row->make(context->store, call->arguments);
}

/* z3's remainder, which has the sign of the divisor. */
static term *apply_rem(context *context, call *call)
{
    store *store = context->store;
    sort *integers = sort_builtin(store, SORT_INT, 0);
    call_expect_count(context, call, 2);
    term *dividend = call_argument(context, call, 0, integers);
    term *divisor = call_argument(context, call, 1, integers);
    term *modulus = combine(store, OPERATOR_MOD, dividend, divisor);
    term *negative = binary(store, OPERATOR_LESS, store->boolean, divisor, zero(store, integers));
    return term_ite(store, negative, unary(store, OPERATOR_NEGATE, NULL, integers, modulus),
                    modulus);
}

static term *apply_power(context *context, call *call)
{
    store *store = context->store;
    call_expect_count(context, call, 2);
    term *base = call_any_argument(context, call, 0);
    if (base->sort->kind != SORT_INT && base->sort->kind != SORT_REAL)
        call_reject_argument(context, call, 0, "Int or Real");
    const term *given = call_any_argument(context, call, 1);
    bool is_number = given->kind == TERM_LITERAL &&
                     (given->sort->kind == SORT_INT || given->sort->kind == SORT_REAL);
    /* Solvers disagree about 0 to the power 0, which z3's ^ leaves open. */
    unsigned long least = node_is(call->name, "^");
    if (!is_number || mpz_cmp_ui(mpq_denref(given->number), 1) != 0 ||
        mpq_cmp_ui(given->number, least, 1) < 0 ||
        mpq_cmp_ui(given->number, LARGEST_EXPONENT, 1) > 0)
        reject(context, &call->written[1], "an exponent must be a whole number from %lu to %d",
               least, LARGEST_EXPONENT);
    term *power = NULL;
    for (unsigned long rest = mpz_get_ui(mpq_numref(given->number)); rest > 0; rest /= 2) {
        if (rest % 2)
            power = power ? combine(store, OPERATOR_MULTIPLY, power, base) : base;
        if (rest > 1)
            base = combine(store, OPERATOR_MULTIPLY, base, base);
    }
    return power ? power : power_of_two(store, base->sort, 0);
}

call_handler *derived_operator_named(const node *name)
{
    if (node_is(name, "rem"))
        return apply_rem;
    if (node_is(name, "**") || node_is(name, "^"))
        return apply_power;
    return find_row(name) ? apply_to_bitvectors : NULL;
}
