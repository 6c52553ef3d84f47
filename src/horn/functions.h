/* A guess at a solution: many predicates are the graphs of recursive functions.
 *
 * Each group of mutually recursive predicates gets the modes under which its clauses look most like
 * total functions. A predicate whose plain invariant is a function already, such as a test for
 * equality, becomes that. One that has no mode keeps its invariant. Nothing here is trusted.
 */
#ifndef COPSE_HORN_FUNCTIONS_H
#define COPSE_HORN_FUNCTIONS_H

#include "horn/invariants.h"

/* The invariants are whole, and of the precisions that their names say. The helpers are recursive
 * symbols. It lives in the system's arena. */
horn_solution guess_functions(const horn_system *system, invariants *plain, invariants *measured);

#endif
