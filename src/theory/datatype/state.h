/* The data of the theory of datatypes, for its own files. */
#ifndef COPSE_THEORY_DATATYPE_STATE_H
#define COPSE_THEORY_DATATYPE_STATE_H

#include "smt/classes.h"
#include "smt/egraph_access.h"
#include "theory/datatype/datatype.h"
#include "theory/datatype/rules.h"

/* The lemmas that a node gets once. */
typedef enum { NODE_IS_SPLIT, NODE_HAS_FIN_AXIOMS, NODE_LEMMA_KINDS } node_lemma;

typedef struct {
    enode *root;
    uint32_t next_field;
} path_step;

typedef struct {
    uint32_t nodes, noted, fin_atoms, infinite_sorts;
    bool has_narrowed;
} datatype_scope;

typedef struct {
    smt *core;
    store *store;
    arena *arena;
    VECTOR(datatype_scope) scopes;
    literal_vector clause;  /* a stack, since making nodes may lead to other splits */
    enode_vector arguments; /* likewise */
    VECTOR(enode_pair) premises;

    VECTOR(uint8_t) lemmas; /* by node id: a bit for each node_lemma */
    index_vector noted;     /* those bits, in the order of their setting */
    enode_vector fin_atoms; /* of the formulas, as opposed to those of lemmas */
    map only_infinite;      /* by sort id: the node for the paper's u_s */
    index_vector infinite_sorts;
    bool has_narrowed; /* in this scope */
    bool has_codata;   /* a node of a codatatype was made, if only in a scope that is gone */

    index_vector changed; /* the ids of nodes whose classes may have closed a cycle */
    index_vector visited; /* by node id: stamps */
    uint32_t stamp;
    VECTOR(path_step) path;
    uint64_t next_cycle_check;
} datatypes;

/* splits.c */
/* True the first time that a lemma of this kind is about this node. */
bool datatypes_note(datatypes *self, const enode *subject, node_lemma kind);
sat_literal datatypes_tester(datatypes *self, enode *subject, symbol *constructor);
void datatypes_split_eagerly(datatypes *self, enode *subject);
/* The member of a class to split: doing so again and again reuses the nodes of its fields. */
enode *datatypes_oldest_member(enode *root);

/* acyclic.c: reports a datatype value that contains itself. Unless `now`, it may look later. */
void datatypes_check_acyclic(datatypes *self, bool now);

/* finiteness.c */
sat_literal datatypes_fin_atom(datatypes *self, enode *subject);
/* Adds that the subject is finite or the only infinite tree of its sort. */
void datatypes_name_infinite(datatypes *self, enode *subject);

/* The final checks, each of which relies on those before it. False if one added lemmas. */
bool datatypes_check_finiteness(datatypes *self);
bool datatypes_check_bisimilar(datatypes *self);
bool datatypes_check_leaves(datatypes *self);

/* narrowing.c: asserts differences of fields that follow without decisions. */
void datatypes_narrow_differences(datatypes *self);

#endif
