/* The default-value semantics of selectors, said in the standard one. */
#ifndef COPSE_PREPROCESS_DEFAULTS_H
#define COPSE_PREPROCESS_DEFAULTS_H

#include "term/walk.h"

/* Turns each sel(x) into ite(is-C x, sel x, default), in the defaults too. */
term *spell_out_defaults(store *store, term *formula);

/* The same as a rewriter, for several formulas. */
rewriter default_speller(store *store, arena *arena);

#endif
