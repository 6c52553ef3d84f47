/* Stands in for malloc, calloc and realloc in a test that is linked with --wrap. */
#ifndef COPSE_TESTS_API_ALLOCATOR_H
#define COPSE_TESTS_API_ALLOCATOR_H

#include <stdbool.h>

/* Lets so many allocations succeed, and fails the one after them. */
void allocator_fail_after(unsigned long successes);
bool allocator_has_failed(void);

/* The next number of successes to try. Under AddressSanitizer each object is an allocation of its
 * own, and only a sample of them is tried. */
unsigned long allocator_next_trial(unsigned long successes);

#endif
