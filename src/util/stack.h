/* How much stack a thread has left, and new threads for work that needs more. */
#ifndef COPSE_UTIL_STACK_H
#define COPSE_UTIL_STACK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In bytes. Doubling it admits terms that are twice as deep, and lets a runaway recursion take
 * twice the memory before it is stopped. */
#ifdef __EMSCRIPTEN__
enum { STACK_LARGEST = 0 }; /* a page without special headers cannot start a thread */
#else
enum { STACK_LARGEST = 1 << 30 };
#endif

/* The stack of the thread that asked last, kept because the system is slow to tell. Starts as 0. */
typedef struct {
    uintptr_t low, high;
    int64_t thread;
} stack_bounds;

/* The bytes below the caller's frame that recursion may use, which may be none. A margin is left
 * for calls that do not check their depth. */
size_t stack_allowance(stack_bounds *cache);

/* Runs `work` in a thread with this allowance, and waits for it. False if it could not start. */
bool stack_run_thread(size_t allowance, void *(*work)(void *data), void *data);

#endif
