/* Finds the name that a user most likely meant. */
#ifndef COPSE_SMTLIB_ELABORATE_SPELLING_H
#define COPSE_SMTLIB_ELABORATE_SPELLING_H

#include <stddef.h>

typedef struct {
    const char *written;
    size_t written_length;
    size_t allowed;      /* slips that the next candidate may be away */
    const char *nearest; /* NULL while no candidate was near enough */
    size_t nearest_length;
} speller;

/* A slip is a character added, left out, replaced, or swapped with the next. Case is free. Longer
 * names are allowed more slips. */
speller speller_for(const char *written, size_t length);

/* Of equally near candidates, the first is kept. */
void speller_consider(speller *speller, const char *candidate, size_t length);
/* The same for each word of a list that is separated by spaces. */
void speller_consider_words(speller *speller, const char *words);

#endif
