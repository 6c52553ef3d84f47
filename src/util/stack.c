#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: the C library reads this name */
#endif

#include "util/stack.h"

/* For the calls that do not check their depth, GMP's and CaDiCaL's among them. Halving it risks an
 * overflow in GMP; doubling it sends more callers with small stacks to a thread. */
enum { MARGIN = 256 << 10 };

#ifdef __EMSCRIPTEN__

#include <emscripten/stack.h>

size_t stack_allowance(stack_bounds *cache)
{
    (void)cache;
    size_t left = emscripten_stack_get_free();
    return left > MARGIN ? left - MARGIN : 0;
}

bool stack_run_thread(size_t allowance, void *(*work)(void *data), void *data)
{
    (void)allowance, (void)work, (void)data;
    return false;
}

#else

#include <pthread.h>

/* The most that is taken of the caller's stack, so that a run takes the same course under most
 * stack limits. Doubling it spares some work a second run, but more callers would lack the room. */
enum { CALLER_ALLOWANCE = 384 << 10 };

#ifdef __linux__

#include <sys/auxv.h>
#include <sys/resource.h>
#include <time.h>

enum {
    UNMAPPED_BELOW_MAIN = 128 << 20, /* Linux maps nothing this close under the main stack's top */
    LONGEST_PROGRAM_NAME = 8 << 10,
};

/* pthread_getattr_np would read /proc for this one, which takes longer than a small problem. The
 * program's name is the first thing that Linux puts on the stack. */
static bool find_main_stack(uintptr_t frame, stack_bounds *bounds)
{
    struct rlimit limit;
    uintptr_t top = getauxval(AT_EXECFN) + LONGEST_PROGRAM_NAME;
    if (top - frame > UNMAPPED_BELOW_MAIN || getrlimit(RLIMIT_STACK, &limit) != 0)
        return false;
    uintptr_t size = limit.rlim_cur < UNMAPPED_BELOW_MAIN ? limit.rlim_cur : UNMAPPED_BELOW_MAIN;
    bounds->low = top - size < frame ? top - size : frame;
    bounds->high = top;
    return true;
}

static void find_thread_stack(stack_bounds *bounds)
{
    pthread_attr_t attributes;
    void *low = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &low, &size);
        pthread_attr_destroy(&attributes);
    }
    bounds->low = (uintptr_t)low;
    bounds->high = bounds->low + size;
}

static bool contains(const stack_bounds *bounds, uintptr_t frame)
{
    return bounds->low <= frame && frame < bounds->high;
}

/* A stack that the system does not know, such as a coroutine's, counts as large. */
static size_t bytes_left(stack_bounds *cache)
{
    uintptr_t frame = (uintptr_t)__builtin_frame_address(0);
    /* A new thread often gets the address and the pthread_t of an ended one, but not its clock. */
    clockid_t thread = 0;
    pthread_getcpuclockid(pthread_self(), &thread);
    if (cache->thread != thread || !contains(cache, frame)) {
        cache->thread = thread;
        if (!find_main_stack(frame, cache))
            find_thread_stack(cache);
    }
    if (!contains(cache, frame))
        *cache = (stack_bounds){0, UINTPTR_MAX, thread};
    return frame - cache->low;
}

#else

static size_t bytes_left(stack_bounds *cache)
{
    (void)cache;
    return SIZE_MAX;
}

#endif

size_t stack_allowance(stack_bounds *cache)
{
    size_t left = bytes_left(cache);
    if (left <= MARGIN)
        return 0;
    return left - MARGIN < CALLER_ALLOWANCE ? left - MARGIN : CALLER_ALLOWANCE;
}

bool stack_run_thread(size_t allowance, void *(*work)(void *data), void *data)
{
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    /* Sanitizers keep much thread-local data at the top of a stack, hence the share. */
    size_t size = allowance + allowance / 8 + MARGIN;
    bool started = pthread_attr_setstacksize(&attributes, size) == 0 &&
                   pthread_create(&thread, &attributes, work, data) == 0;
    pthread_attr_destroy(&attributes);
    if (started)
        pthread_join(thread, NULL);
    return started;
}

#endif
