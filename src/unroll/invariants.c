/* What is known of a group of stacked lists, as clauses that the formula implies. */
#include "unroll/encoding.h"

/* For all groups together. Doubling it helps the later steps of very long chains, for 200 MB more.
 */
enum { MOST_CLAUSES = 1500000 };

/* A number in unary: bit i says "more than i". */
typedef struct {
    const wire *bits;
    uint32_t largest;
} tally;

static wire at_least(tally number, uint32_t bound)
{
    if (bound == 0)
        return WIRE_TRUE;
    return bound > number.largest ? WIRE_FALSE : number.bits[bound - 1];
}

static void require_sum(encoding *encoding, tally left, tally right, tally sum)
{
    for (uint32_t a = 0; a <= left.largest; a++)
        for (uint32_t b = 0; b <= right.largest && a + b <= sum.largest + 1; b++) {
            wire lower[] = {wire_not(at_least(left, a)), wire_not(at_least(right, b)),
                            at_least(sum, a + b)};
            wire upper[] = {at_least(left, a + 1), at_least(right, b + 1),
                            wire_not(at_least(sum, a + b + 1))};
            budget_tick(encoding->store->budget, 2);
            circuit_clause(encoding->circuit, lower, 3);
            circuit_clause(encoding->circuit, upper, 3);
        }
}

/* The lengths of all lists but the last add up to what the last one leaves of the total. */
static void conserve_length(encoding *encoding, position *const *lists, uint32_t count,
                            uint32_t total)
{
    for (uint32_t i = 0; i < count; i++) {
        wire too_long = position_code(encoding, lists[i])[total];
        circuit_clause(encoding->circuit, (wire[]){wire_not(too_long)}, 1);
    }
    tally sum = {count > 2 ? lists[0]->code : NULL, count > 2 ? total : 0};
    for (uint32_t i = count > 2; i + 1 < count; i++) {
        wire *bits = ARENA_ARRAY(encoding->arena, wire, total + 1);
        for (uint32_t h = 0; h < total; h++)
            bits[h] = i + 2 < count ? circuit_input(encoding->circuit)
                                    : wire_not(lists[count - 1]->code[total - 1 - h]);
        require_sum(encoding, sum, (tally){lists[i]->code, total}, (tally){bits, total});
        sum = (tally){bits, total};
    }
}

/* As encode_equal_trees, but by testers alone, which cost no gates. */
static wire has_value(encoding *encoding, position *tree, position *wanted)
{
    const sort *sort = wanted->layout->sort;
    if (!sort_has_constructors(sort) || sort->facts.recursive)
        return encode_equal_trees(encoding, tree, wanted);
    budget_descend(encoding->store->budget);
    const symbol *constructor = sort->constructors[wanted->root];
    wire fits = position_test(encoding, tree, constructor);
    for (uint32_t i = 0; i < constructor->arity && fits != WIRE_FALSE; i++) {
        position *field = position_field(encoding, tree, constructor->selectors[i]);
        fits = circuit_and2(encoding->circuit, fits, has_value(encoding, field, wanted->fields[i]));
    }
    return fits;
}

/* For an element of which there is only one. */
static void keep_to_one_list(encoding *encoding, position *const *lists, uint32_t count,
                             uint32_t total, position *element)
{
    circuit *circuit = encoding->circuit;
    uint32_t field = 0;
    while (lists[0]->layout->list.cons->domain[field] != element->layout->sort)
        field++;
    wire in_earlier = WIRE_FALSE;
    for (uint32_t i = 0; i < count; i++) {
        wire in_this = circuit_input(circuit);
        for (uint32_t h = 0; h < total && lists[i]->code[h] != WIRE_FALSE; h++) {
            position *cell = stack_cell(encoding, lists[i], h, field);
            wire is_here = has_value(encoding, cell, element);
            circuit_clause(circuit,
                           (wire[]){wire_not(lists[i]->code[h]), wire_not(is_here), in_this}, 3);
        }
        circuit_clause(circuit, (wire[]){wire_not(in_earlier), wire_not(in_this)}, 2);
        in_earlier = circuit_or2(circuit, in_earlier, in_this);
    }
}

void assert_conserved(encoding *encoding, position *const *lists, uint32_t count, uint32_t total,
                      position *const *unique, uint32_t unique_count)
{
    uint64_t clauses = (uint64_t)count * total * (total + unique_count);
    if (lists[0]->layout->height < total || encoding->invariant_clauses + clauses > MOST_CLAUSES)
        return;
    encoding->invariant_clauses += clauses;
    conserve_length(encoding, lists, count, total);
    for (uint32_t i = 0; i < unique_count; i++)
        keep_to_one_list(encoding, lists, count, total, unique[i]);
}
