/* The gate library: a Boolean circuit that writes its clauses to a SAT solver.
 *
 * Gates are folded and shared by structure. They cost the solver nothing until a fact or a literal
 * depends on them, and then only the clauses for the polarity that is needed (Plaisted and
 * Greenbaum). So the solver's model is trusted for the inputs alone, and every other value is
 * computed from those. After a stop a circuit can only be thrown away.
 */
#ifndef COPSE_CIRCUIT_CIRCUIT_H
#define COPSE_CIRCUIT_CIRCUIT_H

#include "sat/sat.h"
#include "util/vector.h"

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

/* The solver that takes the clauses. None of these functions may call the circuit. */
typedef struct {
    void *solver;
    /* The positive literal of a new variable, which will stand for the gate. */
    sat_literal (*new_variable)(void *solver, wire gate);
    /* Literals may repeat or be constant. */
    void (*add_clause)(void *solver, const sat_literal *literals, uint32_t count);
    /* In the solver's model. Only circuit_value needs it. */
    bool (*is_true)(const void *solver, sat_literal literal);
} clause_sink;

typedef struct circuit circuit;

circuit *circuit_new(arena *arena, clause_sink sink);
/* Gates and clauses so far. */
uint32_t circuit_size(const circuit *circuit);

/* A pop forgets the gates, facts and variables since the push, as the solver forgets their
 * clauses. It does not stop the budget. */
void circuit_push(circuit *circuit);
void circuit_pop(circuit *circuit);

/* Gates. */

wire circuit_input(circuit *circuit);
/* The input that is a literal of the solver. */
wire circuit_import(circuit *circuit, sat_literal literal);
wire circuit_and(circuit *circuit, const wire *inputs, uint32_t count);
wire circuit_or(circuit *circuit, const wire *inputs, uint32_t count);
wire circuit_and2(circuit *circuit, wire left, wire right);
wire circuit_or2(circuit *circuit, wire left, wire right);
wire circuit_iff(circuit *circuit, wire left, wire right);
wire circuit_xor(circuit *circuit, wire left, wire right);
wire circuit_ite(circuit *circuit, wire condition, wire then, wire otherwise);

/* A multiplexer. `cases` has a guard and a value for each of `count` cases, at least one. At most
 * one guard may hold. If none does the meaning is the first value, but the solver is not held to
 * that. */
wire circuit_select(circuit *circuit, const wire *cases, uint32_t count);

/* A deferred gate is an input until it is defined, by two equivalent wires: the one that propagates
 * better when it is true, and the one that does when it is false. Define it in its own scope. */
wire circuit_defer(circuit *circuit);
void circuit_define(circuit *circuit, wire deferred, wire when_true, wire when_false);

/* Clauses. */

/* Its clauses wait for the next flush, when it is known which gates have one parent. */
void circuit_assert(circuit *circuit, wire fact);
/* A fact about the encoding itself, which circuit_justify_all passes over. */
void circuit_clause(circuit *circuit, const wire *wires, uint32_t count);
/* Hands the solver the clauses that are due. So do the next three. */
void circuit_flush(circuit *circuit);
/* A literal that implies the wire, which is enough for an assumption. */
sat_literal circuit_assumption(circuit *circuit, wire output);
/* A literal that is equivalent to the wire. */
sat_literal circuit_export(circuit *circuit, wire output);
/* Makes a literal of the solver equivalent to the wire. */
void circuit_equate(circuit *circuit, sat_literal literal, wire output);

/* Values. */

/* The solver's model has changed. An input that no clause mentions is false in it. */
void circuit_new_model(circuit *circuit);
bool circuit_value(circuit *circuit, wire output);
/* Appends the undefined deferred gates that the value rests on, each at most once for a model. */
void circuit_justify(circuit *circuit, wire output, arena *arena, wire_vector *deferred);
void circuit_justify_all(circuit *circuit, arena *arena, wire_vector *deferred);

#endif
