/* The data of the theory of cardinality, for its own files. */
#ifndef COPSE_THEORY_CARDINALITY_STATE_H
#define COPSE_THEORY_CARDINALITY_STATE_H

#include "theory/cardinality/pigeonhole.h"
#include "theory/cardinality/range_rule.h"

typedef struct {
    uint32_t domains, domain_values, constraints, bounds, listed_bounds;
} cardinality_scope;

typedef struct {
    smt *core;
    store *store;
    arena *arena;
    VECTOR(cardinality_scope) scopes;
    VECTOR(domain) domains;
    enode_vector domain_values;
    VECTOR(asserted_atom) bounds; /* on integers */
    uint32_t listed_bounds;       /* how many of them were searched for ranges */

    uint32_t counted_constraints; /* how many there were when it last counted without decisions */
    uint64_t next_count, backoff, conflicts_at_count; /* for counting during the search */
    bool has_hinted;
    bool may_retry;      /* a colouring was left incomplete */
    uint32_t retries;    /* each doubles the effort */
    uint64_t next_retry; /* a tick */
} cardinality;

typedef enum { COUNT_TO_REFUTE = 1, COUNT_TO_HINT = 2, COUNT_FOR_BOTH = 3 } count_purpose;

/* counting.c: reports more different classes than values as a conflict, or has the search try first
 * to give each class a value. True if it gave such hints. */
bool cardinality_count(cardinality *self, count_purpose purpose);
/* Notes a clause, if it confines one node to some values. */
void cardinality_note_domain(cardinality *self, const sat_literal *literals, uint32_t count);

/* ranges.c. The second needs that no decision stands, and says whether it added lemmas. */
void cardinality_note_bound(cardinality *self, term *atom, bool truth, sat_literal literal);
bool cardinality_list_ranges(cardinality *self);

#endif
