/* What JavaScript cannot do for itself: make a function pointer, and tell where the stack is. */
#include "copse.h"

#include <emscripten/stack.h>
#include <string.h>

__attribute__((import_module("copse"), import_name("reply"))) void host_reply(const char *bytes,
                                                                              size_t length);

/* There are no files, so a script cannot name one as its channel. */
static bool pass_to_host(void *data, const char *channel, const char *bytes, size_t length)
{
    (void)data;
    if (strcmp(channel, "stdout") != 0 && strcmp(channel, "stderr") != 0)
        return false;
    if (length > 0)
        host_reply(bytes, length);
    return true;
}

copse *web_new_solver(void)
{
    /* The stack is linked at the bottom of memory, so that an overflow traps. */
    emscripten_stack_set_limits(__builtin_frame_address(0), NULL);
    copse *solver = copse_new();
    copse_set_writer(solver, pass_to_host, NULL);
    return solver;
}
