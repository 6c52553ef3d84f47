#include "util/statistics.h"

#include <string.h>

void statistics_add(statistics *statistics, const char *name, uint64_t amount)
{
    for (uint32_t i = 0; i < statistics->count; i++) {
        counter *counter = &statistics->counters[i];
        if (counter->name == name || strcmp(counter->name, name) == 0) {
            counter->total += amount;
            return;
        }
    }
    if (statistics->count < STATISTICS_CAPACITY)
        statistics->counters[statistics->count++] = (counter){name, amount};
}
