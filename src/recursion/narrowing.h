/* Lazy narrowing: a search for inputs that make a formula true.
 *
 * Only the holes that evaluation asks for are filled. When the formula turns out false, the search
 * goes back to the latest decision that this rests on. It is no decision procedure: that it finds
 * nothing proves nothing.
 */
#ifndef COPSE_RECURSION_NARROWING_H
#define COPSE_RECURSION_NARROWING_H

#include "recursion/machine.h"

typedef struct {
    uint32_t size;   /* recursive constructors in all inputs together */
    uint32_t depth;  /* recursive constructors on one path */
    uint32_t range;  /* integers lie within this of 0, or next to one that they are compared with */
    bool is_natural; /* leaves out the negative ones, on which many programs never end */
    uint64_t shuffle; /* a seed for the order of alternatives; 0 for the smallest first */
    int64_t fuel;     /* for the evaluation after one decision */
} input_bounds;

typedef enum {
    NARROWING_FOUND, /* the machine holds the input */
    NARROWING_EXHAUSTED,
    NARROWING_UNFINISHED,
} narrowing_result;

/* The machine has made no decision yet, and does not draw. */
narrowing_result narrowing_search(machine *machine, cell *formula, input_bounds bounds,
                                  uint64_t ticks);

/* Gives the unspecified symbols the values that they have in the machine. */
void machine_export(machine *machine, model *model);

#endif
