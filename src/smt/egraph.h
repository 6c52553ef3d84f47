/* The e-graph: classes of equal nodes, closed under congruence and the rules of constructors.
 *
 * Two constructors in a class clash or have equal fields. A selector on a class with its
 * constructor is that field; otherwise it is a function like any other. Each atom is an equation
 * between two nodes and a variable of the SAT core; a Bool node is tied to the atom that equates
 * it with true. Nodes and atoms are made only when no decision stands. All changes go on one
 * trail, which serves decisions and scopes alike.
 */
#ifndef COPSE_SMT_EGRAPH_H
#define COPSE_SMT_EGRAPH_H

#include "sat/theory.h"
#include "term/term.h"
#include "util/map.h"

typedef struct node node;
typedef VECTOR(node *) node_vector;

typedef enum {
    NODE_LEAF, /* stands for an ite or a formula; equal to no other by congruence */
    NODE_LITERAL,
    NODE_CONSTRUCT,
    NODE_SELECT,
    NODE_APPLY,
    NODE_FIN,
} node_kind;

/* Why two nodes are equal. */
typedef struct cause {
    enum { BY_LITERAL, BY_CONGRUENCE, BY_EQUALITY } kind;
    sat_literal literal; /* true; SAT_TRUE for an axiom */
    node *left, *right;  /* applications with equal arguments, or else two equal nodes */
} cause;

typedef struct atom {
    node *sides[2];
    struct atom *next[2]; /* in each side's list */
    sat_literal literal;
    /* If the e-graph implied its value: a true literal, and two pairs of equal nodes. */
    sat_literal premise;
    node *equal[4];
} atom;

/* Nodes that differ, because the literal is true. */
typedef struct {
    node *sides[2];
    sat_literal premise;
} difference;

/* Nodes that one node was asserted to differ from. There may be hundreds, so they lie in runs. */
typedef struct opponents {
    struct opponents *older;
    uint32_t count, room;
    node *at[];
} opponents;

typedef struct parent_link {
    node *parent;
    struct parent_link *next;
} parent_link;

struct node {
    node *root, *next; /* its class, and the ring of members */
    node *generator;   /* of a root: a member that is a constructor or a literal */
    parent_link *parents;
    atom *atoms;
    opponents *opponents;
    uint32_t id, arity;
    uint32_t weight;     /* of a root: the cost of moving the class */
    uint32_t atom_count; /* with the opponents */
    uint8_t kind;
    bool is_value;     /* a finite tree written out */
    bool is_mentioned; /* by the user's formulas, and not only by lemmas */
    uint8_t lemmas;    /* the kinds that were added for it */
    sort *sort;
    union {
        symbol *symbol;
        term *literal;
        const void *label;
    };

    node *towards; /* its edge in the proof forest */
    cause cause;
    uint64_t on_path, explained, visited; /* stamps */
    node *args[];
};

typedef struct {
    node *left, *right;
    cause cause;
} equation;

typedef struct {
    enum { UNDO_NODE, UNDO_ATOM, UNDO_DIFFERENCE, UNDO_SIGNATURE, UNDO_MERGE } kind;
    uint32_t number; /* a hash, a variable, or whether the merge brought a generator */
    node *subject, *edge[2];
} change;

typedef struct {
    uint32_t changes, assignments;
    arena_mark memory;
} egraph_mark;

typedef struct {
    node *root;
    uint32_t next_field;
} path_step;

typedef struct {
    arena *arena;
    arena memory; /* of nodes and atoms; restored with scopes */
    sat *sat;
    node_vector nodes;
    node *true_node, *false_node;
    VECTOR(atom *) atoms; /* by variable; NULL for other variables */
    map atom_by_sides;
    VECTOR(difference) differences; /* asserted ones, which have no atom */
    table signatures; /* has an entry for each signature, beside stale ones that do no harm */

    VECTOR(change) changes;
    index_vector level_starts;
    uint32_t assignments; /* how much of the SAT trail has been read */
    VECTOR(equation) pending;
    node_vector put_off; /* nodes with many atoms, which are due for an update */

    literal_vector *conflict; /* where the running propagation reports to */
    node_vector to_explain;   /* in pairs */
    uint64_t stamp, explanation;
    map chain_uses; /* by node_pair */
    VECTOR(uint64_t) wanted_shortcuts;

    index_vector changed; /* the ids of nodes whose classes may have closed a cycle */
    VECTOR(path_step) path;
    uint64_t next_cycle_check;
} egraph;

/* The arena is the SAT core's. The e-graph must not move. */
void egraph_init(egraph *graph, arena *arena, const store *store, sat *sat);

/* The node for a label on these arguments; one that is congruent to it, if there is one. */
node *egraph_node(egraph *graph, node_kind kind, sort *sort, const void *label, node *const *args,
                  uint32_t arity);
/* The literal that says that the nodes are equal; a constant if that is settled. */
sat_literal egraph_equality(egraph *graph, node *left, node *right);
void egraph_assert_equal(egraph *graph, node *left, node *right);
/* Costs no variable, unless a side has a generator. Not for Bool. */
void egraph_assert_different(egraph *graph, node *left, node *right);

/* Whether two generators differ at the root. */
static inline bool generators_clash(const node *left, const node *right)
{
    return left && right && left->label != right->label;
}

/* NULL if there is none. */
static inline atom *egraph_atom_of(const egraph *graph, sat_literal literal)
{
    return sat_variable(literal) < graph->atoms.size ? graph->atoms.at[sat_variable(literal)]
                                                     : NULL;
}

/* Of an atom that is false. */
static inline difference difference_of(const atom *denied)
{
    return (difference){{denied->sides[0], denied->sides[1]}, sat_not(denied->literal)};
}

static inline uint64_t node_pair(const node *left, const node *right)
{
    return left->id < right->id ? map_pair(left->id, right->id) : map_pair(right->id, left->id);
}

atom *egraph_atom_between(const egraph *graph, const node *left, const node *right);

/* Keeps a signature for the node and gives NULL, or gives another node that has it. */
node *egraph_enter_signature(egraph *graph, node *subject);

void egraph_open_level(egraph *graph);
void egraph_backtrack(egraph *graph, uint32_t level);
egraph_mark egraph_save(const egraph *graph);
void egraph_restore(egraph *graph, egraph_mark mark);

/* merge.c: reads the trail and closes the classes. False on a conflict. */
bool egraph_propagate(egraph *graph, literal_vector *conflict);
/* Queues what follows if this selector node's argument has its constructor. */
void egraph_project(egraph *graph, node *selection);

/* explain.c: the true literals that make equal nodes equal. Within one explanation, which
 * egraph_begin_explanation starts, no step is given twice. */
void egraph_begin_explanation(egraph *graph);
void egraph_explain(egraph *graph, node *left, node *right, literal_vector *reason);
void egraph_explain_atom(egraph *graph, const atom *implied, literal_vector *reason);

/* shortcuts.c: a true atom that spans the next two edges of the proof forest, or NULL. Only a
 * conflict may use it, since it may be younger than the atom that is being explained. */
const atom *egraph_shortcut_from(egraph *graph, node *start);
/* Makes the atoms that were often missed, after taking back all decisions. */
void egraph_add_shortcuts(egraph *graph);

/* acyclic.c: false if a datatype value contains itself. Unless `now`, it may look later. */
bool egraph_check_acyclic(egraph *graph, bool now, literal_vector *conflict);

#endif
