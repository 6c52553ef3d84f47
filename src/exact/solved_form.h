/* Solved forms of formulas that have selectors and functions beside trees. */
#ifndef COPSE_EXACT_SOLVED_FORM_H
#define COPSE_EXACT_SOLVED_FORM_H

#include "term/term.h"

/* True, false or a disjunction of fully simplified formulas, equivalent to a closed formula under
 * the standard semantics. A ground application whose value is a choice stands in it like a
 * constant. NULL where decide_eliminate is. */
term *decide_solved_form(store *store, term *formula);

#endif
