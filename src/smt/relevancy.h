/* Relevancy: the variables and nodes that the assignment needs to make the input true.
 *
 * The encoder states needs. A need is active while its owner is relevant and its condition is
 * true; it then makes all of its items relevant, or one true literal among them. Needs last until
 * their scope is popped, and marks until their level is undone. While relevancy is off nothing is
 * recorded.
 */
#ifndef COPSE_SMT_RELEVANCY_H
#define COPSE_SMT_RELEVANCY_H

#include "smt/egraph.h"

/* A variable or a node. The constant variable is always relevant, and owns the input's needs. */
typedef uint32_t relevancy_item;

static inline relevancy_item literal_item(sat_literal literal)
{
    return 2 * sat_variable(literal);
}

static inline relevancy_item node_item(const enode *node)
{
    return 2 * node->id + 1;
}

enum { NEED_IDLE, NEED_AWAITS_CONDITION, NEED_AWAITS_CHOICE, NEED_MET };

/* All links below are places in a vector plus one, or 0. */
typedef struct {
    relevancy_item owner;
    uint32_t next; /* of the same owner */
    sat_literal condition;
    uint32_t first, count; /* in `operands`: items, or the literals to choose from */
    bool is_choice;
    uint8_t progress; /* one of the above */
} relevancy_need;

typedef struct {
    uint32_t needs;
    uint32_t waiting[2]; /* by sign: the needs that wait for the literal to become true */
    bool is_relevant, was_announced;
} relevancy_variable;

typedef struct {
    uint32_t need, next;
} relevancy_wait;

/* The kinds of change. That of a need is its earlier progress. */
enum { RELEVANCY_MARK = NEED_MET + 1, RELEVANCY_CLASS, RELEVANCY_WAIT, RELEVANCY_ANNOUNCEMENT };

typedef struct {
    uint32_t kind, subject;
} relevancy_change;

typedef struct {
    uint32_t changes, needs, operands, assignments;
    bool is_on;
} relevancy_mark;

typedef struct {
    egraph *graph;
    bool is_on;
    VECTOR(relevancy_need) needs;
    index_vector operands;
    VECTOR(relevancy_variable) variables;
    index_vector node_needs; /* by id */
    VECTOR(relevancy_wait) waits;

    VECTOR(relevancy_change) changes;
    index_vector level_starts;
    uint32_t assignments; /* how much of the SAT trail has been read */
    backlog backlog;
    index_vector queue; /* of marked items whose needs are still to be met */

    /* News, which the reader empties: ids of nodes, and literals that are relevant and true. */
    index_vector new_nodes;
    literal_vector new_literals;
} relevancy;

/* All that exists by now is relevant for good. */
void relevancy_turn_on(relevancy *relevancy);

void relevancy_need_all(relevancy *relevancy, relevancy_item owner, sat_literal condition,
                        const relevancy_item *items, uint32_t count);
void relevancy_need_one(relevancy *relevancy, relevancy_item owner, sat_literal condition,
                        const sat_literal *literals, uint32_t count);

void relevancy_mark_item(relevancy *relevancy, relevancy_item item);
bool relevancy_has(const relevancy *relevancy, relevancy_item item);
/* Whether the literal has been among `new_literals`. */
bool relevancy_was_announced(const relevancy *relevancy, sat_literal literal);
void relevancy_note_merge(relevancy *relevancy, const class_merge *merge);

bool relevancy_has_work(const relevancy *relevancy);
/* Leaves `new_nodes` in rising order, so that arguments come before their parents. */
void relevancy_propagate(relevancy *relevancy);

void relevancy_open_level(relevancy *relevancy);
void relevancy_backtrack(relevancy *relevancy, uint32_t level);
relevancy_mark relevancy_save(const relevancy *relevancy);
/* Before the e-graph is restored. */
void relevancy_restore(relevancy *relevancy, relevancy_mark mark);

#endif
