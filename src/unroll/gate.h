/* The inside of a circuit, for the files that implement circuit.h. */
#ifndef COPSE_UNROLL_GATE_H
#define COPSE_UNROLL_GATE_H

#include "sat/backend.h"
#include "unroll/circuit.h"
#include "util/table.h"

typedef enum { GATE_INPUT, GATE_AND, GATE_IFF, GATE_SELECT, GATE_PROMISE } gate_kind;

typedef struct {
    wire output;
    sat_literal variable;          /* 0 until a clause mentions it */
    uint32_t evaluated, justified; /* the last model for which that was done */
    uint8_t kind;                  /* a gate_kind */
    uint8_t needed;                /* bit 0 once it may have to be true, bit 1 for false */
    uint8_t parents;               /* counted up to 2 */
    bool value;
    uint32_t count; /* of a promise: 0, or 2 once it is fulfilled */
    wire inputs[];
} gate;

struct circuit {
    arena *arena;
    backend *solver;
    VECTOR(gate *) gates; /* the first is the constant */
    table shared;
    wire_vector operands; /* of the gate being made */
    wire_vector facts;
    wire_vector undefined;      /* needed, but without clauses yet */
    VECTOR(sat_literal) clause; /* being written */
    uint32_t written_facts, clauses, models;
};

static inline gate *gate_of(const circuit *circuit, wire output)
{
    return circuit->gates.at[output >> 1];
}

#endif
