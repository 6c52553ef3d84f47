/* Which matches become instances, and when.
 *
 * Instances are added in rounds, each at a full assignment. A round takes the cheapest matches,
 * after it has evaluated them in the present state: one that is violated goes first, one that holds
 * only by the present choice of values waits, and one that is implied is dropped until the next
 * backtrack. A match that repeats an earlier instance, up to equalities, is dropped too.
 */
#ifndef COPSE_QUANTIFIER_SELECTION_H
#define COPSE_QUANTIFIER_SELECTION_H

#include "quantifier/ematch.h"
#include "quantifier/instances.h"
#include "quantifier/partial_evaluation.h"

typedef struct {
    uint32_t match;
    uint32_t round;      /* in which it was last evaluated; 0 if never */
    uint32_t generation; /* for its terms, as of then */
} waiting_match;

typedef struct {
    const compiled_trigger *trigger;
    enode **nodes;
    uint32_t older; /* of the same quantifier */
} taken_match;

typedef struct {
    instance_set *instances;
    undo_trail trail; /* of decisions and scopes */
    ematcher matcher;
    partial_evaluator evaluator;
    quantifier_vector universals; /* relevant and false, in the order in which they became so */
    uint32_t universals_read, matches_read;
    agenda agenda;
    VECTOR(waiting_match) waiting;
    trailed_map settled;       /* the fingerprints of the matches that need no instance */
    VECTOR(taken_match) taken; /* follows scopes only */
    VECTOR(waiting_match) chosen;
    uint32_t round;
    uint32_t horizon; /* the cost up to which the last round went */
} instance_selector;

/* The selector must not move. */
void selector_init(instance_selector *selector, instance_set *instances);

/* When no decision stands: does the matching that every later round would repeat. */
void selector_match_facts(instance_selector *selector);

/* Adds instances to the set, but none if the cheapest costs `too_dear` or more. Gives the cost of
 * that one, or AGENDA_EMPTY if no match is left. */
uint32_t selector_run_round(instance_selector *selector, uint32_t too_dear);

#endif
