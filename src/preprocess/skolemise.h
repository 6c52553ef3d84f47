/* Skolemisation of the existentials that lie under no universal. */
#ifndef COPSE_PREPROCESS_SKOLEMISE_H
#define COPSE_PREPROCESS_SKOLEMISE_H

#include "term/term.h"
#include "util/map.h"

/* Each such variable becomes a fresh constant. The result implies the formula, and is satisfiable
 * if that is. */
term *skolemise_outer(store *store, term *formula);

/* Also notes each constant in `witnesses`, by the id of its variable. */
term *skolemise_noting(store *store, term *formula, arena *lasting, map *witnesses);

#endif
