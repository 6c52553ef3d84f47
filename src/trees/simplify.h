/* The simplify engine: the paper's procedure, complete for first-order formulas over trees.
 *
 * Formulas have no letrec on a quantified variable. An uninterpreted sort has the size that its
 * facts say. A selector on a term with a quantified variable in it gives, on another constructor,
 * the default of its sort; callers who mean something else guard it with a tester. Functions and
 * operators on such terms are beyond the engine. Every other application is a parameter: it is
 * treated like a free constant and comes back unchanged in results.
 */
#ifndef COPSE_TREES_SIMPLIFY_H
#define COPSE_TREES_SIMPLIFY_H

#include "model/model.h"
#include "util/verdict.h"

/* Decides the conjunction. With sat, the model gets a value for each constant; other parameters
 * must have been replaced by constants first. Unknown for formulas that are beyond the engine. */
verdict simplify_check(store *store, term *const *formulas, uint32_t count, model *model);

/* An equivalent formula without quantifiers or letrec, from testers, equations, fin and selectors
 * that are guarded by testers, so that it means the same under both semantics. */
term *simplify_eliminate(store *store, term *formula);

/* The same for work in turns. When a turn ends before the result is there, the simplifier keeps
 * the inner quantifiers that are done, and its next call for that formula goes on from them. */
typedef struct simplifier simplifier;

simplifier *simplifier_new(arena *arena, store *store);
term *simplifier_eliminate(simplifier *engine, term *formula);

/* An equivalent formula that is true, false or a disjunction of fully simplified formulas. */
term *simplify_solved_form(store *store, term *formula);

#endif
