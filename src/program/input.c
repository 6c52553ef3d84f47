#include "program/input.h"

#include "program/channels.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

static void show(const char *words)
{
    int ignored = 0;
    channel_write(&ignored, isatty(STDOUT_FILENO) ? "stdout" : "stderr", words, strlen(words));
}

static copse_status feed(copse *solver, int descriptor, bool prompts)
{
    char bytes[1 << 15];
    for (;;) {
        if (prompts)
            show(copse_between_commands(solver) ? "copse> " : "   ... ");
        ssize_t length = read(descriptor, bytes, sizeof bytes);
        if (length > 0 && !copse_feed(solver, bytes, (size_t)length))
            return copse_end(solver, NULL);
        if (length == 0) {
            if (prompts)
                show("\n");
            return copse_end(solver, NULL);
        }
        if (length < 0 && errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, -1);
        else if (length < 0 && errno != EINTR)
            return copse_end(solver, errno == EISDIR ? "this is a folder: name the files in it"
                                                     : strerror(errno));
    }
}

static sigset_t interrupt_signal(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    return signals;
}

typedef struct {
    copse *solver;
    atomic_bool is_dismissed;
} listener;

/* A thread that waits, unlike a handler, can be given the solver without a global. */
static void *pass_on_interrupts(void *data)
{
    listener *listener = data;
    sigset_t signals = interrupt_signal();
    int received = 0;
    while (sigwait(&signals, &received) == 0 && !atomic_load(&listener->is_dismissed))
        copse_interrupt(listener->solver);
    return NULL;
}

static copse_status converse(copse *solver, bool prompts)
{
    sigset_t signals = interrupt_signal();
    sigset_t earlier;
    listener listener = {solver, false};
    pthread_t thread;
    pthread_sigmask(SIG_BLOCK, &signals, &earlier);
    bool listening = pthread_create(&thread, NULL, pass_on_interrupts, &listener) == 0;
    if (!listening)
        pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    copse_status status = feed(solver, STDIN_FILENO, prompts);
    if (listening) {
        atomic_store(&listener.is_dismissed, true);
        pthread_kill(thread, SIGINT);
        pthread_join(thread, NULL);
        pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    }
    return status;
}

copse_status input_run(copse *solver, const char *path, bool prompts)
{
    if (strcmp(path, "-") == 0) {
        copse_begin(solver, "stdin", true);
        return isatty(STDIN_FILENO) ? converse(solver, prompts) : feed(solver, STDIN_FILENO, false);
    }
    copse_begin(solver, path, false);
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return copse_end(solver, strerror(errno));
    copse_status status = feed(solver, descriptor, false);
    close(descriptor);
    return status;
}
