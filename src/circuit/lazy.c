/* A wrong result is refuted by the cheapest means that has not been tried: simple laws, then the
 * right result for just these operands, and at last the circuit. */
#include "circuit/lazy.h"

#include "term/compute_parts.h"

/* An operation gets one lemma about single values for each so many bits, before it gets its
 * circuit, which is about `width` times as large as such a lemma. Doubling this builds circuits
 * sooner, which helps unsat problems; halving it spares more of them on easy sat ones. */
enum { BITS_PER_VALUE_LEMMA = 16 };

/* The lowest bits of a product depend on the lowest of its operands alone, and so many are cheap
 * enough to build at the first fault. Doubling it makes that circuit four times as large. */
enum { CHEAP_PRODUCT_BITS = 8 };

void read_word(const blaster *blaster, mpz_ptr number, const wire *word, uint32_t width)
{
    compute_reserve(blaster->store, 2 * (uint64_t)width);
    budget_tick(blaster->store->budget, width);
    mpz_set_ui(number, 0);
    for (uint32_t i = width; i-- > 0;)
        if (circuit_value(blaster->circuit, word[i]))
            mpz_setbit(number, i);
}

wire *constant_word(arena *arena, mpz_srcptr number, uint32_t width)
{
    wire *word = word_new(arena, width);
    for (mp_bitcnt_t i = mpz_scan1(number, 0); i < width; i = mpz_scan1(number, i + 1))
        word[i] = WIRE_TRUE;
    return word;
}

static uint32_t hash_of(const lazy_operation *operation)
{
    size_t size = operation->width * sizeof(wire);
    return hash_mix(hash_bytes(operation->left, size), hash_bytes(operation->right, size));
}

static bool has_operands(const void *item, const void *key)
{
    const lazy_operation *known = item;
    const lazy_operation *wanted = key;
    size_t size = wanted->width * sizeof(wire);
    return known->divides == wanted->divides && known->width == wanted->width &&
           memcmp(known->left, wanted->left, size) == 0 &&
           memcmp(known->right, wanted->right, size) == 0;
}

const lazy_operation *lazy_operation_for(blaster *blaster, bool divides, const wire *left,
                                         const wire *right, uint32_t width)
{
    bool swaps = !divides && memcmp(left, right, width * sizeof(wire)) > 0;
    lazy_operation wanted = {divides, width, .left = swaps ? right : left,
                             .right = swaps ? left : right};
    uint32_t hash = hash_of(&wanted);
    lazy_operation *found = table_find(&blaster->shared, hash, has_operands, &wanted);
    if (found)
        return found;
    wanted.result = blast_unknown(blaster, width);
    wanted.remainder = divides ? blast_unknown(blaster, width) : NULL;
    found = arena_copy(&blaster->words, &wanted, sizeof wanted);
    VECTOR_PUSH(blaster->arena, blaster->lazy, found);
    table_insert(blaster->arena, &blaster->shared, hash, found);
    return found;
}

void lazy_operations_truncate(blaster *blaster, uint32_t count)
{
    while (blaster->lazy.size > count) {
        const lazy_operation *last = VECTOR_POP(blaster->lazy);
        table_remove(&blaster->shared, hash_of(last), last);
    }
}

static void assert_implication(circuit *circuit, wire premise, wire conclusion)
{
    circuit_assert(circuit, circuit_or2(circuit, wire_not(premise), conclusion));
}

static wire is_one(circuit *circuit, const wire *word, uint32_t width)
{
    return circuit_and2(circuit, word[0], word_is_zero(circuit, word + 1, width - 1));
}

static void assert_product_laws(circuit *circuit, const lazy_operation *product)
{
    uint32_t width = product->width;
    const wire *factors[] = {product->left, product->right};
    for (uint32_t i = 0; i < 2; i++) {
        assert_implication(circuit, word_is_zero(circuit, factors[i], width),
                           word_is_zero(circuit, product->result, width));
        assert_implication(circuit, is_one(circuit, factors[i], width),
                           word_equal(circuit, product->result, factors[1 - i], width));
    }
}

static void assert_division_laws(circuit *circuit, const lazy_operation *division)
{
    uint32_t width = division->width;
    const wire *dividend = division->left;
    const wire *divisor = division->right;
    const wire *quotient = division->result;
    const wire *remainder = division->remainder;
    wire by_zero = word_is_zero(circuit, divisor, width);
    wire is_smaller = word_less(circuit, dividend, divisor, width);
    circuit_assert(circuit, wire_not(word_less(circuit, dividend, remainder, width)));
    assert_implication(circuit, by_zero, circuit_and(circuit, quotient, width));
    assert_implication(circuit, wire_not(by_zero), word_less(circuit, remainder, divisor, width));
    assert_implication(circuit, word_less(circuit, dividend, quotient, width), by_zero);
    assert_implication(circuit, circuit_or2(circuit, by_zero, is_smaller),
                       word_equal(circuit, remainder, dividend, width));
    assert_implication(
        circuit, word_equal(circuit, dividend, divisor, width),
        circuit_and2(circuit, word_is_zero(circuit, remainder, width),
                     circuit_or2(circuit, by_zero, is_one(circuit, quotient, width))));
    assert_implication(circuit, is_one(circuit, divisor, width),
                       word_equal(circuit, quotient, dividend, width));
    circuit_assert(circuit,
                   circuit_iff(circuit, is_smaller, word_is_zero(circuit, quotient, width)));
}

/* The operation on the values that the model gives its operands. */
static lazy_operation at_model(const blaster *blaster, arena *scratch, lazy_operation point)
{
    mpz_ptr left = scratch_integer(blaster->store, 0);
    mpz_ptr right = scratch_integer(blaster->store, 1);
    read_word(blaster, left, point.left, point.width);
    read_word(blaster, right, point.right, point.width);
    point.left = constant_word(scratch, left, point.width);
    point.right = constant_word(scratch, right, point.width);
    if (!point.divides) {
        mpz_mul(left, left, right);
    } else if (mpz_sgn(right) == 0) {
        mpz_set(right, left);
        mpz_set_si(left, -1);
    } else {
        mpz_fdiv_qr(left, right, left, right);
    }
    point.result = constant_word(scratch, left, point.width);
    point.remainder = point.divides ? constant_word(scratch, right, point.width) : NULL;
    return point;
}

/* The lowest bit at which the model differs from the constant, or the width. */
static uint32_t first_fault(circuit *circuit, const wire *word, const wire *right, uint32_t width)
{
    uint32_t place = 0;
    while (place < width && circuit_value(circuit, word[place]) == (right[place] == WIRE_TRUE))
        place++;
    return place;
}

static void assert_results(circuit *circuit, wire condition, const lazy_operation *operation,
                           const wire *result, const wire *remainder, uint32_t bits)
{
    assert_implication(circuit, condition, word_equal(circuit, operation->result, result, bits));
    if (operation->divides)
        assert_implication(circuit, condition,
                           word_equal(circuit, operation->remainder, remainder, bits));
}

/* For a product, only its lowest `bits`. */
static void build_circuit(circuit *circuit, arena *scratch, const lazy_operation *operation,
                          uint32_t bits)
{
    if (operation->divides || bits > operation->width)
        bits = operation->width;
    wire *result = word_new(scratch, bits);
    wire *remainder = word_new(scratch, bits);
    if (operation->divides)
        word_divide(circuit, result, remainder, operation->left, operation->right, bits);
    else
        word_multiply(circuit, result, operation->left, operation->right, bits);
    assert_results(circuit, WIRE_TRUE, operation, result, remainder, bits);
}

static bool refine(const blaster *blaster, arena *scratch, lazy_operation *operation)
{
    circuit *circuit = blaster->circuit;
    uint32_t width = operation->width;
    lazy_operation point = at_model(blaster, scratch, *operation);
    uint32_t fault = first_fault(circuit, operation->result, point.result, width);
    if (fault == width && (!operation->divides || first_fault(circuit, operation->remainder,
                                                              point.remainder, width) == width))
        return false;
    if (operation->refinements++ == 0)
        (operation->divides ? assert_division_laws : assert_product_laws)(circuit, operation);
    if (operation->refinements > width / BITS_PER_VALUE_LEMMA) {
        /* Few different sizes, since they may share no gates. */
        build_circuit(circuit, scratch, operation, fault < width / 4 ? width / 4 : width);
        return true;
    }
    if (!operation->divides && fault < CHEAP_PRODUCT_BITS)
        build_circuit(circuit, scratch, operation, CHEAP_PRODUCT_BITS);
    wire same_left = word_equal(circuit, operation->left, point.left, width);
    wire same_right = word_equal(circuit, operation->right, point.right, width);
    assert_results(circuit, circuit_and2(circuit, same_left, same_right), operation, point.result,
                   point.remainder, width);
    return true;
}

uint32_t blaster_refine(blaster *blaster)
{
    if (blaster->lazy.size == 0)
        return 0;
    uint32_t wrong = 0;
    arena *scratch = arena_open(blaster->store->budget);
    VECTOR_EACH (operation, blaster->lazy) {
        arena_mark mark = arena_save(scratch);
        wrong += refine(blaster, scratch, *operation);
        arena_restore(scratch, mark);
    }
    arena_close(scratch);
    circuit_flush(blaster->circuit);
    return wrong;
}
