/* The inside of the prover, for the search for models, which steers it and reads its state. */
#ifndef COPSE_QUANTIFIER_PROVER_STATE_H
#define COPSE_QUANTIFIER_PROVER_STATE_H

#include "quantifier/prover.h"
#include "quantifier/selection.h"

typedef struct {
    uint32_t decisions, lasting; /* the sizes of the selector's trail, and of the set's */
    arena_mark objects;
} prover_scope;

struct prover {
    arena *arena;
    arena objects;
    smt *core;
    theory_id id;
    instance_set instances;
    instance_selector selector;
    quantifier_vector existentials; /* relevant and true, in the order in which they became so */
    uint32_t existentials_read;
    index_vector levels;
    VECTOR(prover_scope) scopes;
    term_vector assumptions;

    /* The search accepts an assignment once the cheapest match costs this much. At 0 nothing is
     * matched. */
    uint32_t too_dear;
    uint32_t cheapest;        /* the cost of that match, or AGENDA_EMPTY */
    uint32_t witnesses_below; /* the generation from which the caller adds the witnesses */
    uint32_t waits;           /* final checks since the last round */
    uint64_t rounds, reported_lemmas;
    bool is_saturated;
};

/* A prover that knows the specification's definitions, but none of its formulas yet. */
prover *prover_of_definitions(arena *arena, const specification *spec);
void prover_add_formulas(prover *prover, const specification *spec, bool with_hints);

/* As prover_check, but sat if the ground lemmas have a model, whose assignment then stands. */
verdict prover_search(prover *prover, term *const *assumptions, uint32_t count, uint64_t ticks);

/* Solves the kept lemmas of a prover again, without adding any, under the sorts' present sizes. */
verdict prover_replay(const prover *original, arena *arena, uint64_t ticks);

#endif
