/* What the search's present state says about an open term, without making any term or node. */
#ifndef COPSE_QUANTIFIER_PARTIAL_EVALUATION_H
#define COPSE_QUANTIFIER_PARTIAL_EVALUATION_H

#include "quantifier/match_index.h"
#include "util/rational.h"

/* Nothing is known if it has neither a node nor a number. A formula has the node true or false. */
typedef struct {
    enode *node;
    rational number;
    bool has_number;
    bool is_guess; /* true of the present values or classes, but not implied by the assignment */
} partial_value;

/* Set the first two fields; the rest starts as zero. */
typedef struct {
    smt *core;
    arena *arena;
    arena *scratch;
    match_index *index;
    void *arithmetic;
    map by_number; /* a relevant node for each small integer */
    bool has_numbers;
    map places; /* in `values`, by term */
    VECTOR(partial_value) values;
    enode_vector stack;
    uint32_t missing;                    /* applications that have no relevant node */
    uint32_t unseen;                     /* those of them whose function has none at all */
    uint32_t known_tests, unknown_tests; /* of a term's constructor */
} partial_evaluator;

/* The state must not change between these two. */
void partial_open(partial_evaluator *evaluator, match_index *index);
void partial_close(partial_evaluator *evaluator);

/* Forgets the values of all variables, and resets the counts. */
void partial_reset(partial_evaluator *evaluator);
void partial_bind(partial_evaluator *evaluator, const term *variable, partial_value value);
partial_value partial_evaluate(partial_evaluator *evaluator, term *subject);

#endif
