/* One solved basic formula that grows and shrinks: the paper's solveBasic, on a trail.
 *
 * The formula is a graph. A node is a hole, which no equation defines, or a constructor on further
 * nodes, or it has been made equal to another tree. A subtree without holes may be a canonical
 * value instead of nodes. Only holes carry fin. Cycles are allowed, except through a datatype or
 * below a fin. Changes are trailed, so an inner formula extends the outer one (rules 12 and 13)
 * and is taken back without a copy.
 */
#ifndef COPSE_TREES_WORKSPACE_H
#define COPSE_TREES_WORKSPACE_H

#include "model/value.h"
#include "util/map.h"

/* Twice the index of a node, or twice the id of a value plus one. */
typedef uint32_t tree;
typedef VECTOR(tree) tree_vector;

#define NO_TREE UINT32_MAX

typedef struct {
    tree parent;         /* itself, unless it was made equal to another tree */
    tree fields;         /* the first of consecutive nodes */
    symbol *constructor; /* NULL for a hole; never one without fields */
    sort *sort;
    bool finite;
    uint32_t note;    /* a walk's own, while `stamp` is that walk's */
    uint64_t stamp;   /* from workspace_new_stamp */
    uint64_t visible; /* the stamp of the last walk that reached it from a free variable */
} tree_node;

typedef enum {
    CHANGE_BOUND,    /* a hole was made equal to another tree */
    CHANGE_EXPANDED, /* a hole was given a constructor, with new holes as fields */
    CHANGE_FINITE,   /* a hole was given fin */
    CHANGE_MERGED,   /* a constructor was made equal to another, which constrains no hole */
} change_kind;

typedef struct {
    tree node;
    change_kind kind;
} tree_change;

typedef struct {
    store *store;
    budget *budget;
    arena *arena;   /* for what lasts as long as the workspace */
    arena *scratch; /* used like a stack */
    value_pool *pool;
    value_vector values;   /* by id, for those that have been trees */
    value_vector fields;   /* room for those of a value that is being made */
    term_vector variables; /* what each of the first nodes stands for */
    map variable_nodes;
    VECTOR(tree_node) nodes;
    VECTOR(tree_change) trail;
    tree_vector must_be_finite, must_be_acyclic; /* left for solve_basic */
    tree first_inner;                            /* nodes from here on are the latest basic's own */
    uint64_t stamp;
} workspace;

typedef struct {
    uint32_t nodes, trail;
} workspace_mark;

/* Values are made in the pool. */
workspace *workspace_new(arena *arena, struct arena *scratch, store *store, value_pool *pool);

/* The node that stands for a term. New ones can be made only while the formula is empty. */
tree workspace_variable(workspace *space, term *name);
tree workspace_hole(workspace *space, sort *sort);

/* These add a conjunct, and return false if they see a contradiction; then the caller must undo.
 * A series of them ends with solve_basic, which applies the rules for fin and for datatypes. */
bool workspace_equate(workspace *space, tree left, tree right);
bool workspace_construct(workspace *space, tree subject, symbol *constructor);
void workspace_require_finite(workspace *space, tree subject);
bool solve_basic(workspace *space);

/* Makes a constructor node an alias of a tree that is known to be equal to it. */
void workspace_merge(workspace *space, tree node, tree equal);

void workspace_undo(workspace *space, workspace_mark mark);
/* Whether the formula says more than it did at the mark. */
bool workspace_is_stronger(const workspace *space, workspace_mark mark);

static inline workspace_mark workspace_save(const workspace *space)
{
    return (workspace_mark){space->nodes.size, space->trail.size};
}

static inline uint64_t workspace_new_stamp(workspace *space)
{
    return ++space->stamp;
}

static inline bool tree_is_ground(tree subject)
{
    return subject & 1;
}

static inline tree tree_at(uint32_t index)
{
    return index << 1;
}

static inline uint32_t tree_index(tree subject)
{
    return subject >> 1;
}

static inline tree_node *node_of(const workspace *space, tree subject)
{
    return &space->nodes.at[tree_index(subject)];
}

static inline value *value_of(const workspace *space, tree ground)
{
    return space->values.at[tree_index(ground)];
}

static inline tree tree_of_value(workspace *space, value *ground)
{
    VECTOR_EXTEND(space->arena, space->values, (size_t)ground->id + 1);
    space->values.at[ground->id] = ground;
    return tree_at(ground->id) | 1;
}

/* The representative of the trees that were made equal to this one. The functions below expect
 * representatives. */
static inline tree tree_find(const workspace *space, tree subject)
{
    while (!tree_is_ground(subject) && node_of(space, subject)->parent != subject)
        subject = node_of(space, subject)->parent;
    return subject;
}

static inline bool tree_is_hole(const workspace *space, tree subject)
{
    return !tree_is_ground(subject) && !node_of(space, subject)->constructor;
}

/* NULL for a hole or a literal. */
static inline symbol *tree_constructor(const workspace *space, tree subject)
{
    return tree_is_ground(subject) ? value_of(space, subject)->constructor
                                   : node_of(space, subject)->constructor;
}

/* How many fields a node has. */
static inline uint32_t node_arity(const workspace *space, tree node)
{
    const symbol *constructor = node_of(space, node)->constructor;
    return constructor ? constructor->arity : 0;
}

/* Returns a representative. */
static inline tree tree_field(workspace *space, tree subject, uint32_t index)
{
    if (tree_is_ground(subject))
        return tree_of_value(space, value_of(space, subject)->fields[index]);
    return tree_find(space, node_of(space, subject)->fields + tree_at(index));
}

#endif
