/* The search engine, put together from the CDCL(T) core and the table of theories. */
#ifndef COPSE_THEORY_THEORIES_H
#define COPSE_THEORY_THEORIES_H

#include "smt/search.h"

search *search_new(arena *arena, store *store);

#endif
