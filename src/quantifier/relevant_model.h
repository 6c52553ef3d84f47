/* The part of a ground model that the search's assignment needs: its relevant nodes, by value.
 *
 * It is read off the prover right after sat, for model-based instantiation. Applications of one
 * symbol to the same values are one point.
 */
#ifndef COPSE_QUANTIFIER_RELEVANT_MODEL_H
#define COPSE_QUANTIFIER_RELEVANT_MODEL_H

#include "quantifier/prover_state.h"

/* What model-based instantiation keeps from one candidate to the next. Set the first three. */
typedef struct {
    const specification *spec;
    prover *prover;
    bool is_bounded;      /* every uninterpreted sort that a variable reaches has a size */
    term_vector generics; /* see completion.h */
    map has_generics;     /* by sort */
    map elements;         /* constants that stand for elements of uninterpreted sorts */
} mbqi_context;

/* An application whose result the model chose. */
typedef struct {
    enode *node; /* of the lowest generation */
    value *result;
    bool is_unfolded;
    value *args[];
} model_point;

typedef VECTOR(model_point *) point_vector;

typedef struct {
    value *value;
    enode *node;   /* of the lowest generation */
    bool is_built; /* a node builds it from its fields */
} relevant_value;

typedef VECTOR(relevant_value *) relevant_value_vector;

typedef struct {
    mbqi_context *context;
    arena *arena;
    model *ground;
    point_vector points; /* by rising generation, as are the lists below */
    point_vector folded; /* calls of defined functions that have not been unfolded */
    map by_symbol, by_value, by_sort;
    quantifier_vector universals;  /* false atoms */
    quantifier_vector unwitnessed; /* true atoms without a witness */
} relevant_model;

/* `ground` is what the search has just built. The result lives in its arena. */
relevant_model *relevant_model_new(mbqi_context *context, model *ground);

point_vector relevant_points_of(const relevant_model *relevant, const symbol *symbol);
relevant_value_vector relevant_values_of(const relevant_model *relevant, const sort *sort);

/* NULL if no relevant node has the value. */
static inline relevant_value *relevant_value_for(const relevant_model *relevant, const value *value)
{
    return map_get(&relevant->by_value, value->id);
}

static inline instance_set *relevant_instances(const relevant_model *relevant)
{
    return &relevant->context->prover->instances;
}

static inline uint32_t relevant_generation(const relevant_model *relevant, const enode *node)
{
    return smt_generation(relevant->context->prover->core, node);
}

#endif
