/* E-matching on the live e-graph: incremental, on relevant nodes only, and cheapest first.
 *
 * A match costs the highest generation among its nodes, and the price of its trigger's tier. The
 * work is done lazily in that order, so a costly trigger takes no time while cheap instances last.
 * A trigger that has matched often costs more, so that one with n * n matches cannot starve the
 * others. Matches, and the work that is left, follow decisions and scopes.
 */
#ifndef COPSE_QUANTIFIER_EMATCH_H
#define COPSE_QUANTIFIER_EMATCH_H

#include "quantifier/agenda.h"
#include "quantifier/match_index.h"

typedef struct {
    const compiled_trigger *trigger;
    uint32_t first;      /* in `bindings`, where it has a node for each variable of the trigger */
    uint32_t generation; /* of its nodes and its quantifier, with the price of the tier */
    uint32_t cost;       /* that, and what the trigger pays for matching often */
    enode *newest;       /* its node of the highest generation; NULL if it has none */
} trigger_match;

/* To run one program on a node, or else to have the node enter a tier or go through it again. */
typedef struct {
    enode *node;
    const match_program *program;
    uint32_t tier;
} match_job;

/* Set the index's first fields; the rest starts as zero. */
typedef struct {
    match_index index;
    agenda agenda;
    VECTOR(match_job) jobs;
    VECTOR(trigger_match) matches; /* in the order in which they were found */
    enode_vector bindings;
    trailed_map found;
    enode_vector registers;
} ematcher;

/* The trigger is matched from now on, until the present level is undone. */
void ematch_activate(ematcher *matcher, compiled_trigger *trigger);

/* Turns the e-graph's news into jobs. */
void ematch_update(ematcher *matcher);
/* No match that is still to be found is cheaper. AGENDA_EMPTY if none is left. */
uint32_t ematch_next_cost(ematcher *matcher);
/* Does the next job, which may append to the matches. */
void ematch_advance(ematcher *matcher);

/* Equal for matches that give the same instance, up to the present equalities. */
uint64_t ematch_fingerprint(const compiled_trigger *trigger, enode *const *nodes);

#endif
