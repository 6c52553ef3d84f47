/* String operators, on arrays of code points. */
#include "term/compute_parts.h"

enum { LAST_CODE_POINT = 0x2ffff, BITS_PER_CODE_POINT = 32, NOWHERE = -1 };

typedef index_vector string;

typedef struct {
    store *store;
    arena *arena;
    string args[3]; /* empty for an argument that is a number */
    string result;
} workspace;

/* A search for one string in others, by Knuth, Morris and Pratt. */
typedef struct {
    string needle;
    uint32_t *borders; /* of each prefix, the longest proper prefix that is also its suffix */
} searcher;

static string code_points(arena *arena, const term *literal)
{
    string points = {0};
    if (literal->sort->kind == SORT_STRING)
        VECTOR_EXTEND(arena, points, string_length(literal));
    for (uint32_t i = 0; i < points.size; i++)
        points.at[i] = string_code_point(literal, i);
    return points;
}

/* The number, or NOWHERE if it is negative, or `most` if it is larger than that. */
static int64_t clamped(const term *literal, uint32_t most)
{
    mpz_srcptr number = literal_integer(literal);
    if (mpz_sgn(number) < 0)
        return NOWHERE;
    return mpz_cmp_ui(number, most) > 0 ? most : (int64_t)mpz_get_ui(number);
}

static void append(workspace *work, string from, int64_t start, int64_t end)
{
    for (int64_t i = start; i < end && i < from.size; i++) {
        budget_tick(work->store->budget, 1);
        VECTOR_PUSH(work->arena, work->result, from.at[i]);
    }
}

static uint32_t advance(const searcher *search, uint32_t matched, uint32_t point)
{
    while (matched > 0 && search->needle.at[matched] != point)
        matched = search->borders[matched];
    return matched + (search->needle.at[matched] == point);
}

static searcher searcher_for(arena *arena, string needle)
{
    searcher search = {needle, ARENA_ARRAY(arena, uint32_t, (size_t)needle.size + 1)};
    for (uint32_t i = 1; i < needle.size; i++)
        search.borders[i + 1] = advance(&search, search.borders[i], needle.at[i]);
    return search;
}

static int64_t find(const searcher *search, string haystack, int64_t from)
{
    if (from < 0 || from > haystack.size)
        return NOWHERE;
    uint32_t matched = 0;
    for (; matched < search->needle.size; from++) {
        if (from == haystack.size)
            return NOWHERE;
        matched = advance(search, matched, haystack.at[from]);
    }
    return from - matched;
}

static int64_t index_of(workspace *work, int64_t from)
{
    searcher search = searcher_for(work->arena, work->args[1]);
    return find(&search, work->args[0], from);
}

static bool occurs_at(string part, string whole, int64_t start)
{
    for (uint32_t i = 0; part.size <= whole.size && i < part.size; i++)
        if (part.at[i] != whole.at[start + i])
            return false;
    return part.size <= whole.size;
}

static int compare(string left, string right)
{
    for (uint32_t i = 0; i < left.size && i < right.size; i++)
        if (left.at[i] != right.at[i])
            return left.at[i] < right.at[i] ? -1 : 1;
    return (left.size > right.size) - (left.size < right.size);
}

static bool is_numeral(string digits)
{
    VECTOR_EACH (digit, digits)
        if (*digit < '0' || *digit > '9')
            return false;
    return digits.size > 0;
}

static void replace(workspace *work, bool everywhere)
{
    string whole = work->args[0];
    searcher search = searcher_for(work->arena, work->args[1]);
    int64_t done = 0;
    int64_t place = everywhere && search.needle.size == 0 ? NOWHERE : find(&search, whole, 0);
    while (place != NOWHERE) {
        append(work, whole, done, place);
        append(work, work->args[2], 0, work->args[2].size);
        done = place + search.needle.size;
        place = everywhere ? find(&search, whole, done) : NOWHERE;
    }
    append(work, whole, done, whole.size);
}

static void write_numeral(workspace *work, mpz_srcptr number)
{
    if (mpz_sgn(number) < 0)
        return;
    char *digits = arena_allocate(work->arena, mpz_sizeinbase(number, 10) + 2);
    compute_reserve(work->store, mpz_sizeinbase(number, 2));
    for (mpz_get_str(digits, 10, number); *digits; digits++)
        VECTOR_PUSH(work->arena, work->result, (uint32_t)*digits);
}

static void compute_string(workspace *work, operator_kind operation, term *const *literals)
{
    string first = work->args[0];
    int64_t number = 0;
    switch (operation) {
    case OPERATOR_STR_CONCAT:
        append(work, first, 0, first.size);
        append(work, work->args[1], 0, work->args[1].size);
        break;
    case OPERATOR_STR_AT:
    case OPERATOR_STR_SUBSTR:
        number = clamped(literals[1], first.size);
        if (number != NOWHERE)
            append(work, first, number,
                   number + (operation == OPERATOR_STR_AT ? 1 : clamped(literals[2], first.size)));
        break;
    case OPERATOR_STR_FROM_CODE:
        number = clamped(literals[0], LAST_CODE_POINT + 1);
        if (number != NOWHERE && number <= LAST_CODE_POINT)
            VECTOR_PUSH(work->arena, work->result, (uint32_t)number);
        break;
    case OPERATOR_STR_FROM_INT:
        write_numeral(work, literal_integer(literals[0]));
        break;
    default:
        replace(work, operation == OPERATOR_STR_REPLACE_ALL);
    }
}

static bool compute_truth(workspace *work, operator_kind operation)
{
    string first = work->args[0];
    string second = work->args[1];
    switch (operation) {
    case OPERATOR_STR_LESS:
        return compare(first, second) < 0;
    case OPERATOR_STR_AT_MOST:
        return compare(first, second) <= 0;
    case OPERATOR_STR_PREFIXOF:
        return occurs_at(first, second, 0);
    case OPERATOR_STR_SUFFIXOF:
        return occurs_at(first, second, (int64_t)second.size - first.size);
    case OPERATOR_STR_CONTAINS:
        return index_of(work, 0) != NOWHERE;
    default:
        return first.size == 1 && is_numeral(first);
    }
}

static void compute_integer(workspace *work, operator_kind operation, term *const *literals,
                            mpz_ptr result)
{
    string first = work->args[0];
    mpz_set_si(result, NOWHERE);
    if (operation == OPERATOR_STR_LEN) {
        mpz_set_ui(result, first.size);
    } else if (operation == OPERATOR_STR_INDEXOF) {
        mpz_set_si(result, (long)index_of(work, clamped(literals[2], first.size + 1)));
    } else if (operation == OPERATOR_STR_TO_CODE && first.size == 1) {
        mpz_set_ui(result, first.at[0]);
    } else if (operation == OPERATOR_STR_TO_INT && is_numeral(first)) {
        char *digits = ARENA_ARRAY(work->arena, char, (size_t)first.size + 1);
        for (uint32_t i = 0; i < first.size; i++)
            digits[i] = (char)first.at[i];
        compute_reserve(work->store, 4 * (uint64_t)first.size);
        mpz_set_str(result, digits, 10);
    }
}

term *compute_on_strings(store *store, const symbol *operation, term *const *literals)
{
    workspace work = {.store = store, .arena = arena_open(store->budget)};
    for (uint32_t i = 0; i < operation->arity; i++)
        work.args[i] = code_points(work.arena, literals[i]);
    term *result = NULL;
    if (operation->range->kind == SORT_BOOL) {
        result = term_boolean(store, compute_truth(&work, operation->operation));
    } else if (operation->range->kind == SORT_INT) {
        compute_integer(&work, operation->operation, literals, scratch_integer(store, 0));
        result = term_integer(store, operation->range, scratch_integer(store, 0));
    } else {
        compute_string(&work, operation->operation, literals);
        compute_reserve(store, (uint64_t)work.result.size * BITS_PER_CODE_POINT);
        result = term_string(store, work.result.at, work.result.size);
    }
    arena_close(work.arena);
    return result;
}
