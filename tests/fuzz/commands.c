/* A libFuzzer target: any bytes, run as a script through the library.
 *
 * Beside what the sanitizers see, it fails on a model that makes an assertion false. Replies on
 * every channel come here and are dropped, so no input can write a file.
 */
#include "target.h"

#include "copse.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { INTERRUPT_NANOSECONDS = 20 * 1000 * 1000, LONGEST_PIECE = 61 };

static bool inspect_reply(void *data, const char *channel, const char *bytes, size_t length)
{
    static const char fault[] = "this is a fault in copse\")\n";
    size_t fault_length = sizeof fault - 1;
    (void)data;
    if (length > fault_length && memcmp(bytes + length - fault_length, fault, fault_length) == 0) {
        fprintf(stderr, "%.*s", (int)length, bytes);
        abort();
    }
    return strcmp(channel, "unwritable") != 0;
}

static void interrupt_solver(int number, siginfo_t *info, void *context)
{
    (void)number;
    (void)context;
    copse_interrupt(info->si_value.sival_ptr);
}

/* A script can lift its own timeout, so long commands are interrupted from outside. */
static timer_t start_interrupting(copse *solver)
{
    struct sigaction action = {.sa_sigaction = interrupt_solver,
                               .sa_flags = SA_SIGINFO | SA_RESTART};
    struct sigevent event = {
        .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN, .sigev_value.sival_ptr = solver};
    struct timespec period = {.tv_nsec = INTERRUPT_NANOSECONDS};
    timer_t timer = 0;
    if (sigaction(SIGRTMIN, &action, NULL) != 0 ||
        timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) != 0 ||
        timer_settime(timer, 0, &(struct itimerspec){period, period}, NULL) != 0)
        abort();
    return timer;
}

/* The input's length chooses how it is run, so that any SMT-LIB file is a seed as it stands. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char engines[][9] = {"auto", "simplify", "auto", "search", "unroll"};
    copse *solver = copse_new();
    if (!solver)
        abort();
    copse_set_writer(solver, inspect_reply, NULL);
    copse_set_option(solver, "check-models", "true");
    copse_set_option(solver, "memory", "256");
    copse_set_option(solver, "engine", engines[size % (sizeof engines / sizeof *engines)]);
    timer_t timer = start_interrupting(solver);

    copse_begin(solver, "input", size % 8 != 0);
    size_t piece = size % 3 == 0 ? 1 + size % LONGEST_PIECE : size;
    for (size_t done = 0; done < size; done += piece)
        if (!copse_feed(solver, (const char *)bytes + done,
                        piece < size - done ? piece : size - done))
            break;
    copse_end(solver, NULL);

    timer_delete(timer);
    copse_free(solver);
    return 0;
}
