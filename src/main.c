/* The program: a client of libcopse that gives each input a solver of its own. */
#include "copse.h"
#include "program/arguments.h"
#include "program/channels.h"
#include "program/heap.h"
#include "program/input.h"
#include "program/numbers.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    argument_cursor arguments;
    bool prompts;
    int write_error; /* errno of the write that failed */
} program;

enum { GO_ON = -1 };

static int usage_error(const char *flag, const char *cause)
{
    (void)fprintf(stderr, "copse: %s: %s\nTry 'copse --help'.\n", flag, cause);
    return EXIT_USAGE;
}

static int out_of_memory(void)
{
    channel_say_out_of_memory();
    return EXIT_FAILURE;
}

/* A reader that has gone away is no failure of ours. */
static int output_failed(const program *program)
{
    if (program->write_error == EPIPE)
        return EXIT_SUCCESS;
    (void)fprintf(stderr, "copse: cannot write the output: %s\n", strerror(program->write_error));
    return EXIT_FAILURE;
}

static int print(program *program, const char *line)
{
    bool written = channel_write(&program->write_error, "stdout", line, strlen(line));
    return written ? EXIT_SUCCESS : output_failed(program);
}

static int obey(program *program, copse *solver, argument next)
{
    char version[64];
    switch (next.kind) {
    case ARGUMENT_OPTION:
        if (argument_apply(solver, next) == COPSE_OK)
            return GO_ON;
        if (copse_last_status(solver) == COPSE_NO_MEMORY)
            return out_of_memory();
        return usage_error(next.written, copse_error(solver));
    case ARGUMENT_HELP:
        return print(program, argument_help());
    case ARGUMENT_VERSION:
        (void)snprintf(version, sizeof version, "copse %s\n", copse_version());
        return print(program, version);
    case ARGUMENT_UNKNOWN:
        return usage_error(next.written, "there is no such option");
    case ARGUMENT_LACKS_VALUE:
        return usage_error(next.written, "the option needs a value");
    default:
        program->prompts &= next.kind != ARGUMENT_NO_PROMPT;
        return GO_ON;
    }
}

/* Every option holds for every file, wherever it stands. */
static int run(program *program, const char *path)
{
    copse *solver = copse_new();
    if (!solver)
        return out_of_memory();
    copse_set_writer(solver, channel_write, &program->write_error);
    int status = GO_ON;
    argument_cursor cursor = program->arguments;
    for (argument next; status == GO_ON && (next = argument_next(&cursor)).kind != ARGUMENT_NONE;)
        status = obey(program, solver, next);
    if (status == GO_ON) {
        copse_status result = input_run(solver, path, program->prompts);
        if (result != COPSE_OK)
            status = result == COPSE_OUTPUT_FAILED ? output_failed(program) : EXIT_FAILURE;
    }
    copse_free(solver);
    return status;
}

int main(int count, char **words)
{
    heap_prefer_huge_pages();
    /* A closed pipe or a file that is too large then shows as a failed write. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    numbers_exit_when_out_of_memory();

    program program = {.arguments = {count, words, 1, false}, .prompts = true};
    int status = GO_ON;
    bool has_file = false;
    argument_cursor cursor = program.arguments;
    for (argument next; status == GO_ON && (next = argument_next(&cursor)).kind != ARGUMENT_NONE;) {
        has_file |= next.kind == ARGUMENT_FILE;
        if (next.kind == ARGUMENT_FILE)
            status = run(&program, next.value);
    }
    if (!has_file)
        status = run(&program, "-");
    return status == GO_ON ? EXIT_SUCCESS : status;
}
