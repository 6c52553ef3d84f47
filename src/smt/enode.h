/* The nodes of the e-graph, as theories may read them. Only the e-graph writes them.
 *
 * A node is a label on argument nodes. Equal nodes form a class: a ring with one root. Nodes have
 * dense ids in the order of their making, and arguments are older than their parents, so a theory
 * keeps its own facts about nodes in vectors by id.
 */
#ifndef COPSE_SMT_ENODE_H
#define COPSE_SMT_ENODE_H

#include "sat/sat.h"
#include "term/term.h"

typedef struct enode enode;
typedef VECTOR(enode *) enode_vector;

typedef enum {
    ENODE_LEAF, /* stands for an ite or a formula; equal to no other by congruence */
    ENODE_LITERAL,
    ENODE_CONSTRUCT, /* also true and false */
    ENODE_SELECT,
    ENODE_APPLY, /* a constant, a function or an operator */
    ENODE_FIN,
} enode_kind;

typedef struct {
    enode *left, *right;
} enode_pair;

typedef struct parent_link {
    enode *parent;
    struct parent_link *next;
} parent_link;

/* Why two nodes are equal: two other nodes that are, or else one of the kinds below. */
typedef struct {
    uint32_t first, second; /* ids of nodes */
} merge_cause;

/* In `second`. The first has a true literal in `first`, which is SAT_TRUE for an axiom. */
#define CAUSE_LITERAL UINT32_MAX
#define CAUSE_CONGRUENCE (UINT32_MAX - 1)

struct enode {
    enode *root, *next;   /* its class, and the ring of members */
    enode *generator;     /* of a root: a member that is a constructor or a literal, if any */
    parent_link *parents; /* of this node and not of its class; newest first */
    sort *sort;
    union {
        symbol *symbol;
        term *literal;
        term *leaf; /* what a leaf stands for */
        const void *label;
    };
    uint32_t id, arity;
    uint8_t kind;          /* an enode_kind */
    bool is_value;         /* a finite tree written out */
    bool is_mentioned : 1; /* by a formula, and not only by the lemmas of datatypes */

    /* The rest is the core's own. */
    bool is_shared : 1, is_open : 1;
    bool is_relevant : 1, has_relevant_member : 1;
    unsigned sort_owner : 4, term_owner : 4; /* theory ids; 0 for none */
    uint32_t weight;                         /* of a root: the cost of moving the class */
    uint32_t attached;   /* of a root: the id of a member with a variable, or 0 */
    uint32_t atom_count; /* with the asserted differences */
    struct atom *atoms;
    enode *towards; /* its edge in the proof forest */
    merge_cause cause;

    enode *args[];
};

/* Two classes became one. Merges are told in order, so `root` may have been absorbed since. */
typedef struct {
    enode *root, *absorbed; /* the roots of the two classes just before */
    enode *first;           /* the absorbed members are first, first->next, ..., absorbed */
} class_merge;

/* Loops over the members of a node's class, that node first. */
#define CLASS_EACH(member, start)              \
    for (enode * (member) = (start); (member); \
         (member) = (member)->next == (start) ? NULL : (member)->next)

#endif
