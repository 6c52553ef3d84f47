/* The engine for constrained Horn clauses. No one method wins, so several take turns.
 *
 * Sat comes with a model that defines each predicate, under which every clause has been proved.
 * Unsat comes with a derivation that the evaluator has confirmed.
 */
#ifndef COPSE_HORN_HORN_H
#define COPSE_HORN_HORN_H

#include "ground/outcome.h"
#include "preprocess/problem.h"

typedef struct horn horn;

/* NULL unless the problem is a system of Horn clauses. Answers are made in the problem's arena. */
horn *horn_new(const quantified_problem *problem, arena *arena);

/* Works for about so many ticks; after unknown, the next call goes on from there. */
outcome horn_run(horn *engine, uint64_t ticks);

bool horn_is_exhausted(const horn *engine);

/* Whether it is sure to answer, given the time. */
bool horn_decides(const horn *engine);

#endif
