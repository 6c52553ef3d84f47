/* The steps of a proof by induction, for a reader. */
#ifndef COPSE_INDUCTION_OUTLINE_H
#define COPSE_INDUCTION_OUTLINE_H

#include "induction/lemmas.h"

typedef struct {
    term *statement;       /* closed */
    term_vector variables; /* of its outer quantifier */
    proof_method method;
    term_vector details; /* over those variables; but for coinduction, closed statements */
} outline_step;

/* Each step follows from the definitions and the earlier steps, and the goal from all of them. */
typedef struct outline {
    symbol_vector functions; /* each is unspecified in the terms, and means its definition */
    VECTOR(definition) definitions;
    term_vector axioms;
    VECTOR(outline_step) steps;
    term *goal; /* the problem's other formulas, which are contradictory */
} outline;

/* Of the lemmas that are noted as used, and of all that those need. */
outline *outline_new(vocabulary *words, arena *arena, const lemma_base *base, term_vector axioms,
                     term *goal);

#endif
