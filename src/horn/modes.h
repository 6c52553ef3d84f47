/* Clauses read as the cases of a function.
 *
 * A mode says which slots of a predicate are computed from the others. Under a mode for each of its
 * atoms, a clause may be run from its head's inputs to its head's outputs: by matching patterns,
 * solving linear equations, and calling the functions of the body.
 */
#ifndef COPSE_HORN_MODES_H
#define COPSE_HORN_MODES_H

#include "horn/system.h"

typedef struct {
    uint32_t outputs; /* a bit for each slot */
    term **slots;     /* a constant for each slot; the terms below are over those of the inputs */
    term **results;   /* for each output */
    term *holds;      /* true if there are outputs */
    term *domain;     /* what is known of the inputs; it guards calls, so that recursion on integers
                         ends */
} predicate_mode;

typedef struct {
    term_vector guards; /* a selection comes after the tester that it needs */
    term **results;     /* for each output */
    term_vector calls;  /* the body's atoms, at the inputs */
} function_case;

static inline bool is_output(const predicate_mode *mode, uint32_t slot)
{
    return mode->outputs >> slot & 1;
}

/* `modes` has one for each predicate. False if some input of a call or some output is left open. A
 * constraint on variables that nothing computes is dropped. */
bool clause_as_case(const horn_system *system, const predicate_mode *modes,
                    const horn_clause *clause, arena *arena, function_case *made);

/* The predicate as a formula over its parameters. */
term *mode_formula(const horn_system *system, const predicate *subject, const predicate_mode *mode);

#endif
