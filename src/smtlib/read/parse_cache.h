/* The syntax trees of commands that recur.
 *
 * Incremental clients repeat themselves: push, check-sat, pop, and the declarations that the last
 * pop took back. Such a command is parsed twice, and then found by its text. One that has terms is
 * parsed every time, because the elaborator leaves notes in their nodes.
 */
#ifndef COPSE_SMTLIB_READ_PARSE_CACHE_H
#define COPSE_SMTLIB_READ_PARSE_CACHE_H

#include "smtlib/read/syntax.h"
#include "util/table.h"

/* Initialise the arena and leave the rest zero. */
typedef struct {
    arena memory;
    table commands;
    size_t load; /* grows with what is kept; past a bound, all is forgotten */
} parse_cache;

/* As syntax_parse for a command. The tree lasts as long as `scratch`, or until the next call. */
node *parse_cache_get(parse_cache *cache, arena *scratch, const char *source, uint32_t length,
                      diagnostic *fault);

#endif
