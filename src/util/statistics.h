/* Named counters for --stats, in the order of their first use. Names are string constants. */
#ifndef COPSE_UTIL_STATISTICS_H
#define COPSE_UTIL_STATISTICS_H

#include <stdint.h>

enum { STATISTICS_CAPACITY = 192 };

typedef struct {
    const char *name;
    uint64_t total;
} counter;

typedef struct {
    uint32_t count;
    counter counters[STATISTICS_CAPACITY];
} statistics;

/* Searches the names, so add a total once rather than in an inner loop. */
void statistics_add(statistics *statistics, const char *name, uint64_t amount);

#endif
