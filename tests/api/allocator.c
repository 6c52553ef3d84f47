#include "allocator.h"

#include <limits.h>
#include <stddef.h>

static unsigned long made, failing = ULONG_MAX;

void allocator_fail_after(unsigned long successes)
{
    made = 0;
    failing = successes;
}

bool allocator_has_failed(void)
{
    return made > failing;
}

unsigned long allocator_next_trial(unsigned long successes)
{
#ifdef __SANITIZE_ADDRESS__
    return successes + 1 + successes / 48;
#else
    return successes + 1;
#endif
}

/* The linker chooses these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size)
{
    return made++ == failing ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return made++ == failing ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    return made++ == failing ? NULL : __real_realloc(block, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */
