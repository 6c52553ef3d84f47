/* The abstract domain for one predicate: a union of regions that only ever grow.
 *
 * The values of a few keys say which region a point lies in. A region keeps what has been true of
 * all its points: the affine equations between the predicate's numbers (Karr), a bound from a fixed
 * list for their sums and differences, and those of a fixed list of formulas. So it can grow only
 * finitely often. All terms are over the predicate's parameters.
 */
#ifndef COPSE_HORN_REGIONS_H
#define COPSE_HORN_REGIONS_H

#include "horn/templates.h"
#include "model/model.h"
#include "term/walk.h"

typedef struct region region;

/* Set the store, the arena and the templates; the rest starts as zero, which is the empty set. */
typedef struct {
    store *store;
    arena *arena;
    templates templates;
    VECTOR(region *) regions;
    bool is_everything;
} region_union;

/* Adds the point that an atom has in a model. `at_atom` puts in the atom's arguments. */
void regions_add_point(region_union *set, model *model, rewriter *at_atom);

term *regions_formula(const region_union *set);

/* The comparisons of numbers that every region has. */
term_vector regions_common_bounds(const region_union *set, arena *arena);

/* The union as a disjunction, with a conjunction for each region. */
term_vector regions_cases(const region_union *set, arena *arena);

#endif
