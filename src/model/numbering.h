/* Numbers for the trees of a sort, without listing them.
 *
 * A number is split into a constructor and a number for each field, and different numbers split
 * differently. Splitting again and again ends for a finite tree. For an infinite one it comes back
 * to numbers that it has seen, and only ever at codatatypes.
 */
#ifndef COPSE_MODEL_NUMBERING_H
#define COPSE_MODEL_NUMBERING_H

#include "term/term.h"
#include "util/map.h"

typedef enum { TREES_FINITE, TREES_INFINITE, TREES_ANY, TREES_DEFAULT } tree_kind;

typedef struct {
    sort *sort;
    tree_kind kind;
    uint64_t index;
} tree_number;

/* Set `arena` and leave the rest zero. */
typedef struct {
    arena *arena;
    map plans; /* by sort and kind */
    uint32_t searches;
    VECTOR(tree_number) fields; /* of the last split */
} numbering;

/* The same tree under a kind other than TREES_ANY. */
tree_number number_narrow(tree_number number);

/* The root of a tree of a sort with constructors; its fields are left in `fields`. The numbers
 * that go in and come out are narrowed. */
symbol *number_split(numbering *numbering, tree_number number);

#endif
