/* Makes gates, folding constants and sharing equal ones. */
#include "unroll/gate.h"

#include <stdlib.h>

enum { FEW_OPERANDS = 12 };

static gate *new_gate(circuit *circuit, gate_kind kind, uint32_t room)
{
    budget_tick(circuit->arena->budget, 4 + (uint64_t)room);
    gate *made = arena_allocate(circuit->arena, sizeof(gate) + room * sizeof(wire));
    *made = (gate){.output = 2 * circuit->gates.size, .kind = (uint8_t)kind};
    VECTOR_PUSH(circuit->arena, circuit->gates, made);
    return made;
}

circuit *circuit_new(arena *arena, bool own_core)
{
    circuit *made = ARENA_NEW(arena, circuit);
    made->arena = arena;
    made->solver = backend_new(arena, own_core);
    new_gate(made, GATE_INPUT, 0);
    return made;
}

uint32_t circuit_size(const circuit *circuit)
{
    return circuit->gates.size + circuit->clauses;
}

wire circuit_input(circuit *circuit)
{
    return new_gate(circuit, GATE_INPUT, 0)->output;
}

wire circuit_promise(circuit *circuit)
{
    return new_gate(circuit, GATE_PROMISE, 2)->output;
}

typedef struct {
    gate_kind kind;
    const wire *inputs;
    uint32_t count;
} gate_key;

static bool gate_matches(const void *item, const void *wanted)
{
    const gate *candidate = item;
    const gate_key *key = wanted;
    return candidate->kind == key->kind && candidate->count == key->count &&
           memcmp(candidate->inputs, key->inputs, key->count * sizeof(wire)) == 0;
}

static wire shared_gate(circuit *circuit, gate_kind kind, const wire *inputs, uint32_t count)
{
    uint32_t hash = kind;
    for (uint32_t i = 0; i < count; i++)
        hash = hash_mix(0, (uint64_t)hash << 32 | inputs[i]);
    gate *found =
        table_find(&circuit->shared, hash, gate_matches, &(gate_key){kind, inputs, count});
    if (found)
        return found->output;
    gate *made = new_gate(circuit, kind, count);
    made->count = count;
    for (uint32_t i = 0; i < count; i++) {
        made->inputs[i] = inputs[i];
        gate *input = gate_of(circuit, inputs[i]);
        input->parents += input->parents < 2;
    }
    table_insert(circuit->arena, &circuit->shared, hash, made);
    return made->output;
}

static int by_number(const void *left, const void *right)
{
    return (*(const wire *)left > *(const wire *)right) -
           (*(const wire *)left < *(const wire *)right);
}

static void sort_wires(wire *wires, uint32_t count)
{
    if (count > FEW_OPERANDS) {
        qsort(wires, count, sizeof(wire), by_number);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        wire moved = wires[i];
        uint32_t place = i;
        for (; place > 0 && wires[place - 1] > moved; place--)
            wires[place] = wires[place - 1];
        wires[place] = moved;
    }
}

/* Of the inputs, each negated if `sign` is 1. */
static wire conjunction(circuit *circuit, const wire *inputs, uint32_t count, uint32_t sign)
{
    budget_tick(circuit->arena->budget, 1 + (uint64_t)count);
    VECTOR_RESERVE(circuit->arena, circuit->operands, count);
    wire *operands = circuit->operands.at;
    uint32_t open = 0;
    for (uint32_t i = 0; i < count; i++) {
        if ((inputs[i] ^ sign) == WIRE_FALSE)
            return WIRE_FALSE;
        if ((inputs[i] ^ sign) != WIRE_TRUE)
            operands[open++] = inputs[i] ^ sign;
    }
    if (open == 0)
        return WIRE_TRUE;
    sort_wires(operands, open);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < open; i++) {
        if (operands[i] == wire_not(operands[kept - 1]))
            return WIRE_FALSE;
        if (operands[i] != operands[kept - 1])
            operands[kept++] = operands[i];
    }
    return kept == 1 ? operands[0] : shared_gate(circuit, GATE_AND, operands, kept);
}

wire circuit_and(circuit *circuit, const wire *inputs, uint32_t count)
{
    return conjunction(circuit, inputs, count, 0);
}

wire circuit_or(circuit *circuit, const wire *inputs, uint32_t count)
{
    return wire_not(conjunction(circuit, inputs, count, 1));
}

wire circuit_and2(circuit *circuit, wire left, wire right)
{
    return circuit_and(circuit, (wire[]){left, right}, 2);
}

wire circuit_or2(circuit *circuit, wire left, wire right)
{
    return circuit_or(circuit, (wire[]){left, right}, 2);
}

wire circuit_iff(circuit *circuit, wire left, wire right)
{
    wire sign = (left ^ right) & 1;
    wire sides[] = {left & ~1U, right & ~1U};
    sort_wires(sides, 2);
    if (sides[0] == sides[1])
        return WIRE_TRUE ^ sign;
    if (sides[0] == WIRE_TRUE)
        return sides[1] ^ sign;
    return shared_gate(circuit, GATE_IFF, sides, 2) ^ sign;
}

wire circuit_select(circuit *circuit, const wire *cases, uint32_t count)
{
    budget_tick(circuit->arena->budget, count);
    bool uniform = true;
    for (uint32_t i = 0; i < count; i++) {
        if (cases[2 * i] == WIRE_TRUE)
            return cases[2 * i + 1];
        uniform &= cases[2 * i + 1] == cases[1];
    }
    if (uniform)
        return cases[1];
    if (count == 2 && cases[0] == wire_not(cases[2])) {
        for (uint32_t fixed = 0; fixed <= 2; fixed += 2) {
            if (cases[fixed + 1] == WIRE_TRUE)
                return circuit_or2(circuit, cases[fixed], cases[3 - fixed]);
            if (cases[fixed + 1] == WIRE_FALSE)
                return circuit_and2(circuit, wire_not(cases[fixed]), cases[3 - fixed]);
        }
    }
    return shared_gate(circuit, GATE_SELECT, cases, 2 * count);
}
