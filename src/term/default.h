/* Default values as terms. */
#ifndef COPSE_TERM_DEFAULT_H
#define COPSE_TERM_DEFAULT_H

#include "term/types.h"

/* A closed term of constructors, literals and constant arrays; a letrec if the default is cyclic.
 * An uninterpreted sort's fixed element is its literal 0, which exists at every size. */
term *sort_default(store *store, sort *sort);

/* What the selector gives on another constructor under the default-value semantics. */
term *selector_default(store *store, const symbol *selector);

#endif
