/* Trees for the positions, read from a model of the circuit.
 *
 * The circuit says nothing below its open atoms, so the reader guesses: it unifies the positions
 * that are claimed to be equal, and gives those that nothing has looked into trees that differ
 * from all others. Whether the guesses work is for the evaluator to say.
 */
#ifndef COPSE_UNROLL_DECODE_H
#define COPSE_UNROLL_DECODE_H

#include "model/model.h"
#include "unroll/encoding.h"

typedef struct {
    encoding *encoding;
    arena *arena;
    model *model;           /* without entries */
    wire_vector open_atoms; /* those that the formula and the trees rest on */
    wire_vector faults; /* conditions that hold, but make a tree contain or differ from itself */
    map clashes;        /* the true equations that unification could not keep */
    map places;         /* by position id: its place in the graph, plus one */
    VECTOR(value_node) graph;
} decoded_model;

decoded_model *decode_model(arena *arena, encoding *encoding);

/* Only if there are no faults, and only for the positions of applications, large distincts and
 * those open atoms. */
value *decoded_value(const decoded_model *decoded, const position *tree);

#endif
