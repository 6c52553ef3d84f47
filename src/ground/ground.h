/* An incremental solver for quantifier-free formulas, which picks among the engines.
 *
 * Formulas are closed and have no quantifier; a letrec is fine. Selectors have the standard
 * semantics and recursive functions are unspecified. Operators have their meaning: a model that
 * gets one wrong is refined a bounded number of times. The solver lives in its arena, and after a
 * stop it can only be thrown away.
 */
#ifndef COPSE_GROUND_GROUND_H
#define COPSE_GROUND_GROUND_H

#include "ground/outcome.h"
#include "preprocess/settings.h"

typedef struct ground ground;

#define GROUND_NO_LIMIT UINT64_MAX

/* The engine is auto, search or unroll. Only search learns from one check for the next. */
ground *ground_new(arena *arena, store *store, const settings *settings);
void ground_assert(ground *ground, term *formula);

/* The terms that the solver made before a push returns are needed until the matching pop. */
void ground_push(ground *ground);
void ground_pop(ground *ground);

/* Unknown after about so many ticks. The model is built in `model_arena`, with entries for every
 * application that the formulas depend on. Under search, terms have the same value exactly when
 * they are in the same class of the e-graph. If only operators stood in the way of sat, the
 * unknown comes with the last candidate as its model, with trusts_entries set. */
outcome ground_check(ground *ground, term *const *assumptions, uint32_t count, uint64_t ticks,
                     arena *model_arena);

/* For callers that only want a refutation: search alone, and no model. Never sat. */
verdict ground_refute(ground *ground, term *const *assumptions, uint32_t count, uint64_t ticks);

/* Lets sat come without a model. ground_late_model builds that one, until the next other call. */
void ground_put_off_models(ground *ground);
model *ground_late_model(ground *ground, arena *arena);

/* After unsat: did the refutation use the assumption at this index? */
bool ground_failed(const ground *ground, uint32_t index);

#endif
