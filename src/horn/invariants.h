/* The least solution in an abstract domain, found by the ground solver.
 *
 * Every predicate starts empty. While a clause has an instance whose head lies outside, that point
 * is added. In the end each clause with a head has been proved, and the queries are tried.
 */
#ifndef COPSE_HORN_INVARIANTS_H
#define COPSE_HORN_INVARIANTS_H

#include "horn/regions.h"
#include "util/scheduler.h"

typedef struct invariants invariants;

/* `is_wanted_whole` if they are of use even where they do not rule the queries out. */
invariants *invariants_new(const horn_system *system, arena *arena, precision level,
                           bool is_wanted_whole);

/* Goes on where it was. An answer is a solution. */
turn_result invariants_run(invariants *search, uint64_t ticks, horn_solution *solution);

/* The rest is for whole invariants, after the run has retired. */

const region_union *invariants_of(const invariants *search, uint32_t predicate);

/* Without the parts that the others imply, as far as a short try shows. */
term *invariants_formula(invariants *search, uint32_t predicate);

measures *invariants_measures(invariants *search);

/* What the invariant says of an atom, with all that is known of the measures in it. */
term *invariants_at(invariants *search, const term *atom);

#endif
