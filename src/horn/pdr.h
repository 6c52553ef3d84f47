/* Property-directed reachability for any number of body atoms, as in Spacer (Komuravelli, Gurfinkel
 * and Chaki), on the numeric abstraction of a system.
 *
 * An obligation is a cube of states that would lead to a query. It is either blocked by a lemma or
 * shown to be reachable, through obligations for the body of a rule, made by model-based
 * projection.
 */
#ifndef COPSE_HORN_PDR_H
#define COPSE_HORN_PDR_H

#include "horn/frames.h"

typedef struct pdr pdr;

/* The invariants are whole, and of the same system. */
pdr *pdr_new(const horn_system *system, invariants *known, arena *arena);

/* Goes on where it was. An answer is a solution. It retires if the abstraction has a refutation. */
turn_result pdr_run(pdr *search, uint64_t ticks, horn_solution *solution);

/* That refutation, or NULL. */
const reach_fact *pdr_refutation(const pdr *search);

#endif
