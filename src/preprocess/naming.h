/* Naming a term by variables that are quantified around the nearest atom:
 * p(t) becomes exists v. definition(v) and p(v). */
#ifndef COPSE_PREPROCESS_NAMING_H
#define COPSE_PREPROCESS_NAMING_H

#include "term/term.h"
#include "util/map.h"

/* The variables and the definitions for one atom. */
typedef struct naming {
    store *store;
    arena *arena;
    term_vector variables, definitions;
    unsigned flag;
    /* Gets an open term with the flag, its arguments done, and returns what stands for it. */
    term *(*name)(struct naming *names, term *node);
    const void *data;
    map done;
} naming;

term *naming_variable(naming *names, const char *name, sort *sort);

/* `how` has its store, flag, name and data set. */
term *name_in_atoms(naming how, term *formula);

#endif
