/* The names that are in use in a piece of output, so that new ones can avoid them. */
#ifndef COPSE_SMTLIB_PRINT_NAMES_H
#define COPSE_SMTLIB_PRINT_NAMES_H

#include "util/table.h"
#include "util/vector.h"

/* Set `arena` and leave the rest zero. */
typedef struct {
    arena *arena;
    table records;
    VECTOR(struct name_claim) claims; /* newest last */
} name_set;

/* For good. The set keeps the pointer, here and below. */
void names_reserve(name_set *names, const char *name);
/* The wanted name if it is free, or else that name with a number. */
const char *names_claim(name_set *names, const char *wanted);
/* Frees the newest claims until `count` are left. */
void names_release(name_set *names, uint32_t count);

#endif
