/* The elimination of each closed quantified subformula innermost first. */
#ifndef COPSE_EXACT_ELIMINATE_H
#define COPSE_EXACT_ELIMINATE_H

#include "term/walk.h"

/* For bounds of formulas. It keeps what it has eliminated, also across turns. A quantifier
 * stays only where the ground solver could not decide a question about its numbers. */
rewriter quantifier_eliminator(store *store, arena *arena);

#endif
