/* The part of a ground model that makes the ledger's roots true, arranged as an e-graph.
 *
 * A term is relevant if a root's truth rests on it: one argument of a true `or`, the branch of an
 * `ite` that is taken, the unfolding of a relevant call, the witness or the instances of a relevant
 * atom. Relevant terms with the same value form a class, and applications of one symbol to the
 * same values are one node.
 */
#ifndef COPSE_QUANTIFIER_CANDIDATE_H
#define COPSE_QUANTIFIER_CANDIDATE_H

#include "quantifier/instances.h"

/* An application, a selection or a construction, by its term of the lowest generation. */
typedef struct node {
    term *term;
    value *result;
    uint32_t generation;
    bool unfolded;
    struct node *next_in_class;
    value *args[];
} node;

typedef VECTOR(node *) node_vector;

typedef struct {
    value *value;
    term *term; /* of the lowest generation */
    uint32_t generation;
    bool split; /* its constructor follows from the assignment, and is no free choice */
    node *construction;
    node *nodes;
} term_class;

typedef VECTOR(term_class *) class_vector;

typedef struct {
    ledger *ledger;
    arena *arena;
    model *model;
    map values;                    /* of the relevant terms */
    VECTOR(term_class *) class_of; /* by value id */
    table signatures;
    map by_symbol, by_sort;
    node_vector nodes;             /* by rising generation, as are the lists below */
    node_vector folded;            /* calls of defined functions that have not been unfolded */
    quantifier_vector universals;  /* false atoms */
    quantifier_vector unwitnessed; /* true atoms without a witness */
} candidate;

/* Lives in the model's arena. */
candidate *candidate_new(ledger *ledger, model *model);

/* NULL where there is none. */
node *candidate_node(const candidate *candidate, const symbol *symbol, value *const *args);
node_vector candidate_nodes_of(const candidate *candidate, const symbol *symbol);
class_vector candidate_classes_of(const candidate *candidate, const sort *sort);

static inline term_class *candidate_class(const candidate *candidate, const value *value)
{
    return value->id < candidate->class_of.size ? candidate->class_of.at[value->id] : NULL;
}

/* Whether the value's constructor is more than the model builder's choice. */
bool candidate_knows_constructor(const candidate *candidate, const value *value);

#endif
