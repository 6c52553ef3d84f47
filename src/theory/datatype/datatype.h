/* The theory of datatypes and codatatypes, beyond the rules of constructors that the e-graph knows:
 * testers, splits, the occurs check, `fin`, and the uniqueness of infinite trees.
 *
 * A tester is the equation x = C(fields of x), so that those rules propagate testers too. A class
 * is split on its constructors only if a selector looks into it or its sort runs short of values.
 */
#ifndef COPSE_THEORY_DATATYPE_DATATYPE_H
#define COPSE_THEORY_DATATYPE_DATATYPE_H

#include "smt/theory.h"

extern const theory datatype_theory;

/* Adds that the node has one of the generators of its sort: its constructors, or else its literals,
 * which must be few. */
void split_on_generators(smt *core, enode *subject);

#endif
