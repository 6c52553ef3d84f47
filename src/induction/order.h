/* The lexicographic path order, by which equations are turned into rewrite rules.
 *
 * A function is above those that it calls, so unfolding goes down. Below the given functions come
 * unspecified ones, the measures, selectors, constructors, connectives, operators, and values.
 */
#ifndef COPSE_INDUCTION_ORDER_H
#define COPSE_INDUCTION_ORDER_H

#include "induction/vocabulary.h"

/* In all instances. */
bool is_always_greater(vocabulary *words, term *left, term *right);
/* With the variables read as constants just above the values. This order is total. */
bool is_greater(vocabulary *words, term *left, term *right);

#endif
