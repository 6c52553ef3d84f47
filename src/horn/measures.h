/* Functions from the values of datatypes to integers, so that arithmetic can speak of trees.
 *
 * The ground solver takes them as unspecified. It is told their definitions one level deep, and
 * two facts that follow by induction: a count is never negative, and the size of a unary number
 * says which one it is.
 */
#ifndef COPSE_HORN_MEASURES_H
#define COPSE_HORN_MEASURES_H

#include "horn/system.h"
#include "term/walk.h"

typedef enum {
    MEASURE_SIZE,   /* the constructors with fields, in the sort's own recursion */
    MEASURE_SUM,    /* of the integers in it, and of the sizes of other trees in it */
    MEASURE_HEIGHT, /* only for sorts that branch */
    MEASURE_TAG,    /* the place of the constructor at the root */
} measure_kind;

/* Set the store and the arena; the rest starts as zero. */
typedef struct {
    store *store;
    arena *arena;
    map by_sort, by_symbol;
    helper_list functions;
} measures;

/* The measure of a term, pushed through its constructors. NULL if it is the same for all. */
term *measure_of(measures *known, measure_kind kind, term *tree);

/* Puts the atom's arguments into a term over its predicate's parameters, and pushes measures in. */
rewriter measures_at_atom(measures *known, const horn_system *system, arena *arena,
                          const term *atom);

/* Whether two values with the same size and tag are the same. */
bool measures_identify(const sort *sort);

/* What is known of the measures that occur in the terms. */
term *measure_facts(measures *known, term_vector terms);

#endif
