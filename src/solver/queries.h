/* Questions whose answer is a formula. They leave the last check's outcome as it is. */
#ifndef COPSE_SOLVER_QUERIES_H
#define COPSE_SOLVER_QUERIES_H

#include "solver/solver.h"

typedef struct {
    term *formula;      /* NULL if there is no answer */
    const char *reason; /* then why not: a string constant */
} query_answer;

/* The assertions as true, false or a disjunction of fully simplified formulas. */
query_answer solver_solved_form(solver *solver);
/* An equivalent formula without quantifiers. */
query_answer solver_eliminate(solver *solver, term *formula);
/* A formula over the shared constants that the assertions imply and that implies the goal. */
query_answer solver_interpolant(solver *solver, term *goal);

#endif
