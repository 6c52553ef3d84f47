/* The quantifiers and definitions of one search, and the lemmas that tie them to it.
 *
 * Each closed `exists` is an atom. If it is true it needs a witness; if it is false, as for an
 * asserted `forall`, every instance of its body is false. A lemma's terms are relevant only while
 * its quantifier is, and an unfolding's only while its call is. Every lemma holds whatever the
 * sizes of the uninterpreted sorts, as long as its literals exist. All of this follows scopes, and
 * outlives decisions.
 */
#ifndef COPSE_QUANTIFIER_INSTANCES_H
#define COPSE_QUANTIFIER_INSTANCES_H

#include "quantifier/match_code.h"
#include "quantifier/profile.h"
#include "quantifier/trail.h"
#include "recursion/definitions.h"

/* A definition is the quantifier `exists parameters. call != body`, which is always false. */
typedef struct quantifier {
    uint32_t id;
    universal formula;
    term *existential;                /* NULL for a definition */
    const defined_function *function; /* NULL for any other */
    sat_literal literal;              /* of the existential */
    uint32_t generation;
    const instance_link *cause;
    uint32_t has_witness;
    uint32_t has_triggers;
    VECTOR(compiled_trigger) triggers;
    uint32_t newest_match; /* in the selector's list of those that were taken, counted from 1 */
    uint32_t last_round;   /* in which the selector looked at those */
} quantifier;

typedef VECTOR(quantifier *) quantifier_vector;

/* Where a lemma comes from. Its new terms get the generation. */
typedef struct {
    uint32_t generation;
    const enode *newest; /* of the nodes that suggested it; may be NULL */
} lemma_source;

typedef struct {
    term *call, *body;
} unfolding;

typedef struct {
    term *formula;
    sat_literal condition;
    term *call; /* with which it is relevant, or NULL */
    uint32_t generation;
    const instance_link *link;
} pending_lemma;

/* Set the fields down to the profile; the rest starts as zero. */
typedef struct {
    smt *core;
    store *store;
    arena *objects;            /* is restored to a mark by a pop */
    undo_trail trail;          /* of scopes only */
    const specification *spec; /* may be NULL */
    instance_profile *profile; /* may be NULL */

    quantifier_vector quantifiers;
    trailed_map definitions; /* quantifiers, by symbol */
    trailed_map made;        /* instances, by their arguments and by their formula */
    trailed_map unfoldings;  /* by call, in the order of their making */
    trailed_map prepared;    /* see binders.h */
    trailed_map links;       /* for the profile: the instance that made each node */
    trailed_map standard_variables;
    VECTOR(pending_lemma) pending;
    const pending_lemma *adding;
    uint64_t lemma_count;
    bool keeps_lemmas;
    term_vector lemmas; /* with the assertions, if they are kept */
} instance_set;

/* For the core's new atom. */
quantifier *instances_add_quantifier(instance_set *set, term *existential);
quantifier *instances_add_definition(instance_set *set, const defined_function *function);

/* Lemmas wait until instances_flush, which is called from the search. Each function but the first
 * returns false if there is nothing new. */

void instances_add_witness(instance_set *set, quantifier *existential);
bool instances_add(instance_set *set, quantifier *universal, term *const *arguments,
                   lemma_source source);
/* Also unfolds the calls that are sure to follow, up to a limit. */
bool instances_unfold(instance_set *set, term *call, lemma_source source);
/* The result of a computable function on values. */
bool instances_compute(instance_set *set, term *call);
/* A formula without binders that is always relevant: it is valid, or is about new symbols. */
void instances_add_fact(instance_set *set, term *formula, uint32_t generation);
void instances_flush(instance_set *set);

bool instances_has(const instance_set *set, const quantifier *universal, term *const *arguments);

/* The call that a node of a function stands for. */
term *instances_call_of(instance_set *set, enode *node);

static inline quantifier *instances_definition(const instance_set *set, const term *call)
{
    return call->kind == TERM_APPLY ? trailed_map_get(&set->definitions, call->symbol->id) : NULL;
}

#endif
