/* Makes a disjunction of cubes fit to be read, without a change of meaning.
 * The context is empty before and after each function. */
#ifndef COPSE_TREES_SHORTEN_H
#define COPSE_TREES_SHORTEN_H

#include "trees/cubes.h"

/* Takes from each cube what the disjunction does not need, and removes the cubes that the others
 * cover together. It stops improving once the budget's ticks pass the limit. With `stay_solved`
 * no variable becomes instantiable. */
void cubes_shorten(cube_set *set, bool stay_solved, uint64_t tick_limit);

/* Splits the free variables that are instantiable, which makes the cubes fully simplified. A cube
 * that would fall into very many cases stays as it is. */
void cubes_instantiate(cube_set *set);

#endif
