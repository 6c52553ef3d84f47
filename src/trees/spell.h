/* Writes a basic as a conjunction of terms. */
#ifndef COPSE_TREES_SPELL_H
#define COPSE_TREES_SPELL_H

#include "trees/basic.h"

/* How to name a subtree that no variable stands for, and that cannot be written out in place. */
typedef enum {
    NAME_BY_SELECTORS, /* a path from a variable, after testers that guard it */
    NAME_BY_HELPERS,   /* a new variable, for the caller to quantify */
} naming;

typedef struct {
    /* Set by the caller. */
    workspace *space;
    arena *arena;
    naming naming;
    const map *variable_names; /* by tree; those without one stand for their own term */
    map *abbreviations;        /* from the id of a term to a name that is known to equal it */

    map names; /* by reference; every hole of the basic gets one */
    term_vector conjuncts;
    term_vector helpers;
} spelling;

/* With `abbreviates`, later spellings may use the equations of this one. */
void spell_basic(spelling *result, const basic *subject, bool abbreviates);

#endif
