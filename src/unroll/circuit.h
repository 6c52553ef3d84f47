/* A Boolean circuit over a SAT solver.
 *
 * Gates are folded and shared by structure. They cost the solver nothing until something that is
 * asserted depends on them, and then only the clauses for the polarity that is needed. So the
 * solver's model is trusted for the inputs alone, and every other value is computed from those.
 */
#ifndef COPSE_UNROLL_CIRCUIT_H
#define COPSE_UNROLL_CIRCUIT_H

#include "util/vector.h"
#include "util/verdict.h"

/* Twice a gate, plus one if negated. */
typedef uint32_t wire;
typedef VECTOR(wire) wire_vector;

enum { WIRE_TRUE = 0, WIRE_FALSE = 1 };

static inline wire wire_not(wire input)
{
    return input ^ 1;
}

static inline bool wire_is_constant(wire input)
{
    return input <= WIRE_FALSE;
}

typedef struct circuit circuit;

circuit *circuit_new(arena *arena, bool own_core);
/* Gates and clauses so far. */
uint32_t circuit_size(const circuit *circuit);

wire circuit_input(circuit *circuit);
wire circuit_and(circuit *circuit, const wire *inputs, uint32_t count);
wire circuit_or(circuit *circuit, const wire *inputs, uint32_t count);
wire circuit_and2(circuit *circuit, wire left, wire right);
wire circuit_or2(circuit *circuit, wire left, wire right);
wire circuit_iff(circuit *circuit, wire left, wire right);

/* `cases` has a guard and a value for each of `count` cases, at least one. At most one guard may
 * hold. If none does the meaning is the first value, but the solver is not held to that. */
wire circuit_select(circuit *circuit, const wire *cases, uint32_t count);

/* An input that may be given a meaning later, by two equivalent wires: the one that propagates
 * better when it is true, and the one that does when it is false. */
wire circuit_promise(circuit *circuit);
void circuit_fulfil(circuit *circuit, wire promise, wire when_true, wire when_false);

void circuit_assert(circuit *circuit, wire fact);
/* A fact about the encoding itself, which circuit_justify_all passes over. */
void circuit_clause(circuit *circuit, const wire *wires, uint32_t count);

/* Hands the solver the clauses that are due, which circuit_solve does too. */
void circuit_flush(circuit *circuit);
/* As backend_solve. */
verdict circuit_solve(circuit *circuit, wire assumption, uint64_t tick_limit);
bool circuit_assumption_failed(const circuit *circuit);

/* After sat. */
bool circuit_value(circuit *circuit, wire output);
/* Appends the unfulfilled promises that the value rests on, each at most once for a model. */
void circuit_justify(circuit *circuit, wire output, arena *arena, wire_vector *promises);
void circuit_justify_all(circuit *circuit, arena *arena, wire_vector *promises);

#endif
