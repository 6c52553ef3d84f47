/* The bits that say what is at the root of a tree: one for each constructor, or a binary number.
 *
 * Binary numbers count from the default constructor, so that a solver which prefers false ends a
 * tree where it may.
 */
#include "unroll/encoding.h"

/* "At most one" is pairwise within groups of this size. Doubling it doubles the clauses for each
 * bit, and halves the helper gates. */
enum { MOST_PAIRWISE = 8 };

static uint32_t origin(const layout *layout)
{
    const sort *sort = layout->sort;
    return sort_has_constructors(sort) ? sort->facts.default_constructor->index : 0;
}

static wire constant_bit(const layout *layout, uint32_t root, uint32_t place)
{
    uint64_t number = (root + layout->codes - origin(layout)) % layout->codes;
    return (layout->one_hot ? root == place : number >> place & 1) ? WIRE_TRUE : WIRE_FALSE;
}

static void exclude(circuit *circuit, wire left, wire right)
{
    circuit_clause(circuit, (wire[]){wire_not(left), wire_not(right)}, 2);
}

/* Pairwise within a group, which then stands as one bit for the next group. */
static void exactly_one(circuit *circuit, const wire *bits, uint32_t count)
{
    circuit_clause(circuit, bits, count);
    wire earlier = WIRE_FALSE;
    for (uint32_t first = 0; first < count; first += MOST_PAIRWISE) {
        uint32_t size = count - first < MOST_PAIRWISE ? count - first : MOST_PAIRWISE;
        for (uint32_t i = first; i < first + size; i++) {
            exclude(circuit, earlier, bits[i]);
            for (uint32_t k = first; k < i; k++)
                exclude(circuit, bits[k], bits[i]);
        }
        earlier = circuit_or2(circuit, earlier, circuit_or(circuit, bits + first, size));
    }
}

static void at_most(circuit *circuit, const wire *bits, uint32_t width, uint64_t largest)
{
    wire fits = WIRE_TRUE;
    for (uint32_t i = 0; i < width; i++)
        fits = largest >> i & 1 ? circuit_or2(circuit, wire_not(bits[i]), fits)
                                : circuit_and2(circuit, wire_not(bits[i]), fits);
    circuit_assert(circuit, fits);
}

wire *code_free(encoding *encoding, layout *layout)
{
    wire *code = ARENA_ARRAY(encoding->arena, wire, layout->width + 1);
    for (uint32_t i = 0; i < layout->width; i++)
        code[i] = circuit_input(encoding->circuit);
    if (layout->one_hot)
        exactly_one(encoding->circuit, code, layout->width);
    else if (!layout->is_word && layout->codes < UINT64_C(1) << layout->width)
        at_most(encoding->circuit, code, layout->width, layout->codes - 1);
    if (!sort_has_constructors(layout->sort))
        layout_reserve_code(encoding, layout);
    return code;
}

const wire *code_constant(encoding *encoding, const layout *layout, uint32_t root)
{
    if (layout->is_word)
        return blast_literal(encoding->blaster, layout->literals.at[root]);
    wire *code = ARENA_ARRAY(encoding->arena, wire, layout->width + 1);
    for (uint32_t i = 0; i < layout->width; i++)
        code[i] = constant_bit(layout, root, i);
    return code;
}

wire code_has_root(encoding *encoding, const layout *layout, const wire *code, uint32_t root)
{
    if (layout->one_hot)
        return code[root];
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 0; i < layout->width; i++)
        push_operand(encoding,
                     circuit_iff(encoding->circuit, code[i], constant_bit(layout, root, i)));
    return pop_conjunction(encoding, base);
}

wire code_equal(encoding *encoding, const layout *layout, const wire *left, const wire *right)
{
    circuit *circuit = encoding->circuit;
    uint32_t base = encoding->operands.size;
    for (uint32_t i = 0; i < layout->width; i++)
        push_operand(encoding, circuit_iff(circuit, left[i], right[i]));
    wire all_agree = pop_conjunction(encoding, base);
    if (!layout->one_hot || wire_is_constant(all_agree))
        return all_agree;

    /* For a disequality, it is better to say that no bit is set in both. */
    for (uint32_t i = 0; i < layout->width; i++)
        push_operand(encoding, wire_not(circuit_and2(circuit, left[i], right[i])));
    wire one_in_common = wire_not(pop_conjunction(encoding, base));
    if (wire_is_constant(one_in_common))
        return one_in_common;
    wire equal = circuit_defer(circuit);
    circuit_define(circuit, equal, all_agree, one_in_common);
    return equal;
}

uint32_t code_root(encoding *encoding, const layout *layout, const wire *code)
{
    uint64_t number = 0;
    for (uint32_t i = 0; i < layout->width; i++) {
        if (!circuit_value(encoding->circuit, code[i]))
            continue;
        if (layout->one_hot)
            return i;
        number |= UINT64_C(1) << i;
    }
    return (uint32_t)((number + origin(layout)) % layout->codes);
}
