/* Turns the needed polarities of gates into clauses.
 *
 * The clause being written starts with a prefix, and `imply` adds clauses that say "the prefix, or
 * this wire". A gate with one parent is written out in place, and so needs no variable.
 */
#include "circuit/gate.h"

/* A conjunction that is written in place repeats the prefix for each conjunct. Doubling this saves
 * a few variables and lengthens the clauses; halving it does the opposite. */
enum { LONGEST_REPEATED_PREFIX = 3 };

/* A literal that implies the wire. */
static sat_literal literal_for(circuit *circuit, wire output)
{
    if (wire_is_constant(output))
        return output == WIRE_TRUE ? SAT_TRUE : SAT_FALSE;
    gate *source = gate_of(circuit, output);
    if (source->variable == 0)
        source->variable = circuit->sink.new_variable(circuit->sink.solver, source->output);
    uint8_t polarity = (uint8_t)(1 << (output & 1));
    if (!(source->needed & polarity)) {
        if (source->count > 0)
            VECTOR_PUSH(circuit->arena, circuit->unwritten, output);
        if (circuit->scopes.size > 0 && output >> 1 < VECTOR_LAST(circuit->scopes).gates)
            VECTOR_PUSH(circuit->arena, circuit->needs, output);
        source->needed |= polarity;
    }
    return source->variable ^ (output & 1);
}

static void extend(circuit *circuit, wire output)
{
    VECTOR_PUSH(circuit->arena, circuit->clause, literal_for(circuit, output));
}

/* Ends the clause with these wires, and goes back to the prefix. */
static void finish(circuit *circuit, const wire *wires, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (wires[i] == WIRE_TRUE)
            return;
    for (uint32_t i = 0; i < count; i++)
        extend(circuit, wires[i]);
    circuit->sink.add_clause(circuit->sink.solver, circuit->clause.at, circuit->clause.size);
    circuit->clauses++;
    circuit->clause.size -= count;
}

static bool is_private(const gate *source)
{
    return source->parents < 2 && source->variable == 0 && source->kind != GATE_INPUT &&
           source->kind != GATE_DEFERRED;
}

static bool is_disjunction(const circuit *circuit, wire output)
{
    return output & 1 && gate_of(circuit, output)->kind == GATE_AND;
}

static void write_out(circuit *circuit, wire output);

static void imply(circuit *circuit, wire output)
{
    if (is_private(gate_of(circuit, output)) &&
        (circuit->clause.size <= LONGEST_REPEATED_PREFIX || is_disjunction(circuit, output)))
        write_out(circuit, output);
    else
        finish(circuit, &output, 1);
}

static void add_disjunct(circuit *circuit, wire output)
{
    const gate *source = gate_of(circuit, output);
    if (!is_private(source) || !is_disjunction(circuit, output)) {
        extend(circuit, output);
        return;
    }
    budget_descend(circuit->arena->budget);
    for (uint32_t i = 0; i < source->count; i++)
        add_disjunct(circuit, wire_not(source->inputs[i]));
}

static void write_disjunction(circuit *circuit, const gate *source)
{
    uint32_t prefix = circuit->clause.size;
    for (uint32_t i = 0; i + 1 < source->count; i++)
        add_disjunct(circuit, wire_not(source->inputs[i]));
    imply(circuit, wire_not(source->inputs[source->count - 1]));
    circuit->clause.size = prefix;
}

static void write_selection(circuit *circuit, const gate *source, uint32_t sign)
{
    bool some_true = false;
    for (uint32_t i = 0; i < source->count; i += 2) {
        wire value = source->inputs[i + 1] ^ sign;
        finish(circuit, (wire[]){wire_not(source->inputs[i]), value}, 2);
        some_true |= value == WIRE_TRUE;
    }
    if (some_true)
        return;
    /* Redundant, but it propagates before any guard is known. */
    uint32_t prefix = circuit->clause.size;
    for (uint32_t i = 0; i < source->count; i += 2)
        extend(circuit, source->inputs[i + 1] ^ sign);
    finish(circuit, NULL, 0);
    circuit->clause.size = prefix;
}

static void write_out(circuit *circuit, wire output)
{
    budget_descend(circuit->arena->budget);
    const gate *source = gate_of(circuit, output);
    const wire *inputs = source->inputs;
    uint32_t sign = output & 1;
    if (source->kind == GATE_DEFERRED) {
        imply(circuit, inputs[sign] ^ sign);
    } else if (source->kind == GATE_SELECT) {
        write_selection(circuit, source, sign);
    } else if (source->kind == GATE_IFF) {
        finish(circuit, (wire[]){wire_not(inputs[0]), inputs[1] ^ sign}, 2);
        finish(circuit, (wire[]){inputs[0], wire_not(inputs[1]) ^ sign}, 2);
    } else if (sign) {
        write_disjunction(circuit, source);
    } else {
        for (uint32_t i = 0; i < source->count; i++)
            imply(circuit, inputs[i]);
    }
}

static void write_needed(circuit *circuit)
{
    for (uint32_t i = 0; i < circuit->unwritten.size; i++) {
        wire output = circuit->unwritten.at[i];
        VECTOR_PUSH(circuit->arena, circuit->clause,
                    sat_not(gate_of(circuit, output)->variable ^ (output & 1)));
        write_out(circuit, output);
        circuit->clause.size = 0;
    }
    circuit->unwritten.size = 0;
}

void circuit_define(circuit *circuit, wire deferred, wire when_true, wire when_false)
{
    gate *source = gate_of(circuit, deferred);
    source->inputs[0] = when_true;
    source->inputs[1] = when_false;
    source->count = 2;
    for (uint32_t sign = 0; sign < 2; sign++)
        if (source->needed & 1 << sign)
            VECTOR_PUSH(circuit->arena, circuit->unwritten, deferred ^ sign);
}

void circuit_assert(circuit *circuit, wire fact)
{
    VECTOR_PUSH(circuit->arena, circuit->facts, fact);
}

void circuit_clause(circuit *circuit, const wire *wires, uint32_t count)
{
    finish(circuit, wires, count);
}

void circuit_flush(circuit *circuit)
{
    while (circuit->written_facts < circuit->facts.size)
        imply(circuit, circuit->facts.at[circuit->written_facts++]);
    write_needed(circuit);
}

sat_literal circuit_assumption(circuit *circuit, wire output)
{
    sat_literal literal = literal_for(circuit, output);
    circuit_flush(circuit);
    return literal;
}

sat_literal circuit_export(circuit *circuit, wire output)
{
    literal_for(circuit, wire_not(output));
    return circuit_assumption(circuit, output);
}

void circuit_equate(circuit *circuit, sat_literal literal, wire output)
{
    for (uint32_t sign = 0; sign < 2; sign++) {
        VECTOR_PUSH(circuit->arena, circuit->clause, sat_not(literal) ^ sign);
        imply(circuit, output ^ sign);
        circuit->clause.size = 0;
    }
    circuit_flush(circuit);
}
