#include "smtlib/elaborate/operators.h"

#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/stand_ins.h"
#include "term/literal.h"

typedef enum {
    FIXED,
    LEFT,     /* (f a b c) is (f (f a b) c) */
    CHAIN,    /* (f a b c) is (and (f a b) (f b c)) */
    REVERSED, /* a chain of the operator with its arguments turned round */
} operator_shape;

/* A rank has a letter for each argument and then one for the result:
 * b Bool, i Int, r Real, s String; n Int or Real, the same throughout; v a bit-vector, the same
 * throughout; w any bit-vector, or as a result one whose width is worked out. */
typedef struct {
    char name[16];
    uint8_t kind, shape, index_count;
    char rank[5];
} operator_row;

#define ROW(name, kind, shape, index_count, rank)       \
    {                                                   \
        name, OPERATOR_##kind, shape, index_count, rank \
    }

/* Every declared function's name is looked up too, so the two large groups are set apart. */
static const operator_row other_rows[] = {
    ROW("+", ADD, LEFT, 0, "nnn"),
    ROW("-", SUBTRACT, LEFT, 0, "nnn"),
    ROW("*", MULTIPLY, LEFT, 0, "nnn"),
    ROW("/", DIVIDE, LEFT, 0, "rrr"),
    ROW("<", LESS, CHAIN, 0, "nnb"),
    ROW("<=", AT_MOST, CHAIN, 0, "nnb"),
    ROW(">", LESS, REVERSED, 0, "nnb"),
    ROW(">=", AT_MOST, REVERSED, 0, "nnb"),
    ROW("div", DIV, LEFT, 0, "iii"),
    ROW("mod", MOD, FIXED, 0, "iii"),
    ROW("divisible", MOD, FIXED, 1, "ii"),
    ROW("abs", ABS, FIXED, 0, "nn"),
    ROW("to_real", TO_REAL, FIXED, 0, "nr"),
    ROW("to_int", TO_INT, FIXED, 0, "ri"),
    ROW("is_int", IS_INT, FIXED, 0, "rb"),
    ROW("concat", CONCAT, LEFT, 0, "www"),
    ROW("extract", EXTRACT, FIXED, 2, "ww"),
    ROW("repeat", REPEAT, FIXED, 1, "ww"),
    ROW("zero_extend", ZERO_EXTEND, FIXED, 1, "ww"),
    ROW("sign_extend", SIGN_EXTEND, FIXED, 1, "ww"),
    ROW("rotate_left", ROTATE_LEFT, FIXED, 1, "vv"),
    ROW("rotate_right", ROTATE_RIGHT, FIXED, 1, "vv"),
    ROW("ubv_to_int", BV_TO_NAT, FIXED, 0, "wi"),
    ROW("int2bv", INT_TO_BV, FIXED, 1, "iw"),
    ROW("nat2bv", INT_TO_BV, FIXED, 1, "iw"),
    ROW("int_to_bv", INT_TO_BV, FIXED, 1, "iw"),
    ROW("int.to.str", STR_FROM_INT, FIXED, 0, "is"),
};

static const operator_row bv_rows[] = {
    ROW("bvnot", BV_NOT, FIXED, 0, "vv"),     ROW("bvand", BV_AND, LEFT, 0, "vvv"),
    ROW("bvor", BV_OR, LEFT, 0, "vvv"),       ROW("bvxor", BV_XOR, LEFT, 0, "vvv"),
    ROW("bvnand", BV_NAND, FIXED, 0, "vvv"),  ROW("bvnor", BV_NOR, FIXED, 0, "vvv"),
    ROW("bvxnor", BV_XNOR, LEFT, 0, "vvv"),   ROW("bvcomp", BV_COMP, FIXED, 0, "vvw"),
    ROW("bvneg", BV_NEG, FIXED, 0, "vv"),     ROW("bvadd", BV_ADD, LEFT, 0, "vvv"),
    ROW("bvsub", BV_SUB, LEFT, 0, "vvv"),     ROW("bvmul", BV_MUL, LEFT, 0, "vvv"),
    ROW("bvudiv", BV_UDIV, FIXED, 0, "vvv"),  ROW("bvurem", BV_UREM, FIXED, 0, "vvv"),
    ROW("bvsdiv", BV_SDIV, FIXED, 0, "vvv"),  ROW("bvsrem", BV_SREM, FIXED, 0, "vvv"),
    ROW("bvsmod", BV_SMOD, FIXED, 0, "vvv"),  ROW("bvshl", BV_SHL, FIXED, 0, "vvv"),
    ROW("bvlshr", BV_LSHR, FIXED, 0, "vvv"),  ROW("bvashr", BV_ASHR, FIXED, 0, "vvv"),
    ROW("bvult", BV_ULT, CHAIN, 0, "vvb"),    ROW("bvule", BV_ULE, CHAIN, 0, "vvb"),
    ROW("bvugt", BV_ULT, REVERSED, 0, "vvb"), ROW("bvuge", BV_ULE, REVERSED, 0, "vvb"),
    ROW("bvslt", BV_SLT, CHAIN, 0, "vvb"),    ROW("bvsle", BV_SLE, CHAIN, 0, "vvb"),
    ROW("bvsgt", BV_SLT, REVERSED, 0, "vvb"), ROW("bvsge", BV_SLE, REVERSED, 0, "vvb"),
    ROW("bv2nat", BV_TO_NAT, FIXED, 0, "wi"), ROW("bv2int", BV_TO_NAT, FIXED, 0, "wi"),
};

static const operator_row str_rows[] = {
    ROW("str.++", STR_CONCAT, LEFT, 0, "sss"),
    ROW("str.<", STR_LESS, CHAIN, 0, "ssb"),
    ROW("str.<=", STR_AT_MOST, CHAIN, 0, "ssb"),
    ROW("str.len", STR_LEN, FIXED, 0, "si"),
    ROW("str.at", STR_AT, FIXED, 0, "sis"),
    ROW("str.substr", STR_SUBSTR, FIXED, 0, "siis"),
    ROW("str.prefixof", STR_PREFIXOF, FIXED, 0, "ssb"),
    ROW("str.suffixof", STR_SUFFIXOF, FIXED, 0, "ssb"),
    ROW("str.contains", STR_CONTAINS, FIXED, 0, "ssb"),
    ROW("str.indexof", STR_INDEXOF, FIXED, 0, "ssii"),
    ROW("str.replace", STR_REPLACE, FIXED, 0, "ssss"),
    ROW("str.replace_all", STR_REPLACE_ALL, FIXED, 0, "ssss"),
    ROW("str.is_digit", STR_IS_DIGIT, FIXED, 0, "sb"),
    ROW("str.to_code", STR_TO_CODE, FIXED, 0, "si"),
    ROW("str.from_code", STR_FROM_CODE, FIXED, 0, "is"),
    ROW("str.to_int", STR_TO_INT, FIXED, 0, "si"),
    ROW("str.to.int", STR_TO_INT, FIXED, 0, "si"),
    ROW("str.from_int", STR_FROM_INT, FIXED, 0, "is"),
};

typedef struct {
    context *context;
    call *call;
    const operator_row *row;
    uint32_t arity; /* of the store's operator */
    uint32_t indices[2];
} operation;

static const operator_row *find_among(const operator_row *rows, size_t size, const node *name)
{
    if (name->count == 0)
        return NULL;
    char initial = name->text[0];
    for (const operator_row *row = rows; row < rows + size / sizeof *rows; row++)
        if (row->name[0] == initial && node_is(name, row->name))
            return row;
    return NULL;
}

static const operator_row *find_row(const node *identifier)
{
    bool indexed = identifier->kind == NODE_INDEXED;
    const node *name = indexed ? identifier->at : identifier;
    const operator_row *row =
        node_starts_with(name, "bv")     ? find_among(bv_rows, sizeof bv_rows, name)
        : node_starts_with(name, "str.") ? find_among(str_rows, sizeof str_rows, name)
                                         : find_among(other_rows, sizeof other_rows, name);
    return row && row->index_count == (indexed ? identifier->count - 1 : 0) ? row : NULL;
}

/* NULL for a letter that leaves a choice. */
static sort *sort_of_letter(store *store, char letter)
{
    static const char letters[] = "birs";
    static const sort_kind kinds[] = {SORT_BOOL, SORT_INT, SORT_REAL, SORT_STRING};
    const char *found = strchr(letters, letter);
    return found ? sort_builtin(store, kinds[found - letters], 0) : NULL;
}

static void read_arguments(const operation *operation)
{
    context *context = operation->context;
    call *call = operation->call;
    const char *rank = operation->row->rank;
    sort *shared = strchr("nv", rank[0]) ? call_common_sort(context, call, 0, NULL) : NULL;
    for (uint32_t i = 0; i < call->count; i++) {
        char letter = rank[i < operation->arity ? i : 0];
        sort *wanted = sort_of_letter(context->store, letter);
        if (context->has_stand_ins && strchr("ni", letter) &&
            call_try_argument(context, call, i, wanted ? wanted : shared))
            stand_in_note_arithmetic(context, call->arguments[i]->sort);
        if (!wanted) {
            call_try_argument(context, call, i, shared);
            sort *given = call_any_argument(context, call, i)->sort;
            if (letter == 'n' && given->kind != SORT_INT && given->kind != SORT_REAL)
                call_reject_argument(context, call, i, "Int or Real");
            if (letter != 'n' && given->kind != SORT_BITVECTOR)
                call_reject_argument(context, call, i, "a bit-vector");
            wanted = shared ? shared : given;
        }
        call_argument(context, call, i, wanted);
    }
}

static sort *computed_bitvector(const operation *operation, term *const *arguments)
{
    const uint32_t *indices = operation->indices;
    uint64_t width = arguments[0]->sort->width;
    switch (operation->row->kind) {
    case OPERATOR_CONCAT:
        width += arguments[1]->sort->width;
        break;
    case OPERATOR_EXTRACT:
        width = indices[1] <= indices[0] && indices[0] < width ? indices[0] - indices[1] + 1 : 0;
        break;
    case OPERATOR_REPEAT:
        width *= indices[0];
        break;
    case OPERATOR_BV_COMP:
        width = 1;
        break;
    default:
        width += indices[0];
    }
    context *context = operation->context;
    if (width == 0 || width > WIDEST_BITVECTOR)
        reject(context, operation->call->name, "%s on %s gives no bit-vector of 1 to %d bits",
               show_node(context, operation->call->name), show_sort(context, arguments[0]->sort),
               WIDEST_BITVECTOR);
    return sort_builtin(context->store, SORT_BITVECTOR, (uint32_t)width);
}

static term *apply_as(const operation *operation, operator_kind kind, term *const *arguments,
                      uint32_t arity)
{
    store *store = operation->context->store;
    sort *domain[3] = {NULL};
    for (uint32_t i = 0; i < arity; i++)
        domain[i] = arguments[i]->sort;
    char letter = operation->row->rank[operation->arity];
    sort *range =
        letter == 'w' ? computed_bitvector(operation, arguments) : sort_of_letter(store, letter);
    symbol *applied =
        symbol_operator(store, kind, operation->indices, arity, domain, range ? range : domain[0]);
    return term_apply(store, applied, arguments);
}

static term *apply_binary(const operation *operation, term *left, term *right)
{
    return apply_as(operation, operation->row->kind, (term *[]){left, right}, 2);
}

static term *apply_divisible(operation *operation, term *dividend)
{
    context *context = operation->context;
    const node *index = &operation->call->name->at[1];
    uint32_t divisor = context_number(context, index, 1, UINT32_MAX, "the divisor");
    operation->indices[0] = 0;
    term *remainder = apply_binary(operation, dividend,
                                   term_nth_literal(context->store, dividend->sort, divisor));
    return term_equal(context->store, remainder,
                      term_nth_literal(context->store, dividend->sort, 0));
}

OUT_OF_LINE static term *reduce(operation *operation)
{
    const operator_row *row = operation->row;
    term **arguments = operation->call->arguments;
    uint32_t count = operation->call->count;
    if (row->kind == OPERATOR_SUBTRACT && count == 1)
        return apply_as(operation, OPERATOR_NEGATE, arguments, 1);
    if (row->kind == OPERATOR_TO_REAL && arguments[0]->sort->kind == SORT_REAL)
        return arguments[0];
    if (row->kind == OPERATOR_MOD && row->index_count == 1)
        return apply_divisible(operation, arguments[0]);
    if (row->shape == FIXED)
        return apply_as(operation, row->kind, arguments, count);
    if (row->shape == LEFT) {
        for (uint32_t i = 1; i < count; i++)
            arguments[0] = apply_binary(operation, arguments[0], arguments[i]);
        return arguments[0];
    }
    uint32_t turned = row->shape == REVERSED;
    for (uint32_t i = 0; i + 1 < count; i++)
        arguments[i] = apply_binary(operation, arguments[i + turned], arguments[i + 1 - turned]);
    return term_and(operation->context->store, arguments, count - 1);
}

static term *apply_operator(context *context, call *call)
{
    const operator_row *row = find_row(call->name);
    if (!row)
        __builtin_unreachable(); /* this function is only handed out for a name that has one */
    operation operation = {context, call, row, (uint32_t)strlen(row->rank) - 1, {0}};
    if (row->shape == FIXED)
        call_expect_count(context, call, operation.arity);
    else
        call_expect_at_least(context, call, row->shape == LEFT && row->rank[0] != 'r' ? 1 : 2);
    for (uint32_t i = 0; i < row->index_count; i++)
        operation.indices[i] =
            context_number(context, &call->name->at[i + 1], 0, UINT32_MAX, "an index");
    read_arguments(&operation);
    return reduce(&operation);
}

call_handler *operator_named(const node *name)
{
    return find_row(name) ? apply_operator : NULL;
}
