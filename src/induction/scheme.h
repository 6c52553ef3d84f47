/* One step of structural induction: the choice of a constant, its cases and its hypotheses. */
#ifndef COPSE_INDUCTION_SCHEME_H
#define COPSE_INDUCTION_SCHEME_H

#include "induction/branches.h"

/* A formula to be refuted, and constants of it that occur in no axiom or definition. */
typedef struct {
    term *formula;
    term_vector constants;
    term_vector hypotheses;   /* of the inductions around it */
    hypothesis_vector newest; /* those about the fields of the last one, for matching */
} goal;

/* Whether a datatype that is recursive can be reached from the sort through datatypes. */
bool scheme_applies_to(arena *arena, const sort *sort);

/* A few constants to do induction on, the most promising first. */
term_vector scheme_choices(const specification *spec, arena *arena, const goal *whole);

/* The whole is refuted once the case of each constructor of the chosen constant is. */
goal scheme_case(store *store, arena *arena, const goal *whole, term *chosen, symbol *constructor);

/* That the formula is false for all values of the constants. */
term *denied_for_all(store *store, arena *arena, term *formula, term_vector constants);

#endif
