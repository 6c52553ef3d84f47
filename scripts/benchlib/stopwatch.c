/* Runs one program under a time and a memory limit, and reports what it used.
 *
 *     stopwatch REPORT-FD SECONDS MEGABYTES PROGRAM [ARGUMENT]...
 *
 * writes "ENDING CODE WALL-SECONDS CPU-SECONDS PEAK-KILOBYTES" to REPORT-FD. The ending is exit,
 * signal, timeout, memout or interrupt; the code is the exit status or the signal's number.
 *
 * This is C because Linux charges a program with the peak memory of the process that it replaced:
 * started from Python, every solver would seem to need ten megabytes. The limit is on resident
 * memory, since a solver may reserve far more address space than it ever touches.
 */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* NOLINT: the C library reads this name */
#endif

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { POLL_NANOSECONDS = 10000000, MAX_PROCESSES = 256, CANNOT_EXECUTE = 127 };

typedef struct {
    double seconds;
    long kilobytes;
} limits;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

/* Reads the numbers of a file in /proc; there are none if the process has gone. */
static int read_numbers(const char *path, long *numbers, int capacity)
{
    char text[4096];
    int file = open(path, O_RDONLY);
    if (file < 0)
        return 0;
    ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';

    int count = 0;
    for (char *next = text, *end = NULL; count < capacity; next = end) {
        long number = strtol(next, &end, 10);
        if (end == next)
            break;
        numbers[count++] = number;
    }
    return count;
}

/* Descendants count too, so that a solver behind a shell script is held to the limit. */
static long resident_kilobytes(pid_t root)
{
    long processes[MAX_PROCESSES] = {root};
    long pages = 0;
    for (int i = 0, count = 1; i < count; i++) {
        char path[80];
        long size_and_resident[2];
        (void)snprintf(path, sizeof path, "/proc/%ld/statm", processes[i]);
        if (read_numbers(path, size_and_resident, 2) == 2)
            pages += size_and_resident[1];
        (void)snprintf(path, sizeof path, "/proc/%ld/task/%ld/children", processes[i],
                       processes[i]);
        count += read_numbers(path, processes + count, MAX_PROCESSES - count);
    }
    return pages * (sysconf(_SC_PAGESIZE) / 1024);
}

/* The clock starts just before exec, so the cost of fork is not the solver's. */
static void become_solver(char **command, limits limit, double *start)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    rlim_t bytes = (rlim_t)limit.kilobytes * 1024;
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, bytes});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    *start = now();
    execv(command[0], command);
    perror(command[0]);
    _exit(CANNOT_EXECUTE);
}

/* Returns why the solver has to be stopped, or NULL once it has ended by itself. */
static const char *watch(pid_t solver, const sigset_t *signals, limits limit, const double *start,
                         long *peak)
{
    for (;;) {
        int received = sigtimedwait(signals, NULL, &(struct timespec){0, POLL_NANOSECONDS});
        if (received > 0 && received != SIGCHLD)
            return "interrupt";
        siginfo_t ended = {0};
        if (waitid(P_PID, (id_t)solver, &ended, WEXITED | WNOHANG | WNOWAIT) < 0 || ended.si_pid)
            return NULL;
        long resident = resident_kilobytes(solver);
        if (resident > *peak)
            *peak = resident;
        if (resident > limit.kilobytes)
            return "memout";
        if (now() - *start > limit.seconds)
            return "timeout";
    }
}

int main(int argc, char **argv)
{
    if (argc < 5) {
        (void)fputs("usage: stopwatch REPORT-FD SECONDS MEGABYTES PROGRAM [ARGUMENT]...\n", stderr);
        return 2;
    }
    int report = (int)strtol(argv[1], NULL, 10);
    limits limit = {strtod(argv[2], NULL), strtol(argv[3], NULL, 10) * 1024};
    fcntl(report, F_SETFD, FD_CLOEXEC);

    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);

    double *start =
        mmap(NULL, sizeof *start, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) {
        perror("mmap");
        return 1;
    }
    *start = now();
    pid_t solver = fork();
    if (solver < 0) {
        perror("fork");
        return 1;
    }
    if (solver == 0)
        become_solver(argv + 4, limit, start);

    long peak = 0;
    const char *ending = watch(solver, &signals, limit, start, &peak);
    double wall = now() - *start;
    kill(-solver, SIGKILL);
    kill(solver, SIGKILL);
    int status = 0;
    struct rusage usage = {0};
    wait4(solver, &status, 0, &usage);
    if (usage.ru_maxrss > peak)
        peak = usage.ru_maxrss;

    if (!ending && peak > limit.kilobytes)
        ending = "memout";
    else if (!ending && wall > limit.seconds)
        ending = "timeout";
    else if (!ending)
        ending = WIFEXITED(status) ? "exit" : "signal";
    int code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    double cpu = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
    return dprintf(report, "%s %d %.6f %.6f %ld\n", ending, code, wall, cpu, peak) < 0;
}
