/* The e-graph: classes of equal nodes, closed under congruence and the rules of constructors.
 *
 * Two constructors in a class clash or have equal fields. A selector on a class with its
 * constructor is that field; otherwise it is a function like any other. Each atom is an equation
 * between two nodes and a variable of the SAT core; a Bool node is tied to the atom that equates
 * it with true.
 *
 * Nodes and atoms last until their scope is popped. What depends on the classes (merges,
 * signatures, weights) goes on one trail, which serves decisions and scopes alike. What is made
 * under decisions is entered into the classes from a backlog, again after each backtrack.
 */
#ifndef COPSE_SMT_EGRAPH_H
#define COPSE_SMT_EGRAPH_H

#include "sat/backlog.h"
#include "sat/theory.h"
#include "smt/lemma.h"
#include "smt/signatures.h"
#include "util/map.h"

/* The source of the e-graph's implications; theories have their ids. */
enum { SOURCE_EGRAPH = 0 };

typedef struct atom {
    enode *sides[2];
    struct atom *next[2]; /* in each side's list */
    sat_literal literal;
    /* If the e-graph made it false: the ids of the clashing generators of its sides, with SAT_FALSE
     * as premise. Or one side is the constant `because[1]`, the other differs from `because[0]` by
     * the premise, and those two are equal. */
    sat_literal premise;
    uint32_t because[2];
} atom;

/* Nodes that differ, because the literal is true. */
typedef struct {
    enode *sides[2];
    sat_literal premise;
} difference;

/* Nodes that one node was asserted to differ from. There may be hundreds, so they lie in runs. */
typedef struct different_nodes {
    struct different_nodes *older;
    uint32_t count, room;
    enode *at[];
} different_nodes;

/* A merge that is due, or an edge of the proof forest. */
typedef struct {
    enode *left, *right;
    merge_cause cause;
} equation;

typedef struct {
    uint32_t on_path, explained;
} enode_stamps;

/* The parts of a lemma of the e-graph's own rule. */
typedef struct {
    sat_literal literals[2];
    enode_pair equal[2];
    uint32_t count, equal_count;
} egraph_inference;

typedef enum { UNDO_NODE, UNDO_ATOM, UNDO_ATTACH, UNDO_SIGNATURE, UNDO_MERGE } egraph_change_kind;
enum { BROUGHT_GENERATOR = 1, BROUGHT_ATTACHED = 2 };

typedef struct {
    uint8_t kind;    /* an egraph_change_kind */
    uint8_t brought; /* what a merge gave the root */
    uint32_t subject;
    uint32_t data[2]; /* a hash, or the ends of a proof edge; all nodes are given by id */
} egraph_change;

typedef struct {
    uint32_t changes, assignments, nodes, axioms, differences;
    arena_mark memory;
} egraph_mark;

typedef struct {
    arena *arena;
    arena memory; /* of nodes and atoms; restored with scopes */
    sat *sat;
    enode_vector nodes;
    enode *true_node, *false_node;
    VECTOR(atom *) atoms; /* by variable; NULL for other variables */
    map atom_by_sides;
    VECTOR(enode_pair) differences;      /* asserted ones, which have no atom */
    VECTOR(different_nodes *) different; /* the same, by the id of either side */
    signature_table signatures;
    table late_nodes; /* those made under decisions, by their very arguments */

    VECTOR(egraph_change) changes; /* not kept without a decision or a scope to undo */
    index_vector level_starts;
    uint32_t scopes;
    uint32_t assignments; /* how much of the SAT trail has been read */
    backlog backlog;
    VECTOR(equation) pending;
    VECTOR(atom *) new_atoms; /* whose sides may be equal or clash already */
    enode_vector put_off;     /* nodes with many atoms, which are due for an update */
    egraph_inference conflict;

    /* News for the theories, which the reader empties. */
    bool logs_merges;
    VECTOR(class_merge) merges;
    VECTOR(enode_pair) attached_merges;

    VECTOR(enode_pair) to_explain;
    VECTOR(enode_stamps) stamps; /* by id, from the first explanation on */
    uint32_t path_stamp, explanation;
    map chain_uses; /* by pair_key */
    VECTOR(uint64_t) wanted_chains;

    /* In the checked build: the edges of the last explanation, and the asserted equations. */
    VECTOR(equation) proof;
    VECTOR(enode_pair) axioms;
    map is_axiom; /* by pair_key */
} egraph;

/* The arena is the SAT core's. The e-graph must not move. */
void egraph_init(egraph *graph, arena *arena, const store *store, sat *sat);

/* The node for this key, or one that is congruent to it without decisions. */
enode *egraph_node(egraph *graph, enode_key key, sort *sort);
/* A node that is congruent to the key now, or NULL. */
enode *egraph_find(const egraph *graph, enode_key key);
/* The literal that says that the nodes are equal; a constant if that is known to be settled. */
sat_literal egraph_equality(egraph *graph, enode *left, enode *right);
void egraph_assert_equal(egraph *graph, enode *left, enode *right);
/* Without decisions, for two classes without generators. Costs no variable. */
void egraph_assert_different(egraph *graph, enode *left, enode *right);
/* Notes that the node has a theory variable. */
void egraph_attach(egraph *graph, enode *node);
/* Enters into the classes what was made under decisions that have been taken back. */
void egraph_catch_up(egraph *graph);

/* Keeps a signature for the node and gives NULL, or gives another node that has it. */
enode *egraph_enter_signature(egraph *graph, enode *subject);
uint32_t egraph_hash_arguments(const enode *subject);
atom *egraph_atom_between(const egraph *graph, const enode *left, const enode *right);

static inline bool egraph_has_decisions(const egraph *graph)
{
    return graph->level_starts.size > 0;
}

/* A generator that the node is known to equal whatever is decided, or NULL. */
static inline enode *egraph_fixed_generator(const egraph *graph, enode *node)
{
    if (!egraph_has_decisions(graph))
        return node->root->generator;
    return node->kind == ENODE_CONSTRUCT || node->kind == ENODE_LITERAL ? node : NULL;
}

/* Whether two generators differ at the root. */
static inline bool generators_clash(const enode *left, const enode *right)
{
    return left && right && left->label != right->label;
}

/* NULL if there is none. */
static inline atom *egraph_atom_of(const egraph *graph, sat_literal literal)
{
    return sat_variable(literal) < graph->atoms.size ? graph->atoms.at[sat_variable(literal)]
                                                     : NULL;
}

static inline const different_nodes *egraph_different_from(const egraph *graph, const enode *node)
{
    return node->id < graph->different.size ? graph->different.at[node->id] : NULL;
}

/* Of an atom that is false. */
static inline difference difference_of(const atom *denied)
{
    return (difference){{denied->sides[0], denied->sides[1]}, sat_not(denied->literal)};
}

static inline uint64_t pair_key(const enode *left, const enode *right)
{
    return left->id < right->id ? map_pair(left->id, right->id) : map_pair(right->id, left->id);
}

static inline void egraph_record(egraph *graph, egraph_change change)
{
    if (graph->level_starts.size || graph->scopes)
        VECTOR_PUSH(graph->arena, graph->changes, change);
}

/* undo.c. A restore follows the SAT core's pop. */
void egraph_open_level(egraph *graph);
void egraph_backtrack(egraph *graph, uint32_t level);
egraph_mark egraph_save(egraph *graph);
void egraph_restore(egraph *graph, egraph_mark mark);

/* merge.c: reads the trail and closes the classes. False on a conflict, which is in `conflict`. */
bool egraph_propagate(egraph *graph);
/* Queues what follows if this selector node's argument has its constructor. */
void egraph_project(egraph *graph, enode *selection);

static inline bool egraph_has_work(const egraph *graph)
{
    return graph->pending.size || graph->new_atoms.size || backlog_is_due(&graph->backlog);
}

/* explain.c: why the e-graph implied this literal. */
egraph_inference egraph_reason(const egraph *graph, const atom *about, sat_literal implied);
/* Appends the true literals that make the pairs equal. Unless `is_conflict`, they are no younger
 * than those equalities. */
void egraph_explain(egraph *graph, const enode_pair *pairs, uint32_t count, bool is_conflict,
                    literal_vector *reason);

/* transitivity.c: a true atom that spans the next two edges of the proof forest, or NULL. */
const atom *egraph_chain_from(egraph *graph, enode *start);

#endif
