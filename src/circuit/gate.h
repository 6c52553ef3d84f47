/* The inside of a circuit, for the files that implement circuit.h and for checkers. */
#ifndef COPSE_CIRCUIT_GATE_H
#define COPSE_CIRCUIT_GATE_H

#include "circuit/circuit.h"
#include "util/map.h"
#include "util/table.h"

typedef enum { GATE_INPUT, GATE_AND, GATE_IFF, GATE_SELECT, GATE_DEFERRED } gate_kind;

enum { BOTH_POLARITIES = 3 };

typedef struct {
    wire output;
    sat_literal variable;          /* 0 until a clause mentions it */
    uint32_t evaluated, justified; /* the last model for which that was done */
    uint8_t kind;                  /* a gate_kind */
    uint8_t needed;                /* bit 0 once it may have to be true, bit 1 for false */
    uint8_t parents;               /* counted up to 2 */
    bool value;
    uint32_t count; /* of a deferred gate: 0, or 2 once it is defined */
    wire inputs[];
} gate;

typedef struct {
    uint32_t gates, facts, needs;
    arena_mark memory;
} circuit_scope;

struct circuit {
    arena *arena;
    arena gate_memory;
    clause_sink sink;
    VECTOR(gate *) gates; /* the first is the constant */
    table shared;
    map imports;          /* by variable: its wire */
    wire_vector operands; /* of the gate being made */
    wire_vector bits;     /* of the comparison being made */
    wire_vector facts;
    wire_vector unwritten;      /* needed, but without clauses yet */
    VECTOR(sat_literal) clause; /* being written */
    VECTOR(circuit_scope) scopes;
    wire_vector needs; /* the wires that became needed in a later scope than their own */
    uint32_t written_facts, clauses, models;
};

static inline gate *gate_of(const circuit *circuit, wire output)
{
    return circuit->gates.at[output >> 1];
}

#endif
