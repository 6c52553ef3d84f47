/* What the invariant of a predicate may be made of. All terms are over its parameters. */
#ifndef COPSE_HORN_TEMPLATES_H
#define COPSE_HORN_TEMPLATES_H

#include "horn/measures.h"
#include "theory/arith/linear.h"

typedef VECTOR(rational) threshold_list;

typedef struct {
    linear_form form;
    threshold_list thresholds; /* the upper bounds that it may get, rising */
} bounded_form;

typedef struct {
    term_vector keys;    /* of small sorts; each choice of their values has its own invariant */
    term_vector numbers; /* numeric slots, and measures of the others */
    VECTOR(bounded_form) bounded;
    term_vector formulas;
} templates;

/* Each costs more than the one before. The last three each build on the measures. */
typedef enum {
    PRECISION_NONE, /* only whether a predicate is empty */
    PRECISION_PLAIN,
    PRECISION_MEASURES,
    PRECISION_GUARDS,       /* a case for each outcome of the comparisons in the clauses */
    PRECISION_CONSTRUCTORS, /* a case for each constructor of a tree, and heights */
    PRECISION_ORDERS,       /* a case for each order of the numbers */
} precision;

/* The numbers in the system's clauses, and their neighbours. */
threshold_list thresholds_of(const horn_system *system, arena *arena);

/* They live in the measures' arena. */
templates templates_for(const horn_system *system, const predicate *subject, measures *known,
                        threshold_list constants, precision level);

#endif
