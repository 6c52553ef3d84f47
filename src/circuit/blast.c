#include "circuit/lazy.h"

#include "term/compute_parts.h"

/* A multiplier or divider of at most so many rows of adders is built at once. Doubling this saves
 * rounds of refinement, but builds circuits of four times the size that may not be needed. */
enum { MOST_EAGER_ROWS = 8 };

blaster *blaster_new(arena *arena, store *store, circuit *circuit)
{
    blaster *made = ARENA_NEW(arena, blaster);
    made->arena = arena;
    made->store = store;
    made->circuit = circuit;
    arena_init_inside(&made->words, arena);
    return made;
}

void blaster_push(blaster *blaster)
{
    circuit_push(blaster->circuit);
    VECTOR_PUSH(blaster->arena, blaster->scopes,
                (blaster_scope){blaster->lazy.size, arena_save(&blaster->words)});
}

void blaster_pop(blaster *blaster)
{
    blaster_scope scope = VECTOR_POP(blaster->scopes);
    lazy_operations_truncate(blaster, scope.lazy);
    arena_restore(&blaster->words, scope.words);
    circuit_pop(blaster->circuit);
}

bool is_blasted(const term *subject)
{
    return subject->kind == TERM_APPLY && subject->symbol->kind == SYMBOL_OPERATOR &&
           subject->symbol->operation >= OPERATOR_CONCAT &&
           subject->symbol->operation <= OPERATOR_BV_SLE;
}

const wire *blast_unknown(blaster *blaster, uint32_t width)
{
    wire *word = word_new(&blaster->words, width);
    for (uint32_t i = 0; i < width; i++)
        word[i] = circuit_input(blaster->circuit);
    return word;
}

const wire *blast_literal(blaster *blaster, const term *literal)
{
    return constant_word(&blaster->words, literal_integer(literal), literal->sort->width);
}

term *blasted_value(blaster *blaster, sort *sort, const wire *word)
{
    mpz_ptr number = scratch_integer(blaster->store, 0);
    read_word(blaster, number, word, sort->width);
    return term_integer(blaster->store, sort, number);
}

static const wire *product(blaster *blaster, const wire *left, const wire *right, uint32_t width)
{
    if (word_multiplier_rows(left, right, width) > MOST_EAGER_ROWS)
        return lazy_operation_for(blaster, false, left, right, width)->result;
    wire *result = word_new(&blaster->words, width);
    word_multiply(blaster->circuit, result, left, right, width);
    return result;
}

/* The exponent if the word is a constant power of two, and else the width. */
static uint32_t exponent_of(const wire *word, uint32_t width)
{
    uint32_t exponent = width;
    for (uint32_t i = 0; i < width; i++) {
        if (word[i] == WIRE_FALSE)
            continue;
        if (word[i] != WIRE_TRUE || exponent < width)
            return width;
        exponent = i;
    }
    return exponent;
}

static const wire *unsigned_division(blaster *blaster, bool wants_quotient, const wire *left,
                                     const wire *right, uint32_t width)
{
    uint32_t exponent = exponent_of(right, width);
    if (exponent == width && width > MOST_EAGER_ROWS) {
        const lazy_operation *division = lazy_operation_for(blaster, true, left, right, width);
        return wants_quotient ? division->result : division->remainder;
    }
    wire *quotient = word_new(&blaster->words, width);
    wire *remainder = word_new(&blaster->words, width);
    if (exponent < width) {
        memcpy(quotient, left + exponent, (width - exponent) * sizeof(wire));
        memcpy(remainder, left, exponent * sizeof(wire));
    } else {
        word_divide(blaster->circuit, quotient, remainder, left, right, width);
    }
    return wants_quotient ? quotient : remainder;
}

static wire *negated_if(blaster *blaster, wire condition, const wire *word, uint32_t width)
{
    wire *result = word_new(&blaster->words, width);
    word_negate_if(blaster->circuit, result, condition, word, width);
    return result;
}

/* By the unsigned division of the magnitudes, as the standard defines it. */
static const wire *signed_division(blaster *blaster, operator_kind operation, const wire *left,
                                   const wire *right, uint32_t width)
{
    circuit *circuit = blaster->circuit;
    wire signs_differ = circuit_xor(circuit, left[width - 1], right[width - 1]);
    const wire *left_magnitude = negated_if(blaster, left[width - 1], left, width);
    const wire *right_magnitude = negated_if(blaster, right[width - 1], right, width);
    const wire *magnitude = unsigned_division(blaster, operation == OPERATOR_BV_SDIV,
                                              left_magnitude, right_magnitude, width);
    if (operation == OPERATOR_BV_SDIV)
        return negated_if(blaster, signs_differ, magnitude, width);
    wire *remainder = negated_if(blaster, left[width - 1], magnitude, width);
    if (operation == OPERATOR_BV_SREM)
        return remainder;
    wire adjusts = circuit_and2(circuit, signs_differ, circuit_or(circuit, magnitude, width));
    wire *adjustment = word_new(&blaster->words, width);
    for (uint32_t i = 0; i < width; i++)
        adjustment[i] = circuit_and2(circuit, adjusts, right[i]);
    word_add(circuit, remainder, remainder, adjustment, width);
    return remainder;
}

/* One bit of an operator that needs no more than a gate for each. */
static wire bit_of(circuit *circuit, const symbol *operation, const wire *left, const wire *right,
                   uint32_t place)
{
    uint32_t width = operation->domain[operation->arity - 1]->width;
    uint64_t turn = operation->indices[0] % width;
    switch (operation->operation) {
    case OPERATOR_CONCAT:
        return place < width ? right[place] : left[place - width];
    case OPERATOR_EXTRACT:
        return left[operation->indices[1] + place];
    case OPERATOR_REPEAT:
        return left[place % width];
    case OPERATOR_ZERO_EXTEND:
        return place < width ? left[place] : WIRE_FALSE;
    case OPERATOR_SIGN_EXTEND:
        return left[place < width ? place : width - 1];
    case OPERATOR_ROTATE_LEFT:
        return left[(width - turn + place) % width];
    case OPERATOR_ROTATE_RIGHT:
        return left[(turn + place) % width];
    case OPERATOR_BV_NOT:
        return wire_not(left[place]);
    case OPERATOR_BV_AND:
        return circuit_and2(circuit, left[place], right[place]);
    case OPERATOR_BV_OR:
        return circuit_or2(circuit, left[place], right[place]);
    case OPERATOR_BV_XOR:
        return circuit_xor(circuit, left[place], right[place]);
    case OPERATOR_BV_NAND:
        return wire_not(circuit_and2(circuit, left[place], right[place]));
    case OPERATOR_BV_NOR:
        return wire_not(circuit_or2(circuit, left[place], right[place]));
    case OPERATOR_BV_XNOR:
        return circuit_iff(circuit, left[place], right[place]);
    case OPERATOR_BV_COMP:
        return word_equal(circuit, left, right, width);
    case OPERATOR_BV_ULT:
        return word_less(circuit, left, right, width);
    case OPERATOR_BV_ULE:
        return wire_not(word_less(circuit, right, left, width));
    case OPERATOR_BV_SLT:
        return word_less_signed(circuit, left, right, width);
    default: /* bvsle */
        return wire_not(word_less_signed(circuit, right, left, width));
    }
}

static const wire *shifted(blaster *blaster, operator_kind operation, const wire *word,
                           const wire *distance, uint32_t width)
{
    wire *result = arena_copy(&blaster->words, word, width * sizeof(wire));
    word_shift(blaster->circuit, result, distance, operation == OPERATOR_BV_SHL,
               operation == OPERATOR_BV_ASHR ? word[width - 1] : WIRE_FALSE, width);
    return result;
}

const wire *blast_operator(blaster *blaster, const symbol *operation, const wire *left,
                           const wire *right)
{
    operator_kind kind = operation->operation;
    uint32_t width = operation->range->kind == SORT_BOOL ? 1 : operation->range->width;
    budget_tick(blaster->store->budget, width);
    switch (kind) {
    case OPERATOR_BV_NEG:
        return negated_if(blaster, WIRE_TRUE, left, width);
    case OPERATOR_BV_MUL:
        return product(blaster, left, right, width);
    case OPERATOR_BV_UDIV:
    case OPERATOR_BV_UREM:
        return unsigned_division(blaster, kind == OPERATOR_BV_UDIV, left, right, width);
    case OPERATOR_BV_SDIV:
    case OPERATOR_BV_SREM:
    case OPERATOR_BV_SMOD:
        return signed_division(blaster, kind, left, right, width);
    case OPERATOR_BV_SHL:
    case OPERATOR_BV_LSHR:
    case OPERATOR_BV_ASHR:
        return shifted(blaster, kind, left, right, width);
    default:
        break;
    }
    wire *result = word_new(&blaster->words, width);
    if (kind == OPERATOR_BV_ADD)
        word_add(blaster->circuit, result, left, right, width);
    else if (kind == OPERATOR_BV_SUB)
        word_subtract(blaster->circuit, result, left, right, width);
    else
        for (uint32_t i = 0; i < width; i++)
            result[i] = bit_of(blaster->circuit, operation, left, right, i);
    return result;
}
