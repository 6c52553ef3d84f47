#include "smtlib/command/script.h"

#include "smtlib/command/commands.h"
#include "smtlib/command/info.h"

#include <inttypes.h>
#include <stdio.h>

/* The bytes that are decoded at a time. Doubling it saves few calls, and doubles the buffer. */
enum { LARGEST_PIECE = 1 << 16 };

typedef struct {
    reader *reader;
    const char *bytes;
    size_t length;
    bool last;
} piece;

typedef struct {
    parse_cache *cache;
    const char *source;
    uint32_t length;
    command_kind kind;
} command_text;

void script_init(script *script, session *session, const char *name, char *message)
{
    *script = (struct script){.session = session, .name = name};
    script->message = message;
    reader_init(&script->reader, &session->budget);
    arena_init(&script->cache.memory, &session->budget);
}

void script_free(script *script)
{
    reader_free(&script->reader);
    arena_free(&script->cache.memory);
}

static void deliver(script *script, const char *channel, const char *bytes, size_t length)
{
    const outlet *outlet = &script->session->outlet;
    if (outlet->write(outlet->data, channel, bytes, length))
        return;
    script->over = true;
    script->result = RESULT_OUTPUT_FAILED;
    (void)snprintf(script->message, SCRIPT_MESSAGE, "cannot write to %s", channel);
}

static void say(script *script, const char *line)
{
    deliver(script, regular_channel(&script->session->options), line, strlen(line));
}

OUT_OF_LINE static void report(script *script, result result)
{
    const session *session = script->session;
    place place = reader_place(&script->reader, session->fault.offset);
    char message[SCRIPT_MESSAGE];
    (void)snprintf(message, sizeof message, "%.*s:%" PRIu64 ":%" PRIu64 ": %s", LONGEST_SCRIPT_NAME,
                   script->name, place.line, place.column, session->fault.cause);
    if (result != RESULT_UNAVAILABLE) {
        memcpy(script->message, message, sizeof message);
        script->result = result;
        script->over |= !session->continues_after_errors;
    }
    char line[6 * SCRIPT_MESSAGE + DIAGNOSTIC_FRAME];
    diagnostic_reply(line, message);
    say(script, line);
}

static void report_fatal(script *script, result result, const char *cause)
{
    diagnostic_set(&script->session->fault, 0, "%s", cause);
    report(script, result);
    script->over = true;
}

static void parse_and_execute(session *session, void *data)
{
    command_text *text = data;
    node *command = parse_cache_get(text->cache, &session->scratch, text->source, text->length,
                                    &session->fault);
    text->kind = command->command;
    execute_command(session, command);
    if (session->reply.length > 0)
        text_add_char(&session->reply, '\n');
}

static void run_command(script *script, command_text text)
{
    session *session = script->session;
    bool printed_success = session->options.print_success;
    session->command_start = reader_place(&script->reader, 0);
    result result = session_transact(session, text.source, parse_and_execute, &text);
    if (result > RESULT_UNSUPPORTED) {
        report(script, result);
        return;
    }
    script->over = text.kind == COMMAND_EXIT;
    if (result == RESULT_UNSUPPORTED)
        say(script, session->options.dump_trees ? "; unsupported\n" : "unsupported\n");
    else if (session->reply.length > 0)
        deliver(script, regular_channel(&session->options), session->reply.bytes,
                session->reply.length);
    else if (session->options.print_success || (printed_success && text.kind == COMMAND_RESET))
        say(script, session->options.dump_trees ? "" : "success\n");
}

static void add_piece(void *data)
{
    const piece *next = data;
    reader_add(next->reader, next->bytes, next->length, next->last);
}

static void run_piece(script *script, piece next)
{
    session *session = script->session;
    atomic_store(&session->budget.interrupted, false);
    if (budget_run(&session->budget, add_piece, NULL, &next) != STOP_NONE)
        report_fatal(script, RESULT_NO_MEMORY, "out of memory");
    while (!script->over) {
        command_text text = {.cache = &script->cache};
        reading found = reader_next(&script->reader, &text.source, &text.length, &session->fault);
        if (found == READ_NOTHING)
            return;
        if (found == READ_COMMAND)
            run_command(script, text);
        else
            report(script, RESULT_REJECTED);
    }
}

void script_feed(script *script, const char *bytes, size_t length)
{
    for (size_t done = 0; done < length && !script->over; done += LARGEST_PIECE) {
        size_t size = length - done < LARGEST_PIECE ? length - done : LARGEST_PIECE;
        run_piece(script, (piece){&script->reader, bytes + done, size, false});
    }
}

static void write_statistics(session *session, void *data)
{
    (void)data;
    reply_statistics(session);
    text_add_char(&session->reply, '\n');
}

static void write_profile(session *session, void *data)
{
    (void)data;
    profile_report(&session->profile, &session->reply);
}

static void report_to_diagnostics(script *script, void (*write)(session *, void *))
{
    session *session = script->session;
    if (session_transact(session, NULL, write, NULL) == RESULT_DONE)
        deliver(script, diagnostic_channel(&session->options), session->reply.bytes,
                session->reply.length);
}

void script_end(script *script, const char *cause)
{
    session *session = script->session;
    if (!script->over && cause)
        report_fatal(script, RESULT_REJECTED, cause);
    if (!script->over)
        run_piece(script, (piece){&script->reader, "", 0, true});
    script->over = true;
    if (session->options.profile_quantifiers)
        report_to_diagnostics(script, write_profile);
    if (session->options.stats)
        report_to_diagnostics(script, write_statistics);
}
