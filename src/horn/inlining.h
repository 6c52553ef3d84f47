/* Resolves predicates away that do not call themselves, so that no method has to guess at them.
 *
 * Such a predicate's solution is the disjunction of its clauses' bodies, under which those clauses
 * hold by construction. The clauses that used it hold exactly when their resolvents do.
 */
#ifndef COPSE_HORN_INLINING_H
#define COPSE_HORN_INLINING_H

#include "horn/system.h"

typedef struct {
    uint32_t predicate;
    clause_list clauses; /* at the time when it went */
} inlined_predicate;

typedef struct {
    horn_system *system; /* has every predicate still, but no clause mentions those that went */
    VECTOR(inlined_predicate) inlined;
} inlining;

typedef enum {
    INLINE_ALL,
    /* Keeps a predicate of several clauses that lies on a cycle, or that a cycle uses. A program's
     * functions are what its lemmas are about. */
    INLINE_KEEPING_FUNCTIONS,
} inlining_policy;

/* The system is in normal form, and so is the result. */
inlining system_inline(const horn_system *system, inlining_policy policy);

/* Fills in the formulas of the predicates that went, from those of the others. */
void inlining_complete(const inlining *done, term **formulas);

#endif
