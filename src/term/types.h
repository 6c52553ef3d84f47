/* The names of the term layer's types, which refer to one another. */
#ifndef COPSE_TERM_TYPES_H
#define COPSE_TERM_TYPES_H

#include "util/vector.h"

typedef struct store store;
typedef struct sort sort;
typedef struct symbol symbol;
typedef struct term term;

typedef VECTOR(sort *) sort_vector;
typedef VECTOR(symbol *) symbol_vector;
typedef VECTOR(term *) term_vector;

#endif
