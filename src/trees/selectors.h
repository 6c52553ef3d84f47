/* The paper's elimination of selectors under the standard semantics, extended to functions.
 *
 * Each closed application of a selector, a function or an operator becomes a fresh constant, with
 * two kinds of axiom: a selector gives the field when the constructor fits, and equal arguments
 * of the same symbol give equal results. A selector that occurs only as in
 * (ite ((_ is C) t) (sel t) d) needs just the first. Applications to bound variables stay.
 */
#ifndef COPSE_TREES_SELECTORS_H
#define COPSE_TREES_SELECTORS_H

#include "term/term.h"

typedef struct {
    term *application;
    term *constant;
} replaced_application;

typedef VECTOR(replaced_application) replaced_vector;

/* The formula and the axioms: satisfiable exactly when the formula is, with operators taken as
 * unspecified. Appends to `replaced`, in the arena, each application whose value may be a choice,
 * with its arguments as they are in the result. A model of the result becomes one of the formula
 * when each of these gets an entry with the value of its constant. */
term *eliminate_selectors(store *store, arena *arena, term *formula, replaced_vector *replaced);

#endif
