/* A bounded search for large cliques. */
#ifndef COPSE_UTIL_CLIQUE_H
#define COPSE_UTIL_CLIQUE_H

#include "util/bits.h"
#include "util/vector.h"

/* True ends the search. */
typedef bool clique_visitor(void *data, const index_vector *clique);

/* Shows the visitor a greedy maximal clique around each vertex, densest first, and then searches
 * exactly for those of `target` vertices. True if the visitor ended it within so many ticks. */
bool cliques_visit(budget *budget, const bit_matrix *graph, uint64_t target, uint64_t ticks,
                   clique_visitor *visit, void *data);

#endif
