/* What every unit test needs: cmocka, seeded random numbers, and a store under a budget. */
#ifndef COPSE_TESTS_HARNESS_H
#define COPSE_TESTS_HARNESS_H

#include "term/store.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct trial {
    budget *budget;
    arena *arena;
    store *store;
    uint64_t random;
    void (*body)(struct trial *);
} trial;

static inline uint32_t random_below(trial *trial, uint32_t bound)
{
    trial->random = trial->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((trial->random >> 32) * bound >> 32);
}

static inline void start_trial(void *data)
{
    trial *trial = data;
    trial->arena = arena_open(trial->budget);
    store_init(trial->store, trial->budget);
    trial->body(trial);
    arena_close(trial->arena);
}

static inline void end_trial(void *data)
{
    store_free(((trial *)data)->store);
}

/* Runs the body once for each seed, and checks that it neither stops nor keeps memory. */
static inline void run_trials(uint32_t seeds, void (*body)(trial *))
{
    for (uint32_t seed = 0; seed < seeds; seed++) {
        budget budget;
        store store = {0};
        budget_init(&budget);
        trial trial = {&budget, NULL, &store, hash_mix(0, seed), body};
        assert_int_equal(budget_run(&budget, start_trial, end_trial, &trial), STOP_NONE);
        end_trial(&trial);
        assert_int_equal(budget.memory, 0);
    }
}

#endif
