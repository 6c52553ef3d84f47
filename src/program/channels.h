/* Where the program's replies go. Nothing is buffered: a reply is one write. */
#ifndef COPSE_PROGRAM_CHANNELS_H
#define COPSE_PROGRAM_CHANNELS_H

#include <stdbool.h>
#include <stddef.h>

/* A copse_writer. `data` points to an int, which is given errno when bytes cannot be written. */
bool channel_write(void *data, const char *channel, const char *bytes, size_t length);

/* The reply for when there is no solver to give it. */
void channel_say_out_of_memory(void);

#endif
