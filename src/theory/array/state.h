/* The array theory's state, shared by its files.
 *
 * It works in two ways. During the search it instantiates axioms for what becomes relevant, as far
 * as an allowance goes. At a final check it looks at the graph whose vertices are the classes of
 * arrays and whose edges are the relevant stores; that alone makes it complete. Two arrays are
 * weakly equal at an index if a path joins them that has no store at that index. Then they hold the
 * same element there.
 */
#ifndef COPSE_THEORY_ARRAY_STATE_H
#define COPSE_THEORY_ARRAY_STATE_H

#include "smt/core.h"
#include "theory/array/rules.h"

typedef struct array_vertex array_vertex;
typedef struct array_component array_component;

typedef struct {
    enode *store;
    array_vertex *ends[2]; /* of the store itself, and of the array that it writes to */
    enode *held[2];        /* what each end holds at the store's index; NULL for the background */
} array_edge;

struct array_vertex {
    uint32_t id;
    enode *root;
    enode *constant; /* a relevant constant array in the class, if any */
    enode_vector reads;
    VECTOR(array_edge *) edges;
    array_component *component;
    array_edge *tree_edge; /* towards the component's first vertex; NULL for that one */
    uint32_t depth;        /* the number of such edges on the way */
    uint64_t fingerprint;
    value *value; /* while a model is built */
};

/* Arrays that stores connect. They differ at finitely many indices, and so share a background. */
struct array_component {
    /* Each after the other end of its tree edge. The first has a constant array, if any has. */
    VECTOR(array_vertex *) vertices;
    enode *background;  /* NULL if it is free */
    enode_vector cells; /* reads that tell what the first vertex holds, one for each index */
};

/* The classes at the last final check. */
typedef struct {
    arena memory;
    VECTOR(array_vertex *) vertices;
    map by_root;
    VECTOR(array_edge *) edges;
    VECTOR(array_component *) components;
    enode_vector reads, constants;
    bool has_no_model; /* only a finite uninterpreted sort would give one */
} array_graph;

/* A lemma in the making: see rules.h. */
typedef struct {
    enode *index;
    enode_vector nodes;
    VECTOR(enode_pair) pairs;
    VECTOR(sat_literal) literals;
} array_walk;

/* What has been done once and for all, until the scope is popped. Each has a pair of ids as key. */
typedef enum {
    MEMO_READ,           /* a store or constant array, and an index: the read that it leads to */
    MEMO_EXTENSIONALITY, /* two arrays: their certificate */
    MEMO_BACKGROUND,     /* an array and 0: the constant that names its background */
    MEMO_COVERED,        /* a sort and 0: its constant arrays are read at every index */
    MEMO_KINDS,
} memo_kind;

typedef struct {
    memo_kind kind;
    uint64_t key;
} memo_entry;

typedef struct {
    uint32_t nodes, foreign_nodes, memos;
    int64_t allowance;
} array_scope;

typedef struct {
    smt *core;
    theory_id id;
    arena *arena;
    budget *budget;
    enode_vector nodes;     /* arrays and reads */
    uint32_t foreign_nodes; /* those of them that it has not made itself */
    map memos[MEMO_KINDS];
    VECTOR(memo_entry) memo_log;
    VECTOR(array_scope) scopes;
    int64_t allowance;             /* what instantiation during the search may still spend */
    uint32_t own_making;           /* above 0 while the nodes that turn up are for its own lemmas */
    enode_vector readers, writers; /* the buffers of axioms.c */
    array_walk walk;
    array_graph graph;
    struct {
        uint64_t instances, paths, extensionality, final_checks;
    } counts;
} arrays;

static inline bool enode_applies(const enode *node, operator_kind operation)
{
    return node->kind == ENODE_APPLY && node->symbol->kind == SYMBOL_OPERATOR &&
           node->symbol->operation == operation;
}

/* theory.c */
void *memo_get(const arrays *self, memo_kind kind, uint32_t first, uint32_t second);
void memo_put(arrays *self, memo_kind kind, uint32_t first, uint32_t second, void *result);

/* walk.c. Each step but the first starts at the node where the last one ended. */
void walk_from_read(arrays *self, enode *read, enode *index);
void walk_from(arrays *self, enode *start);
void walk_to_equal(arrays *self, enode *node);
/* To a node that is an argument of the last one, or the other way round. */
void walk_to_neighbour(arrays *self, enode *node);
/* From the class at one end of the store to the other end. */
void walk_over_store(arrays *self, enode *store, bool downwards);
void walk_over_edge(arrays *self, const array_edge *edge, const array_vertex *from);
void walk_to_read(arrays *self, enode *read);
/* Along tree edges to the component's constant array, and on to its element. */
void walk_to_background(arrays *self, const array_vertex *from);
/* Adds the equation of the walk's two ends to its literals. */
void walk_conclude(arrays *self);
lemma walk_lemma(arrays *self, const lemma_rule *rule, walk_certificate *certificate);

/* axioms.c */
void axioms_on_new_node(arrays *self);
void axioms_on_failed_check(arrays *self);
void axioms_on_relevant(arrays *self, enode *node);
void axioms_on_merge(arrays *self, const class_merge *merge);
/* These three make sure of the lemma and of the relevancy of its reads; true if that was news. */
bool axiom_read_of_writer(arrays *self, enode *writer, enode *index);
bool axiom_read_through(arrays *self, enode *store, enode *index);
bool axiom_extensionality(arrays *self, enode *left, enode *right);

/* graph.c */
void graph_build(arrays *self);
array_vertex *graph_vertex(const array_graph *graph, const enode *array);

static inline array_vertex *edge_other_end(const array_edge *edge, const array_vertex *end)
{
    return edge->ends[edge->ends[0] == end];
}

/* The steps of a final check. Each returns true if it has added something. */

/* axioms.c: takes reads both down and up the stores, for recursive sorts and for E-matching. */
bool spread_reads(arrays *self);

/* constants.c */
bool read_covered_constants(arrays *self);
bool check_constants(arrays *self);
/* Whether the vertex surely holds its component's background somewhere. If not, the constant arrays
 * of its sort will be read at every index, or else the graph has no model. */
bool reaches_background(arrays *self, const array_vertex *vertex);
/* Whether the reads of the sort's constant arrays say all about them. */
bool sort_is_spelt_out(const arrays *self, const sort *sort);

/* weak_equivalence.c; it also fills in `held` and `cells` */
bool check_reads(arrays *self);

/* acyclic.c */
bool check_acyclic(arrays *self);

/* values.c */
void array_parts(void *data, enode *node, arena *arena, enode_vector *parts);
value *array_value(void *data, enode *node, value_pool *pool);

/* separation.c */
bool separate_shared_arrays(arrays *self);
bool compare_shared_arrays(arrays *self);

#endif
