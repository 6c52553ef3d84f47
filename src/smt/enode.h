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

struct enode {
    enode *root, *next;   /* its class, and the ring of members */
    enode *generator;     /* of a root: a member that is a constructor or a literal, if any */
    parent_link *parents; /* of this node and not of its class; newest first */
    sort *sort;
    union {
        symbol *symbol;
        term *literal;
        const void *label;
    };
    uint32_t id, arity;
    uint8_t kind;  /* an enode_kind */
    bool is_value; /* a finite tree written out */
    enode *args[];
};

/* Loops over the members of a node's class, that node first. */
#define CLASS_EACH(member, start)         \
    for (enode *member = (start); member; \
         (member) = (member)->next == (start) ? NULL : (member)->next)

#endif
