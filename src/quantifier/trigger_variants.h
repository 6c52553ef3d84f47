/* From some terms of a quantifier to triggers that give each of its variables a value.
 *
 * A variable in a sum is solved for. One under a constructor is also reached by a selector, which
 * matches terms whose constructor is not known yet. One that the terms lack takes its bounds in
 * the body if it is a number, its sort's default, and each term of its sort.
 */
#ifndef COPSE_QUANTIFIER_TRIGGER_VARIANTS_H
#define COPSE_QUANTIFIER_TRIGGER_VARIANTS_H

#include "quantifier/triggers.h"
#include "theory/arith/linear.h"
#include "util/map.h"

/* Set the first three fields; the rest starts as zero. */
typedef struct {
    store *store;
    arena *arena;
    const universal *formula;
    trigger_vector triggers;
    map added;                   /* the best tier of each trigger, plus one */
    map stand_ins;               /* a variable for each term that is not matched as it stands */
    VECTOR(linear_form) borders; /* 0 where a comparison of the body only just holds */
    bool has_borders;
} trigger_builder;

/* The best of them is of this tier, or of a later one if the terms leave variables out. */
void trigger_add_variants(trigger_builder *builder, term_vector terms, trigger_tier tier);

#endif
