/* Symbolic states: a partial tree for each of some constants, and differences that their variables
 * keep.
 *
 * States are interned, with their variables numbered in order of occurrence. So a state that is
 * reached along different paths is one object. Saving may forget things, and then the state stands
 * for more values than were reached, but never for fewer.
 */
#ifndef COPSE_REACH_STATE_H
#define COPSE_REACH_STATE_H

#include "reach/partial.h"

typedef struct symbolic_state symbolic_state;

struct symbolic_state {
    symbolic_state **neighbours[2]; /* by a typical stage, in each direction; NULL ends them */
    uint32_t width;                 /* the number of constants */
    uint32_t count;     /* of parts: one for each constant, then two for each difference */
    uint32_t layers[2]; /* the last that it was put in, from each end of the chain */
    uint32_t place;     /* in some array; to be trusted only if the array has it there */
    partial_tree *parts[];
};

typedef VECTOR(symbolic_state *) state_vector;

typedef struct {
    /* Forget the shape of a subtree that occurs several times, if its variables occur nowhere else.
     * A walk that has looked into a tree and put it back together then leaves no trace. */
    bool folds;
    bool has_folded;
} state_policy;

/* Pops `width` partial trees from the operands, and saves them as they are now bound, with the
 * space's differences. NULL if one of those is violated. Differences on other variables are
 * forgotten. */
symbolic_state *state_save(tree_space *space, uint32_t width, state_policy *policy);
void state_load_differences(tree_space *space, const symbolic_state *state);

bool state_is_value(const symbolic_state *state);
/* Whether the two, which are of the same constants, may have an instance in common. */
bool states_meet(tree_space *space, const symbolic_state *left, const symbolic_state *right);

#endif
