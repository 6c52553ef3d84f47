#include "util/gmp_guard.h"

#include "util/arena.h"

/* The result, its copy in the store, and the temporary space of GMP's largest algorithms. */
enum { COPIES_OF_A_NUMBER = 16 };

/* Fitted to GMP 6 on x86-64, for 2^14 to 2^23 bits, where they are right within a factor of two. */
uint64_t gmp_ticks(gmp_work work, uint64_t bits, uint64_t other_bits)
{
    uint64_t longer = (bits > other_bits ? bits : other_bits) / 64 + 1;
    uint64_t shorter = (bits > other_bits ? other_bits : bits) / 64 + 1;
    uint64_t log = (uint64_t)(63 - __builtin_clzll(shorter));
    uint64_t pass = 4 + 2 * longer;
    switch (work) {
    case GMP_PRODUCT:
        return pass + longer * log * log / 7;
    case GMP_QUOTIENT:
        return pass + longer * log * log / 4;
    case GMP_DECIMAL:
        return pass + longer * log * log * log / 25;
    case GMP_GCD:
        return pass + longer * log * log / 4 + shorter * log * log * log / 5;
    default:
        return pass;
    }
}

void require_time_for_call(budget *budget, uint64_t ticks)
{
    if (!budget_has_time_for(budget, ticks))
        budget_stop(budget, STOP_TIMEOUT);
    budget_tick(budget, ticks);
}

void require_conversion(budget *budget, uint64_t bits, int base)
{
    require_room_for_number(budget, bits);
    require_time_for_call(budget, gmp_ticks(base == 10 ? GMP_DECIMAL : GMP_LINEAR, bits, bits));
}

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
