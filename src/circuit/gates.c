/* Makes gates, folding constants and sharing equal ones. */
#include "circuit/gate.h"

#include <stdlib.h>

/* Up to so many wires, insertion sort beats qsort. Doubling or halving it hardly shows. */
enum { FEW_OPERANDS = 12 };

static gate *new_gate(circuit *circuit, gate_kind kind, uint32_t room)
{
    budget_tick(circuit->arena->budget, 4 + (uint64_t)room);
    gate *made = arena_allocate(&circuit->gate_memory, sizeof(gate) + room * sizeof(wire));
    *made = (gate){.output = 2 * circuit->gates.size, .kind = (uint8_t)kind};
    VECTOR_PUSH(circuit->arena, circuit->gates, made);
    return made;
}

circuit *circuit_new(arena *arena, clause_sink sink)
{
    circuit *made = ARENA_NEW(arena, circuit);
    made->arena = arena;
    arena_init_inside(&made->gate_memory, arena);
    made->sink = sink;
    made->models = 1;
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

wire circuit_import(circuit *circuit, sat_literal literal)
{
    if (sat_variable(literal) == 0)
        return literal == SAT_TRUE ? WIRE_TRUE : WIRE_FALSE;
    wire known = (wire)map_get_number(&circuit->imports, sat_variable(literal));
    if (!known) {
        gate *made = new_gate(circuit, GATE_INPUT, 0);
        made->variable = literal & ~1U;
        made->needed = BOTH_POLARITIES;
        known = made->output;
        map_put_number(circuit->arena, &circuit->imports, sat_variable(literal), known);
    }
    return known ^ (literal & 1);
}

wire circuit_defer(circuit *circuit)
{
    return new_gate(circuit, GATE_DEFERRED, 2)->output;
}

typedef struct {
    gate_kind kind;
    const wire *inputs;
    uint32_t count;
} gate_key;

static bool gate_matches(const void *item, const void *wanted)
{
    const gate *known = item;
    const gate_key *key = wanted;
    return known->kind == key->kind && known->count == key->count &&
           memcmp(known->inputs, key->inputs, key->count * sizeof(wire)) == 0;
}

static uint32_t gate_hash(gate_kind kind, const wire *inputs, uint32_t count)
{
    uint32_t hash = kind;
    for (uint32_t i = 0; i < count; i++)
        hash = hash_mix(0, (uint64_t)hash << 32 | inputs[i]);
    return hash;
}

static wire shared_gate(circuit *circuit, gate_kind kind, const wire *inputs, uint32_t count)
{
    uint32_t hash = gate_hash(kind, inputs, count);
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

void circuit_push(circuit *circuit)
{
    circuit_flush(circuit);
    VECTOR_PUSH(circuit->arena, circuit->scopes,
                (circuit_scope){circuit->gates.size, circuit->facts.size, circuit->needs.size,
                                arena_save(&circuit->gate_memory)});
}

void circuit_pop(circuit *circuit)
{
    circuit_scope scope = VECTOR_POP(circuit->scopes);
    while (circuit->needs.size > scope.needs) {
        wire output = VECTOR_POP(circuit->needs);
        gate *source = gate_of(circuit, output);
        source->needed &= (uint8_t) ~(1 << (output & 1));
        if (!source->needed)
            source->variable = 0;
    }
    while (circuit->gates.size > scope.gates) {
        const gate *last = VECTOR_POP(circuit->gates);
        if (last->kind == GATE_INPUT)
            map_remove(&circuit->imports, sat_variable(last->variable));
        else if (last->kind != GATE_DEFERRED)
            table_remove(&circuit->shared, gate_hash(last->kind, last->inputs, last->count), last);
    }
    circuit->facts.size = circuit->written_facts = scope.facts;
    circuit->unwritten.size = 0;
    arena_restore(&circuit->gate_memory, scope.memory);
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

/* The conjunction of the inputs, each negated if `sign` is 1. */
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

wire circuit_xor(circuit *circuit, wire left, wire right)
{
    return wire_not(circuit_iff(circuit, left, right));
}

wire circuit_ite(circuit *circuit, wire condition, wire then, wire otherwise)
{
    if (condition & 1)
        return circuit_ite(circuit, wire_not(condition), otherwise, then);
    if (then >> 1 == condition >> 1)
        then = then == condition ? WIRE_TRUE : WIRE_FALSE;
    if (otherwise >> 1 == condition >> 1 && condition != WIRE_TRUE)
        otherwise = otherwise == condition ? WIRE_FALSE : WIRE_TRUE;
    if (then == wire_not(otherwise))
        return circuit_iff(circuit, condition, then);
    return circuit_select(circuit, (wire[]){condition, then, wire_not(condition), otherwise}, 2);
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
