/* The search engine: CDCL(T) over an e-graph. It decides quantifier-free formulas.
 *
 * Formulas are closed and have no letrec, nor a quantifier unless an added theory owns it.
 * Selectors have the standard semantics. Recursive functions, and operators that no theory owns,
 * are unspecified functions. The engine lives in its arena, and after a stop it can only be thrown
 * away. theory/theories.h makes one with all theories.
 */
#ifndef COPSE_SMT_SEARCH_H
#define COPSE_SMT_SEARCH_H

#include "model/model.h"
#include "util/verdict.h"

struct theory;
typedef struct smt search;

/* Final checks ask the theories in this order. */
search *search_with_theories(arena *arena, store *store, const struct theory *const *table,
                             uint32_t count);
/* One more, which its caller has made; before the first assertion or push. Gives its theory_id. */
uint8_t search_add_theory(search *engine, const struct theory *table, void *self);

void search_assert(search *engine, term *formula);
/* Has the next search try first to make this formula true. */
void search_suggest(search *engine, term *formula);

/* A pop gives back all that was made or learned since its push, and cannot stop. */
void search_push(search *engine);
void search_pop(search *engine);

/* Unknown after about so many ticks; the next call keeps what was learned. After sat the
 * assignment stands until the next call of a function above. */
verdict search_solve(search *engine, term *const *assumptions, uint32_t count, uint64_t ticks);
/* Right after sat: the name of a theory that could not vouch for the model, or NULL. */
const char *search_gave_up(const search *engine);

typedef enum {
    VALUES_DISTINCT, /* terms have one value only if the search, or a theory, made them equal */
    VALUES_SIMPLE,   /* defaults, wherever nothing needs them to differ */
} value_choice;

/* Right after sat: an entry for each application that no theory interprets. */
void search_build_model(search *engine, model *model, value_choice choice);
/* Right after unsat: did the refutation use the assumption at this index? */
bool search_failed(const search *engine, uint32_t index);

#endif
