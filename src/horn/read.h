/* Horn clauses out of assertions, however they are written.
 *
 * The negation of an assertion is brought into disjunctive form as far as it has predicates in it.
 * Each disjunct that denies at most one atom is a clause.
 */
#ifndef COPSE_HORN_READ_H
#define COPSE_HORN_READ_H

#include "horn/system.h"
#include "preprocess/problem.h"

/* NULL unless the problem is such a system: every unspecified symbol is a predicate, no term
 * reaches an uninterpreted sort, and quantifiers inside constraints can be eliminated. */
horn_system *horn_read(const quantified_problem *problem, arena *arena);

#endif
