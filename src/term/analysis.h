/* Sort analysis: the paper's Algorithms 1 and 2, which fill each sort's facts. */
#ifndef COPSE_TERM_ANALYSIS_H
#define COPSE_TERM_ANALYSIS_H

#include "term/sort.h"

typedef enum {
    SORTS_FINE,
    SORTS_NO_VALUE,    /* a datatype whose every value would be infinitely deep in itself */
    SORTS_MIXED_CYCLE, /* a datatype and a codatatype contain each other */
    SORTS_INDEX_CYCLE, /* a sort is reached from the index sort of an array that it contains */
    SORTS_INFINITE_THROUGH_ARRAY, /* a sort recurses through an array and has infinite trees */
} sorts_fault;

/* Analyses the sorts from id `first` on, whose constructors are all in place. After a fault the
 * caller takes those sorts back; `culprit` is a (co)datatype that shows it. */
sorts_fault sorts_analyse(store *store, uint32_t first, sort **culprit);

/* The facts of a sort without constructors. */
void sort_analyse_literals(sort *sort);

/* Brings all facts up to date after the `bound` of uninterpreted sorts was changed. Cannot fail
 * but by a stop; then it must be called again. */
void sorts_reanalyse(store *store);

/* A lower bound on the sort's size that holds however small its unbounded uninterpreted sorts are.
 * It is sort_size if there are none. */
uint64_t sort_least_size(budget *budget, const sort *sort);

/* How many finite and infinite trees have this constructor at the root. */
uint64_t constructor_finite_count(const symbol *constructor);
uint64_t constructor_infinite_count(const symbol *constructor);

/* Arithmetic that saturates at SORT_MANY. */
uint64_t count_add(uint64_t left, uint64_t right);
uint64_t count_multiply(uint64_t left, uint64_t right);
uint64_t count_power(uint64_t base, uint64_t exponent);

#endif
