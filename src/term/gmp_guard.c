#include "term/gmp_guard.h"

#include "util/arena.h"

/* The result, its copy in the store, and the temporary space of GMP's largest algorithms. */
enum { COPIES_OF_A_NUMBER = 16 };

void require_room_for_number(budget *budget, uint64_t bits)
{
    if (bits / 8 > SIZE_MAX / 2 / COPIES_OF_A_NUMBER)
        budget_stop(budget, STOP_MEMORY);
    size_t bytes = (size_t)(bits / 8) * COPIES_OF_A_NUMBER;
    if (bytes < ARENA_LARGE)
        return;
    /* Taken and given back untouched, which costs no pages. */
    arena *trial = arena_open(budget);
    arena_allocate(trial, bytes);
    arena_close(trial);
}
