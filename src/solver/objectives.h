/* What a check optimises, and what it has found of the optima.
 *
 * Objectives are scoped like assertions, and are optimised in the order of their making: each among
 * the models that are best for those before it. A check with objectives says sat only if it has
 * settled them, and its model is then optimal wherever an optimum exists. Otherwise it says
 * unknown, with the best model so far.
 */
#ifndef COPSE_SOLVER_OBJECTIVES_H
#define COPSE_SOLVER_OBJECTIVES_H

#include "term/term.h"

typedef enum {
    OPTIMUM_OPEN,       /* not settled: the check was cut short, or one before it has no optimum */
    OPTIMUM_ATTAINED,   /* the model has it */
    OPTIMUM_APPROACHED, /* no model has it, but some come as close as one likes */
    OPTIMUM_UNBOUNDED,
} optimum_kind;

/* The numbers are literals of sort Real, and NULL where there is none. */
typedef struct {
    optimum_kind kind;
    term *reached; /* a value that some model has */
    term *limit;   /* no model is better: the optimum, once that is settled */
} optimum;

typedef struct {
    /* Of sort Int or Real, or an unsigned bit-vector. NULL for a group of soft assertions, which
     * stands for the total weight of those that are false. */
    term *subject;
    bool maximises;
    const char *name; /* a group's id, or how the subject was written; it lives in the store */
    optimum found;    /* by the last check, unless that said unsat */
} objective;

typedef struct {
    term *formula;
    term *weight;   /* a literal of sort Int or Real, of any sign */
    uint32_t group; /* its place among the objectives */
} soft_assertion;

typedef struct {
    VECTOR(objective) objectives;
    VECTOR(soft_assertion) soft;
} objective_stack;

struct solver;

/* Names are copied. The id of the default group is empty. */
void solver_add_objective(struct solver *solver, term *subject, bool maximises, const char *name);
void solver_assert_soft(struct solver *solver, term *formula, term *weight, const char *id);

#endif
