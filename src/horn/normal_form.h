/* Clauses as a logic program would have them: records are opened, and the equations and testers of
 * the constraint are solved into the arguments of the atoms. */
#ifndef COPSE_HORN_NORMAL_FORM_H
#define COPSE_HORN_NORMAL_FORM_H

#include "horn/system.h"

/* An equivalent clause with the same atoms in the same order, or NULL if its constraint is plainly
 * false. It lives in the system's arena. */
horn_clause *clause_normalise(const horn_system *system, const horn_clause *clause);

/* The same predicates, without the clauses that no refutation can use. */
horn_system *system_normalise(const horn_system *system);

#endif
