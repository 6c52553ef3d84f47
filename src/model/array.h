/* Array values. Like all values they are canonical: equal arrays are the same object.
 *
 * An array is a background element, and finitely many cells at which it holds another one. The
 * background is the element that it holds most often, and of several such the oldest; that matters
 * only over a finite index sort. An array value has neither a constructor nor a literal.
 */
#ifndef COPSE_MODEL_ARRAY_H
#define COPSE_MODEL_ARRAY_H

#include "model/value.h"

typedef struct {
    value *index, *element;
} array_cell;

typedef VECTOR(array_cell) cell_vector;

static inline bool value_is_array(const value *subject)
{
    return subject->sort->kind == SORT_ARRAY;
}

/* `elsewhere` is the element at all other indices. Of two cells at one index the last counts. */
value *value_array(value_pool *pool, sort *sort, value *elsewhere, const array_cell *cells,
                   uint32_t count);
/* These two take time logarithmic in the number of cells, until they cover half of the indices. */
value *value_array_store(value_pool *pool, value *array, value *index, value *element);
value *value_array_select(const value *array, const value *index);

value *value_array_background(const value *array);
/* Numbers come in rising order, and other indices by age. */
cell_vector value_array_cells(arena *arena, const value *array);

/* The meaning of an array operator. */
value *value_array_apply(value_pool *pool, const symbol *operation, value *const *args);

/* Replaces each literal of an array sort by `store` over `const`, which a script can say. */
term *spell_array_literals(store *store, term *root);

#endif
