/* Symbols that are unspecified functions to the solver, and get their meaning from an axiom:
 * lambdas that are not applied, z3's special relations, and the conversions of stand_ins.h. A check
 * assumes the axioms of those that its formulas reach, so a symbol that is not used costs nothing.
 */
#ifndef COPSE_SMTLIB_ELABORATE_AXIOMS_H
#define COPSE_SMTLIB_ELABORATE_AXIOMS_H

#include "smtlib/elaborate/context.h"

void axiom_add(context *context, const symbol *symbol, term *axiom);

/* The formula for all values of the variables, with one pattern of so many terms. */
term *axiom_with_trigger(store *store, term *const *variables, uint32_t count, term *formula,
                         term **trigger, uint32_t trigger_size);

/* The subterms of the roots and of all that they lead to: the bodies of recursive functions, and
 * axioms. Appends the latter to `axioms`. May leave new functions in the context. */
term_vector axioms_reached(context *context, term_vector roots, term_vector *axioms);

/* Specialises a term that no check looks at for axioms, and rejects it if it needs one. `role` says
 * what it is, as in "an objective". */
term *specialise_without_axioms(context *context, const node *where, term *root, const char *role);

#endif
