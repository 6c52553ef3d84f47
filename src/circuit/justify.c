/* The values of gates in a model, and the inputs that are enough to explain them. */
#include "circuit/gate.h"

/* The place of the guard that holds. */
static uint32_t chosen_case(circuit *circuit, const gate *selection)
{
    for (uint32_t i = 0; i < selection->count; i += 2)
        if (circuit_value(circuit, selection->inputs[i]))
            return i;
    return 0;
}

/* The place of an input that is false, or the count. */
static uint32_t false_input(circuit *circuit, const gate *conjunction)
{
    uint32_t place = 0;
    while (place < conjunction->count && circuit_value(circuit, conjunction->inputs[place]))
        place++;
    return place;
}

static bool evaluate(circuit *circuit, const gate *source)
{
    budget_descend(circuit->arena->budget);
    const wire *inputs = source->inputs;
    if (source->count == 0)
        return source->variable != 0 &&
               circuit->sink.is_true(circuit->sink.solver, source->variable);
    switch (source->kind) {
    case GATE_AND:
        return false_input(circuit, source) == source->count;
    case GATE_IFF:
        return circuit_value(circuit, inputs[0]) == circuit_value(circuit, inputs[1]);
    case GATE_SELECT:
        return circuit_value(circuit, inputs[chosen_case(circuit, source) + 1]);
    default:
        return circuit_value(circuit, inputs[0]);
    }
}

void circuit_new_model(circuit *circuit)
{
    circuit->models++;
}

bool circuit_value(circuit *circuit, wire output)
{
    if (wire_is_constant(output))
        return output == WIRE_TRUE;
    gate *source = gate_of(circuit, output);
    if (source->evaluated != circuit->models) {
        source->value = evaluate(circuit, source);
        source->evaluated = circuit->models;
    }
    return source->value != (output & 1);
}

void circuit_justify(circuit *circuit, wire output, arena *arena, wire_vector *deferred)
{
    gate *source = gate_of(circuit, output);
    if (source->justified == circuit->models)
        return;
    budget_descend(circuit->arena->budget);
    source->justified = circuit->models;
    bool value = circuit_value(circuit, source->output);
    uint32_t first = 0;
    uint32_t count = source->count;
    if (source->kind == GATE_DEFERRED && count == 0) {
        VECTOR_PUSH(arena, *deferred, source->output);
    } else if (source->kind == GATE_SELECT) {
        first = chosen_case(circuit, source);
        count = 2;
    } else if (source->kind == GATE_DEFERRED) {
        count = 1;
    } else if (source->kind == GATE_AND && !value) {
        first = false_input(circuit, source);
        count = 1;
    }
    for (uint32_t i = first; i < first + count; i++)
        circuit_justify(circuit, source->inputs[i], arena, deferred);
}

void circuit_justify_all(circuit *circuit, arena *arena, wire_vector *deferred)
{
    VECTOR_EACH (fact, circuit->facts)
        circuit_justify(circuit, *fact, arena, deferred);
}
