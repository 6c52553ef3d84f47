/* The paper's elimination of selectors under the standard semantics, extended to functions.
 *
 * Each closed application of a selector, a function or an operator becomes a fresh constant, with
 * two kinds of axiom: a selector gives the field when the constructor fits, and equal arguments
 * of the same symbol give equal results. A selector that occurs only as in
 * (ite ((_ is C) t) (sel t) d) needs just the first. Applications to bound variables stay.
 */
#ifndef COPSE_TREES_SELECTORS_H
#define COPSE_TREES_SELECTORS_H

#include "preprocess/conversion.h"

/* The formula and the axioms: satisfiable exactly when the formula is, with operators taken as
 * unspecified. Each application whose value may be a choice goes on the stack, in the arena, with
 * its constant and with its arguments as they are in the result. */
term *eliminate_selectors(store *store, arena *arena, term *formula, conversion_stack *replaced);

#endif
