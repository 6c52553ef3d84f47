/* Which subterms of a formula depend on variables that the formula binds. */
#ifndef COPSE_SIMPLIFY_DEPENDENCE_H
#define COPSE_SIMPLIFY_DEPENDENCE_H

#include "term/term.h"
#include "util/map.h"

enum { DEPENDS_ON_QUANTIFIER = 1 << 0, DEPENDS_ON_LETREC = 1 << 1 };

typedef struct {
    map bits;      /* by term id; none for terms that depend on no bound variable */
    bool accepted; /* whether the formulas are of the kind that simplify.h describes */
} dependences;

dependences dependences_find(arena *arena, term *const *roots, uint32_t count);

static inline bool depends_on_binder(const dependences *found, const term *subterm)
{
    return map_has(&found->bits, subterm->id);
}

#endif
