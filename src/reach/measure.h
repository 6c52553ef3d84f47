/* Measures of states, and bounds on them at each cut of a chain.
 *
 * A measure counts something in the live trees, taken together: a constructor, the nodes of a sort,
 * the steps down one field, or the fields that hold a certain value. Many are guessed. Each stage
 * is solved from the most general state, which gives its rules; a rule changes a measure by a
 * constant, plus the measures of the variables that it drops, copies or makes up. The changes are
 * added up from both ends of the chain, where the measure is 0.
 */
#ifndef COPSE_REACH_MEASURE_H
#define COPSE_REACH_MEASURE_H

#include "reach/sorts.h"
#include "reach/state.h"

#define MEASURE_UNBOUNDED (INT64_C(1) << 60)

typedef struct {
    int64_t least, most; /* at most MEASURE_UNBOUNDED in size */
} measure_range;

typedef enum {
    MEASURE_CONSTRUCTOR,
    MEASURE_NODES,       /* of `sort` */
    MEASURE_INNER_NODES, /* of `sort` and `other`; of all sorts if these are NULL */
    MEASURE_SPINE,       /* the length of the path along a selector */
    MEASURE_VALUE,       /* the fields that hold a value of a flat sort */
} measure_kind;

typedef struct {
    measure_kind kind;
    const sort *sort, *other;
    const symbol *symbol;
    const partial_tree *value;
    /* By cut. What holds in every model, and what the stages before and after it imply alone. */
    measure_range *bounds, *implied[2];
} measure;

typedef VECTOR(measure) measure_vector;

/* The solutions of a stage: states of the constants that are live before it and then after it. */
typedef struct {
    bool are_known;
    uint32_t before; /* how many */
    state_vector rules;
} stage_rules;

measure_vector measures_guess(tree_space *space, sort_graph *sorts, const stage_rules *stages,
                              uint32_t length);

/* Sets the bounds. False if there are none, and so the chain has no model. */
bool measure_bound(measure *subject, sort_graph *sorts, const stage_rules *stages, uint32_t length);

/* Whether some instance of the state may lie within the bounds at this cut. */
bool measure_admits(const measure *subject, sort_graph *sorts, const symbolic_state *state,
                    uint32_t cut);

#endif
