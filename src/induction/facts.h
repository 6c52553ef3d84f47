/* What a literal in normal form tells the simplifier. */
#ifndef COPSE_INDUCTION_FACTS_H
#define COPSE_INDUCTION_FACTS_H

#include "induction/vocabulary.h"

typedef struct {
    term *from, *to;
} rewriting;

typedef VECTOR(rewriting) rewriting_vector;

typedef struct {
    term *atom;
    bool holds;
    rewriting rewrites; /* empty unless the literal is an equation that has a direction */
    term *margins[2];   /* polynomials that are at least 0, or NULL */
} fact;

/* The ways to read an equation as a rewriting of a variable, a call or a selection. Each implies
 * the equation. A side of an integer equation is an atom with the coefficient 1 or -1. */
rewriting_vector equation_directions(vocabulary *words, arena *arena, term *equation);

/* If `rewrites.from` is a variable, then it does not occur in `rewrites.to`. */
fact fact_of(vocabulary *words, term *literal);

#endif
