#include "api/handle.h"

#include <stdio.h>

_Static_assert((int)COPSE_OK == RESULT_DONE && (int)COPSE_UNSUPPORTED == RESULT_UNSUPPORTED &&
                   (int)COPSE_UNAVAILABLE == RESULT_UNAVAILABLE &&
                   (int)COPSE_REJECTED == RESULT_REJECTED &&
                   (int)COPSE_NO_MEMORY == RESULT_NO_MEMORY &&
                   (int)COPSE_INTERRUPTED == RESULT_INTERRUPTED &&
                   (int)COPSE_OUTPUT_FAILED == RESULT_OUTPUT_FAILED,
               "a result is returned as a status");

typedef struct {
    copse *solver;
    void (*work)(copse *solver, void *data);
    void *data;
} plain_call;

typedef struct {
    uint64_t (*work)(copse *solver, const void *data);
    const void *data;
    uint64_t id;
} making_call;

static void run_call(session *session, void *data)
{
    (void)session;
    const plain_call *call = data;
    call->work(call->solver, call->data);
}

bool api_admits(copse *solver)
{
    if (solver && solver->writing != WRITER_IDLE)
        solver->writing = WRITER_REFUSED;
    return solver && solver->writing == WRITER_IDLE;
}

copse_status api_call(copse *solver, void (*work)(copse *solver, void *data), void *data)
{
    if (!api_admits(solver))
        return COPSE_REJECTED;
    solver->was_given_failure = false;
    result result =
        session_transact(&solver->session, NULL, run_call, &(plain_call){solver, work, data});
    if (result != RESULT_DONE && !(solver->was_given_failure && solver->message[0]))
        (void)snprintf(solver->message, sizeof solver->message, "%s", solver->session.fault.cause);
    return solver->status = (copse_status)result;
}

static void run_making_call(copse *solver, void *data)
{
    making_call *call = data;
    call->id = call->work(solver, call->data);
}

uint64_t api_make(copse *solver, uint64_t (*work)(copse *solver, const void *data),
                  const void *data)
{
    making_call call = {work, data, 0};
    return api_call(solver, run_making_call, &call) == COPSE_OK ? call.id : 0;
}

/* The reply is copied, so that the user can pass it to the next call. */
static void run_text_call(copse *solver, void *data)
{
    const plain_call *call = data;
    call->work(solver, call->data);
    text_truncate(&solver->shown, 0);
    text_add(&solver->shown, text_string(&solver->session.reply));
}

const char *api_text(copse *solver, void (*work)(copse *solver, void *data), void *data)
{
    copse_status status = api_call(solver, run_text_call, &(plain_call){solver, work, data});
    return status == COPSE_OK ? text_string(&solver->shown) : NULL;
}

void api_reject(copse *solver, const char *cause)
{
    reject(&solver->session.context, &(node){0}, "%s", cause);
}

void api_reject_handle(copse *solver, uint64_t id, uint64_t last)
{
    solver->was_given_failure = id == 0;
    if (id == 0)
        api_reject(solver, "a handle is empty");
    api_reject(solver, id - solver->salt > last ? "a handle is not from this solver"
                                                : "a handle is out of date");
}

static binding *new_handle(copse *solver, binding_kind kind)
{
    context *context = &solver->session.context;
    uint64_t number = ++solver->handle_count;
    const char *name = arena_copy(&context->store->objects, &number, sizeof number);
    return names_bind(&context->globals, SPACE_HANDLE, name, sizeof number, kind);
}

uint64_t api_keep_sort(copse *solver, sort *kept)
{
    new_handle(solver, BINDING_SORT)->sort = kept;
    return solver->handle_count + solver->salt;
}

uint64_t api_keep_term(copse *solver, term *kept)
{
    new_handle(solver, BINDING_TERM)->term = kept;
    return solver->handle_count + solver->salt;
}

static const binding *find_handle(copse *solver, uint64_t id, binding_kind kind)
{
    uint64_t number = id - solver->salt;
    const binding *found = names_find(&solver->session.context.globals, SPACE_HANDLE,
                                      (const char *)&number, sizeof number);
    if (!found || found->kind != kind)
        api_reject_handle(solver, id, solver->handle_count);
    return found;
}

node api_sort(copse *solver, copse_sort handle)
{
    return (node){.kind = NODE_MADE, .made = find_handle(solver, handle.id, BINDING_SORT)->sort};
}

node api_term(copse *solver, copse_term handle)
{
    return (node){.kind = NODE_MADE, .made = find_handle(solver, handle.id, BINDING_TERM)->term};
}

node api_closed_term(copse *solver, copse_term handle)
{
    node found = api_term(solver, handle);
    if (((const term *)found.made)->flags & TERM_OPEN)
        api_reject(solver, "the term has a variable that no quantifier binds");
    return found;
}

static uint32_t checked_length(copse *solver, const char *string)
{
    if (!string)
        api_reject(solver, "a string is NULL");
    size_t length = strlen(string);
    if (length > READER_LONGEST)
        api_reject(solver, "a string is longer than a command may be");
    return (uint32_t)length;
}

node api_name(copse *solver, const char *name)
{
    uint32_t length = checked_length(solver, name);
    if (memchr(name, '|', length))
        api_reject(solver, "a name cannot have a bar in it");
    return syntax_symbol(arena_string(&solver->session.scratch, name, length));
}

node api_parse(copse *solver, syntax_goal goal, const char *written)
{
    session *session = &solver->session;
    uint32_t length = checked_length(solver, written);
    return *syntax_parse(&session->scratch, goal, written, length, &session->fault);
}

node api_list(copse *solver, node_kind kind, uint32_t extra, size_t count, const void *items)
{
    if (count > READER_LONGEST || (count > 0 && !items))
        api_reject(solver, "an array is NULL, or has more items than a command may");
    return (node){.kind = (uint8_t)kind,
                  .count = extra + (uint32_t)count,
                  .at = ARENA_ARRAY(&solver->session.scratch, node, extra + count)};
}

node *api_command(copse *solver, command_kind kind, uint32_t count, const node *parts)
{
    arena *scratch = &solver->session.scratch;
    node command = {.kind = NODE_COMMAND, .command = (uint8_t)kind, .count = count};
    command.at = arena_copy(scratch, parts, count * sizeof(node));
    return arena_copy(scratch, &command, sizeof command);
}
