/* Which subterms of a formula depend on variables that the formula binds.
 *
 * A bound variable of a sort with one constructor, if it occurs only under selectors, is opened:
 * each of those selections is a bound variable of its own, a field, and may be opened in turn.
 */
#ifndef COPSE_TREES_DEPENDENCE_H
#define COPSE_TREES_DEPENDENCE_H

#include "term/term.h"
#include "util/map.h"

enum { DEPENDS_ON_QUANTIFIER = 1 << 0, DEPENDS_ON_LETREC = 1 << 1 };

typedef struct {
    map bits;      /* by term id; none for terms that depend on no bound variable */
    map roots;     /* by the id of a field: the variable that it lies in */
    map fields;    /* by the id of an opened variable: a term_vector of its fields */
    bool accepted; /* whether the formulas are of the kind that simplify.h describes */
} dependences;

dependences dependences_find(arena *arena, term *const *roots, uint32_t count);

static inline bool depends_on_binder(const dependences *found, const term *subterm)
{
    return map_has(&found->bits, subterm->id);
}

static inline bool is_field(const dependences *found, const term *subterm)
{
    return map_has(&found->roots, subterm->id);
}

/* NULL unless the variable is opened. */
static inline const term_vector *fields_of(const dependences *found, const term *variable)
{
    return map_get(&found->fields, variable->id);
}

#endif
