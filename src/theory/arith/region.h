/* How far a number can rise from a model, without a change in the truth of what the formulas need.
 *
 * The region of a model is a polyhedron around it. Its points are models too, except on finitely
 * many hyperplanes where numbers meet that must differ, and where an integer is not whole. To keep
 * it linear, one factor of each product stays as it is, and so does all that other theories
 * compute. A linear problem has finitely many regions, so a search that goes from each to a better
 * one ends.
 */
#ifndef COPSE_THEORY_ARITH_REGION_H
#define COPSE_THEORY_ARITH_REGION_H

#include "model/model.h"
#include "util/rational.h"

typedef struct {
    bool is_unbounded; /* there are models with any large value */
    rational reached;  /* there are models with this value, or as close to it as one likes */
    rational relaxed;  /* the region's limit if its integers may be fractions */
} region_limits;

/* The model makes the formulas true, in which default values are spelt out. False if they, or the
 * objective, have a quantifier, a letrec or a recursive function. The numbers are in the arena. */
bool region_maximise(arena *arena, model *model, term_vector formulas, term *objective,
                     region_limits *limits);

#endif
