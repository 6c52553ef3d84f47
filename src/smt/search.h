/* The search engine: CDCL with a theory solver for trees. It decides quantifier-free formulas.
 *
 * Formulas are closed and have no quantifier or letrec. Selectors have the standard semantics;
 * operators and recursive functions are unspecified functions. The engine lives in its arena,
 * and after a stop it can only be thrown away.
 */
#ifndef COPSE_SMT_SEARCH_H
#define COPSE_SMT_SEARCH_H

#include "model/model.h"
#include "util/verdict.h"

typedef struct search search;

search *search_new(arena *arena, store *store);
void search_assert(search *engine, term *formula);
/* Has the next search try first to make this formula true. */
void search_suggest(search *engine, term *formula);

/* A pop gives back all that was made or learned since its push, and cannot stop. */
void search_push(search *engine);
void search_pop(search *engine);

/* Unknown after about so many ticks; the next call keeps what was learned. */
verdict search_solve(search *engine, term *const *assumptions, uint32_t count, uint64_t ticks);

typedef enum {
    VALUES_DISTINCT, /* terms have one value only if the search made them equal */
    VALUES_SIMPLE,   /* defaults, wherever nothing needs them to differ */
} value_choice;

/* Right after sat: an entry for each application. */
void search_build_model(search *engine, model *model, value_choice choice);
/* Right after unsat: did the refutation use the assumption at this index? */
bool search_failed(const search *engine, uint32_t index);

#endif
