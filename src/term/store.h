/* The owner of all sorts, symbols and terms.
 *
 * Each kind has dense ids in the order of creation, and everything is taken back in that order:
 * store_restore frees what is younger than a mark. The store is consistent after any stop.
 */
#ifndef COPSE_TERM_STORE_H
#define COPSE_TERM_STORE_H

#include "term/types.h"
#include "util/table.h"

#include <gmp.h>

enum { STORE_SCRATCH_NUMBERS = 4 };

/* See index.h. */
typedef struct {
    uint32_t *slots;
    uint32_t size, capacity;
} term_index;

struct store {
    budget *budget;
    arena objects; /* restored with marks; also for what lives exactly as long, such as names */
    arena indices; /* the vectors and tables below */
    sort_vector sorts;
    symbol_vector symbols;
    term_vector terms;
    term_index index;
    table operators;
    sort_vector builtin_sorts;
    sort *boolean;
    term *true_term, *false_term;
    bool has_scratch;
    mpq_t scratch[STORE_SCRATCH_NUMBERS];
};

typedef struct {
    uint32_t sorts, symbols, terms;
    arena_mark objects;
} store_mark;

/* Runs under the budget; store_free is right even if it stopped. The store must not move. */
void store_init(store *store, budget *budget);
void store_free(store *store);

store_mark store_save(const store *store);
void store_restore(store *store, store_mark mark);

/* A GMP number for passing use, which a stop cannot leak. Making a literal does not touch it. */
mpq_ptr store_scratch(store *store, unsigned index);

#endif
