/* Finite trees with unknowns in them, and their unification, as a Prolog machine has them.
 *
 * A pattern is a cell whose unknowns are numbered, and stand for the entries of an environment.
 * Cells that are made after a mark go when the heap returns to it, and later bindings are undone.
 */
#ifndef COPSE_HORN_CELLS_H
#define COPSE_HORN_CELLS_H

#include "term/term.h"
#include "util/map.h"

typedef struct cell {
    term *label; /* a literal, or a term with the constructor at its root; NULL in an unknown */
    struct cell *binding;
    sort *sort;
    uint32_t place; /* of an unknown: in its environment, or among those that have a name */
    bool is_ground;
    struct cell *fields[];
} cell;

typedef VECTOR(cell *) cell_list;

/* Set the store and the arenas; the rest starts as zero. */
typedef struct {
    store *store;
    arena *lasting;
    arena *cells; /* nothing else is allocated here */
    cell_list trail;
    cell_list named;   /* the unknowns that cell_term has met */
    term_vector names; /* beside each of them */
    map constants;     /* by sort and place */
} cell_heap;

typedef struct {
    arena_mark cells;
    uint32_t trail;
} heap_mark;

heap_mark heap_save(const cell_heap *heap);
void heap_restore(cell_heap *heap, heap_mark mark);

static inline cell *cell_resolved(cell *subject)
{
    while (subject->binding)
        subject = subject->binding;
    return subject;
}

/* For a term of constructors, literals, and constants whose places are in the map. */
cell *pattern_new(arena *arena, term *shape, const map *places);

/* Empty entries of the environment become unknowns. */
cell *pattern_build(cell_heap *heap, cell *pattern, cell **environment);
bool pattern_unify(cell_heap *heap, cell *pattern, cell **environment, cell *subject);
/* False only if they cannot be unified. Binds nothing. */
bool pattern_may_match(const cell *pattern, cell *subject);

/* With a constant for each unknown. The same constants serve again after heap_forget_names. */
term *cell_term(cell_heap *heap, cell *subject);
void heap_forget_names(cell_heap *heap);
/* Binds the unknown that has this name. */
void heap_bind_name(cell_heap *heap, const term *name, term *value);

#endif
