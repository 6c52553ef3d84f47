/* Hash-consing, for the term makers alone: nothing here simplifies. */
#ifndef COPSE_TERM_INTERN_H
#define COPSE_TERM_INTERN_H

#include "term/index.h"

/* A term that is in no table yet, with room for its arguments. */
term *term_allocate(store *store, term_kind kind, sort *sort, term *const *args, uint32_t arity);
/* Gives it its id and enters it under its hash. */
term *term_register(store *store, term *fresh);
void term_unregister_last(store *store);

/* The one term of this kind with this symbol, which may be NULL, and these arguments. */
term *term_intern(store *store, term_kind kind, sort *sort, symbol *symbol, term *const *args,
                  uint32_t arity);

uint32_t operator_hash(const symbol *operation);

#endif
