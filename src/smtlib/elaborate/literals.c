#include "smtlib/elaborate/literals.h"

#include "smtlib/elaborate/sorts.h"
#include "smtlib/read/unicode.h"
#include "term/literal.h"
#include "util/gmp_guard.h"

enum { LAST_CODE_POINT = 0x2ffff };

static size_t count_digits(const char *from, const char *end)
{
    const char *at = from;
    while (at < end && *at >= '0' && *at <= '9')
        at++;
    return (size_t)(at - from);
}

static int digit_value(char digit)
{
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    return (digit | ' ') >= 'a' && (digit | ' ') <= 'f' ? (digit | ' ') - 'a' + 10 : -1;
}

/* Skips a decimal point. The limbs are in the scratch arena, where running out is survived. */
static mpz_srcptr read_natural(context *context, mpz_ptr view, const char *digits, size_t length,
                               int base)
{
    unsigned char *values = arena_allocate(context->scratch, length);
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        if (digits[i] != '.' && (count > 0 || digits[i] != '0'))
            values[count++] = (unsigned char)digit_value(digits[i]);
    mp_limb_t *limbs = ARENA_ARRAY(context->scratch, mp_limb_t, count * 4 / GMP_NUMB_BITS + 2);
    require_conversion(context->store->budget, 4 * (uint64_t)length, base);
    return mpz_roinit_n(view, limbs,
                        count ? (mp_size_t)mpn_set_str(limbs, values, count, base) : 0);
}

/* Digits with at most one decimal point among them. */
static term *read_number(context *context, const char *digits, size_t length, bool negative)
{
    store *store = context->store;
    size_t whole = count_digits(digits, digits + length);
    bool is_real = whole < length || context->real_numerals;
    sort *sort = sort_builtin(store, is_real ? SORT_REAL : SORT_INT, 0);
    mpz_t view;
    read_natural(context, view, digits, length, 10);
    if (negative)
        mpz_roinit_n(view, mpz_limbs_read(view), -(mp_size_t)mpz_size(view));
    if (whole == length)
        return term_integer(store, sort, view);
    require_time_for_call(
        store->budget, gmp_ticks(GMP_GCD, mpz_sizeinbase(view, 2), 4 * (uint64_t)(length - whole)));
    mpq_ptr fraction = store_scratch(store, 0);
    mpz_set(mpq_numref(fraction), view);
    mpz_ui_pow_ui(mpq_denref(fraction), 10, length - whole - 1);
    mpq_canonicalize(fraction);
    return term_literal(store, sort, fraction);
}

static term *read_bits(context *context, const node *written, unsigned digit_bits)
{
    uint64_t width = (uint64_t)(written->count - 2) * digit_bits;
    if (width > WIDEST_BITVECTOR)
        reject(context, written, "this bit-vector is too wide: the limit is %d bits",
               WIDEST_BITVECTOR);
    mpz_t view;
    read_natural(context, view, written->text + 2, written->count - 2, 1 << digit_bits);
    return term_integer(context->store,
                        sort_builtin(context->store, SORT_BITVECTOR, (uint32_t)width), view);
}

/* Reads \udddd or \u{d...} from a string that ends in a zero byte. Returns its length, or 0. */
static size_t read_escape(const char *at, uint32_t *code)
{
    if (at[0] != '\\' || at[1] != 'u')
        return 0;
    bool braced = at[2] == '{';
    const char *digits = at + 2 + braced;
    size_t count = 0;
    for (*code = 0; count < (braced ? 5 : 4) && digit_value(digits[count]) >= 0; count++)
        *code = *code * 16 + (uint32_t)digit_value(digits[count]);
    if (!braced)
        return count == 4 ? 2 + count : 0;
    return count > 0 && digits[count] == '}' && *code <= LAST_CODE_POINT ? 4 + count : 0;
}

static term *read_string(context *context, const node *written)
{
    size_t length = 0;
    const char *characters = syntax_string(context->scratch, written, &length);
    uint32_t *codes = ARENA_ARRAY(context->scratch, uint32_t, length);
    size_t count = 0;
    for (size_t at = 0; at < length; count++) {
        size_t taken = read_escape(characters + at, &codes[count]);
        taken = taken ? taken : utf8_read(characters + at, length - at, &codes[count]);
        if (taken == 0 || codes[count] > LAST_CODE_POINT)
            reject(context, written, "this string has a character that SMT-LIB's strings lack");
        at += taken;
    }
    return term_string(context->store, codes, count);
}

term *elaborate_literal(context *context, const node *written)
{
    if (written->kind == NODE_STRING)
        return read_string(context, written);
    if (written->kind == NODE_HEXADECIMAL || written->kind == NODE_BINARY)
        return read_bits(context, written, written->kind == NODE_BINARY ? 1 : 4);
    return read_number(context, written->text, written->count, false);
}

static term *indexed_literal(context *context, const node *name, const node *index)
{
    store *store = context->store;
    mpz_t view;
    if (node_is(name, "char") && index->kind == NODE_HEXADECIMAL) {
        read_natural(context, view, index->text + 2, index->count - 2, 16);
        if (mpz_cmp_ui(view, LAST_CODE_POINT) > 0)
            reject(context, index, "the last character of SMT-LIB's strings is #x2FFFF");
        return term_string(store, &(uint32_t){(uint32_t)mpz_get_ui(view)}, 1);
    }
    uint64_t ignored = 0;
    if (!node_starts_with(name, "bv") || !syntax_number(name->text + 2, name->count - 2, &ignored))
        return NULL;
    uint32_t width = context_number(context, index, 1, WIDEST_BITVECTOR, "the width");
    mpz_srcptr number = read_natural(context, view, name->text + 2, name->count - 2, 10);
    if (mpz_sizeinbase(number, 2) > width) {
        mpz_ptr reduced = mpq_numref(store_scratch(store, 0));
        mpz_fdiv_r_2exp(reduced, number, width);
        number = reduced;
    }
    return term_integer(store, sort_builtin(store, SORT_BITVECTOR, width), number);
}

static term *negative_number(context *context, const node *name)
{
    const char *digits = name->text + 1;
    const char *end = name->text + name->count;
    const char *point = digits + count_digits(digits, end);
    bool decimal =
        point + 1 < end && *point == '.' && point + 1 + count_digits(point + 1, end) == end;
    if (point == digits || (point < end && !decimal))
        return NULL;
    return read_number(context, digits, name->count - 1, true);
}

static void record_abstract_value(context *context, term *element)
{
    if (context_recall(context, RECORD_ABSTRACT_VALUE, element->id))
        return;
    context_record(context, RECORD_ABSTRACT_VALUE, element->id, element);
    context_record(context, RECORD_ABSTRACT_VALUES, 0, element);
}

void keep_abstract_values(context *context)
{
    VECTOR_EACH (element, context->abstract_values)
        record_abstract_value(context, *element);
    context->abstract_values.size = 0;
}

void note_abstract_value(context *context, term *element)
{
    context->names_element = true;
    if (context->is_transient && !context->stencil)
        VECTOR_PUSH(context->scratch, context->abstract_values, element);
    else
        record_abstract_value(context, element);
}

/* False if another name has it. */
static bool claims_element(context *context, const node *name, const term *element)
{
    const char *first = context_recall(context, RECORD_ELEMENT_NAME, element->id);
    budget_tick(context->store->budget, 4);
    if (!first)
        context_record(context, RECORD_ELEMENT_NAME, element->id,
                       (void *)context_keep_name(context, name));
    return !first || node_is(name, first);
}

static term *abstract_value(context *context, const node *name, sort *hint)
{
    uint32_t digits = name->count;
    while (digits > 0 && name->text[digits - 1] != '_')
        digits--;
    uint64_t index = 0;
    if (!hint || hint->kind != SORT_UNINTERPRETED ||
        !syntax_number(name->text + digits, name->count - digits, &index) || index >= SORT_MANY)
        return NULL;
    term *element = term_nth_literal(context->store, hint, index);
    /* Two names with one number are two values, so the later one takes the first free number. But
     * the name that models print has to read back as the same element. */
    bool is_as_printed =
        digits == strlen(hint->name) + 2 && memcmp(name->text + 1, hint->name, digits - 2) == 0;
    for (uint64_t other = 0; !claims_element(context, name, element) && !is_as_printed; other++)
        element = term_nth_literal(context->store, hint, other);
    note_abstract_value(context, element);
    return element;
}

term *literal_named(context *context, const node *name, sort *hint)
{
    if (name->kind == NODE_INDEXED)
        return name->count == 2 ? indexed_literal(context, &name->at[0], &name->at[1]) : NULL;
    if (node_starts_with(name, "-"))
        return negative_number(context, name);
    return node_starts_with(name, "@") ? abstract_value(context, name, hint) : NULL;
}
