/* Trees for the nodes, read from a model of the circuit.
 *
 * The circuit says nothing below its open questions, so the reader guesses: it unifies the nodes
 * that are promised to be equal, and gives those that nothing has looked into trees that differ
 * from all others. Whether the guesses work is for the evaluator to say.
 */
#ifndef COPSE_UNROLL_CANDIDATE_H
#define COPSE_UNROLL_CANDIDATE_H

#include "model/model.h"
#include "unroll/encoding.h"

typedef struct {
    encoding *encoding;
    arena *arena;
    model *model;         /* without entries */
    wire_vector promises; /* the open questions that the formula and the trees rest on */
    wire_vector faults;   /* conditions that hold, but make a tree contain or differ from itself */
    map clashes;          /* the promises of equality that unification could not keep */
    map places;           /* by node id: its place in the graph, plus one */
    VECTOR(value_node) graph;
} candidate;

candidate *candidate_read(arena *arena, encoding *encoding);

/* Only if there are no faults, and only for the nodes of applications, large distincts and those
 * open questions. */
value *candidate_value(const candidate *candidate, const node *tree);

#endif
