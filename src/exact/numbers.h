/* Quantifier elimination for linear arithmetic: the ground solver finds a model that the result
 * does not cover yet, and its projection joins the result, until there is none (Monniaux). */
#ifndef COPSE_EXACT_NUMBERS_H
#define COPSE_EXACT_NUMBERS_H

#include "term/term.h"

/* A formula without the constants, which are numbers or truth values, that holds exactly when the
 * given one does for some of their values. That one has no quantifier and no recursive function.
 * NULL if a constant stands under anything but linear arithmetic and connectives. */
term *eliminate_numbers(store *store, term *formula, term_vector constants);

#endif
