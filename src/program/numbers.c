#include "program/numbers.h"

#include "program/channels.h"

#include <gmp.h>
#include <stdlib.h>

static void *reallocate(void *block, size_t old_size, size_t new_size)
{
    (void)old_size;
    void *moved = realloc(block, new_size);
    if (!moved) {
        channel_say_out_of_memory();
        _Exit(EXIT_FAILURE);
    }
    return moved;
}

static void *allocate(size_t size)
{
    return reallocate(NULL, 0, size);
}

void numbers_exit_when_out_of_memory(void)
{
    mp_set_memory_functions(allocate, reallocate, NULL);
}
