/* The solver's life, its options, and scripts. */
#include "api/handle.h"

#include "config.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    text *output;
    const char *bytes;
    size_t length;
} addition;

static void append(void *data)
{
    const addition *reply = data;
    text_add_bytes(reply->output, reply->bytes, reply->length);
}

static bool deliver(void *data, const char *channel, const char *bytes, size_t length)
{
    copse *solver = data;
    if (!solver->writer) {
        addition reply = {&solver->output, bytes, length};
        return budget_run(&solver->session.budget, append, NULL, &reply) == STOP_NONE;
    }
    solver->writing = WRITER_RUNNING;
    bool written = solver->writer(solver->writer_data, channel, bytes, length);
    solver->writing = WRITER_IDLE;
    return written;
}

/* The address tells a solver from those that are alive, and the time from those that were freed.
 * The salt is below 2^63, so that no handle wraps round to 0. */
static uint64_t new_salt(const copse *solver)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    uint64_t moment = (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
    return ((uintptr_t)solver * UINT64_C(0x9e3779b97f4a7c15) +
            moment * UINT64_C(0xd1b54a32d192ed03)) >>
           1;
}

const char *copse_version(void)
{
    return PACKAGE_VERSION;
}

copse *copse_new(void)
{
    copse *solver = calloc(1, sizeof *solver);
    if (!solver)
        return NULL;
    session_init(&solver->session, (outlet){deliver, solver});
    solver->salt = new_salt(solver);
    solver->output.arena = &solver->session.lasting;
    solver->shown.arena = &solver->session.lasting;
    solver->script.over = true;
    return solver;
}

void copse_free(copse *solver)
{
    if (!api_admits(solver))
        return;
    script_free(&solver->script);
    session_free(&solver->session);
    free(solver);
}

copse_status copse_last_status(const copse *solver)
{
    return !solver || solver->writing == WRITER_REFUSED ? COPSE_REJECTED : solver->status;
}

const char *copse_error(const copse *solver)
{
    if (!solver)
        return "the solver is NULL";
    return solver->writing == WRITER_REFUSED ? "the solver cannot be called from its writer"
                                             : solver->message;
}

static void set_option(copse *solver, void *data)
{
    session *session = &solver->session;
    const option_request *request = data;
    if (!request->name || !request->value)
        api_reject(solver, "a string is NULL");
    options initial = session->initial_options;
    if (option_set(&session->context, &initial, *request, &session->lasting, session->outlet)) {
        option_set(&session->context, &session->options, *request, &session->lasting,
                   session->outlet);
        session->initial_options = initial;
        return;
    }
    diagnostic_set(&session->fault, 0, "the option %s is not supported with the value %s",
                   request->name, request->value);
    session->result = RESULT_UNSUPPORTED;
}

copse_status copse_set_option(copse *solver, const char *name, const char *value)
{
    return api_call(solver, set_option, &(option_request){name, value, &(node){0}});
}

void copse_interrupt(copse *solver)
{
    if (solver)
        atomic_store(&solver->session.budget.interrupted, true);
}

void copse_set_writer(copse *solver, copse_writer *writer, void *data)
{
    if (!solver)
        return;
    solver->writer = writer;
    solver->writer_data = data;
}

const char *copse_output(const copse *solver)
{
    return solver ? text_string(&solver->output) : "";
}

void copse_begin(copse *solver, const char *name, bool keep_going)
{
    if (!api_admits(solver))
        return;
    script_free(&solver->script);
    script_init(&solver->script, &solver->session, name ? name : "script", solver->message);
    solver->session.continues_after_errors = keep_going;
    text_truncate(&solver->output, 0);
}

bool copse_feed(copse *solver, const char *bytes, size_t length)
{
    if (!api_admits(solver))
        return false;
    bool is_missing = !bytes && length > 0;
    if (is_missing) {
        (void)snprintf(solver->message, sizeof solver->message, "the bytes are NULL");
        solver->script.result = RESULT_REJECTED;
    } else {
        script_feed(&solver->script, bytes, length);
    }
    solver->status = (copse_status)solver->script.result;
    return !is_missing && !solver->script.over;
}

bool copse_between_commands(const copse *solver)
{
    return solver && reader_is_between_commands(&solver->script.reader);
}

copse_status copse_end(copse *solver, const char *failure)
{
    if (!api_admits(solver))
        return COPSE_REJECTED;
    if (solver->script.session)
        script_end(&solver->script, failure);
    return solver->status = (copse_status)solver->script.result;
}

copse_status copse_run(copse *solver, const char *commands)
{
    copse_begin(solver, NULL, false);
    if (commands)
        copse_feed(solver, commands, strlen(commands));
    return copse_end(solver, commands ? NULL : "the script is NULL");
}
