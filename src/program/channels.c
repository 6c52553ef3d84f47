#include "program/channels.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

static bool write_all(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* A file is opened for each reply, which is rare enough, and is appended to, as SMT-LIB asks. */
static bool append_to_file(const char *path, const char *bytes, size_t length)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND, 0666);
    if (descriptor < 0)
        return false;
    bool written = write_all(descriptor, bytes, length);
    return close(descriptor) == 0 && written;
}

bool channel_write(void *data, const char *channel, const char *bytes, size_t length)
{
    bool written = strcmp(channel, "stdout") == 0   ? write_all(STDOUT_FILENO, bytes, length)
                   : strcmp(channel, "stderr") == 0 ? write_all(STDERR_FILENO, bytes, length)
                                                    : append_to_file(channel, bytes, length);
    if (!written && length > 0)
        *(int *)data = errno;
    return written;
}

void channel_say_out_of_memory(void)
{
    static const char reply[] = "(error \"out of memory\")\n";
    write_all(STDOUT_FILENO, reply, sizeof reply - 1);
}
