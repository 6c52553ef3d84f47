/* Solved basic formulas whose bound variables are all reachable, in canonical form.
 *
 * A basic is the smallest graph for what the workspace said about some variables, written as
 * words. First come the roots, each a variable and a reference, in the order of the variables; a
 * variable of which nothing is said has none. Then come the nodes, each a label and, after a
 * constructor, a reference for each field. A reference is a ground tree, or twice the offset of a
 * node. Basics are interned: the same graph is the same object.
 */
#ifndef COPSE_TREES_BASIC_H
#define COPSE_TREES_BASIC_H

#include "trees/workspace.h"
#include "util/table.h"

typedef struct {
    uint32_t id; /* dense; 0 is the basic without roots, which is true */
    uint32_t root_count;
    uint32_t size;
    uint32_t words[];
} basic;

typedef VECTOR(const basic *) basic_vector;

enum { LABEL_HOLE, LABEL_FINITE_HOLE, LABEL_CONSTRUCTOR /* plus the id of the symbol */ };

typedef enum { TRUTH_OPEN, TRUTH_FALSE, TRUTH_TRUE } truth;

typedef struct {
    workspace *space;
    VECTOR(table) interned; /* by first variable, so that those in use stay in the cache */
    uint32_t count;
    const basic *true_basic;
    index_vector words; /* of the basic that is being written */
    tree_vector images; /* by offset, the tree that each node matched in the last basic_assume */
} basic_table;

basic_table *basic_table_new(workspace *space);

/* What the workspace says about these nodes, with all others existentially quantified. */
const basic *basic_capture(basic_table *basics, const tree_vector *variables);

/* Adds the basic to the workspace. After false the caller must undo. */
bool basic_assume(basic_table *basics, const basic *conjunct);
/* The same for one of a series, which the caller ends with solve_basic. */
bool basic_add(basic_table *basics, const basic *conjunct);

/* Whether the workspace contradicts the basic, or implies it by its equations alone. */
truth basic_test(basic_table *basics, const basic *conjunct);

/* The basic with a new hole, which may carry fin, in place of the reference or the node at this
 * offset. NULL unless that is a weaker formula. The workspace must be empty. */
const basic *basic_cut(basic_table *basics, const basic *whole, uint32_t offset, bool finite);

/* Those that have a root. */
tree_vector basic_variables(arena *arena, const basic *subject);

static inline tree basic_variable(const basic *subject, uint32_t root)
{
    return subject->words[(size_t)2 * root];
}

static inline tree basic_root(const basic *subject, uint32_t root)
{
    return subject->words[(size_t)2 * root + 1];
}

/* Whether it gives each of so many variables a value; then it is implied by no other basic. */
static inline bool basic_is_point(const basic *subject, uint32_t variable_count)
{
    return subject->root_count == variable_count && subject->size == 2 * variable_count;
}

/* NULL for a hole. */
static inline symbol *label_constructor(const workspace *space, uint32_t label)
{
    return label < LABEL_CONSTRUCTOR ? NULL : space->store->symbols.at[label - LABEL_CONSTRUCTOR];
}

#endif
