/* The solver's life, its options, and scripts. */
#include "api/handle.h"

#include "config.h"

#include <stdlib.h>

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

static bool collect(void *data, const char *channel, const char *bytes, size_t length)
{
    (void)channel;
    copse *solver = data;
    addition reply = {&solver->output, bytes, length};
    return budget_run(&solver->session.budget, append, NULL, &reply) == STOP_NONE;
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
    session_init(&solver->session, (outlet){collect, solver});
    solver->output.arena = &solver->session.lasting;
    solver->shown.arena = &solver->session.lasting;
    solver->script.over = true;
    return solver;
}

void copse_free(copse *solver)
{
    if (!solver)
        return;
    script_free(&solver->script);
    session_free(&solver->session);
    free(solver);
}

copse_status copse_last_status(const copse *solver)
{
    return solver->status;
}

const char *copse_error(const copse *solver)
{
    return solver->message;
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
    complaint_set(&session->fault, 0, "the option %s is not supported with the value %s",
                  request->name, request->value);
    session->result = RESULT_UNSUPPORTED;
}

copse_status copse_set_option(copse *solver, const char *name, const char *value)
{
    return api_call(solver, set_option, &(option_request){name, value, &(node){0}});
}

void copse_interrupt(copse *solver)
{
    atomic_store(&solver->session.budget.interrupted, true);
}

void copse_set_writer(copse *solver, copse_writer *writer, void *data)
{
    solver->session.outlet = writer ? (outlet){writer, data} : (outlet){collect, solver};
}

const char *copse_output(const copse *solver)
{
    return text_string(&solver->output);
}

void copse_begin(copse *solver, const char *name, bool keep_going)
{
    script_free(&solver->script);
    script_init(&solver->script, &solver->session, name ? name : "script", solver->message);
    solver->session.continues_after_errors = keep_going;
    text_truncate(&solver->output, 0);
}

bool copse_feed(copse *solver, const char *bytes, size_t length)
{
    script_feed(&solver->script, bytes, length);
    solver->status = (copse_status)solver->script.result;
    return !solver->script.over;
}

bool copse_between_commands(const copse *solver)
{
    return reader_is_between_commands(&solver->script.reader);
}

copse_status copse_end(copse *solver, const char *failure)
{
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
