#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for sbrk and madvise */

#include "program/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>

enum {
    SMALL_START = 1 << 19, /* which small inputs never leave */
    HUGE_PAGE = 1 << 21,
    RESERVE = 1 << 28,
    LATER_GROWTH = 1 << 20,
};

/* Advice does not carry over to later growth, so the heap grows once, far ahead of need. That
 * costs only addresses, of which a limited process keeps most for its stacks. */
void heap_prefer_huge_pages(void)
{
    struct rlimit addresses;
    if (getrlimit(RLIMIT_AS, &addresses) != 0)
        return;
    int reserve = addresses.rlim_cur / 8 < RESERVE ? (int)(addresses.rlim_cur / 8) : RESERVE;
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, HUGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVE);
    mallopt(M_TOP_PAD, reserve);
    char *start = sbrk(0);
    void *volatile forces_growth = malloc(SMALL_START);
    free(forces_growth);
    mallopt(M_TOP_PAD, LATER_GROWTH);

    char *end = sbrk(0);
    if (end - start <= SMALL_START + HUGE_PAGE)
        return;
    start += SMALL_START + -(uintptr_t)(start + SMALL_START) % HUGE_PAGE;
    (void)madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}
#else
void heap_prefer_huge_pages(void)
{
}
#endif
