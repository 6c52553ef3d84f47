#include "smtlib/command/info.h"

#include "config.h"
#include "smtlib/command/questions.h"
#include "smtlib/print/print.h"

#include <inttypes.h>

/* Every logic allows the whole language. Its name tells the sort of numerals, and a little about
 * what is to come. */
void command_set_logic(session *session, node *command)
{
    if (session->has_logic)
        session_refuse(session, command, "the logic is already set, and stays until (reset)");
    const char *logic = arena_string(&session->scratch, command->at->text, command->at->count);
    session->context.real_numerals =
        strstr(logic, "LRA") || strstr(logic, "NRA") || strstr(logic, "RDL");
    session->context.has_function_values |= strncmp(logic, "HO_", strlen("HO_")) == 0;
    session->options.settings.horn = strcmp(logic, "HORN") == 0;
    session->has_logic = true;
}

static const char *option_name(session *session, const node *keyword)
{
    return arena_string(&session->scratch, keyword->text + 1, keyword->count - 1);
}

void command_set_option(session *session, node *command)
{
    const node *given = &command->at[command->count - 1];
    option_request request = {option_name(session, command->at), "", given};
    size_t length = 0;
    if (given->kind == NODE_STRING)
        request.value = syntax_string(&session->scratch, given, &length);
    else if (given->kind == NODE_LIST)
        request.value = show_node(&session->context, given);
    else if (given->kind != NODE_KEYWORD)
        request.value = arena_string(&session->scratch, given->text, given->count);
    if (!option_set(&session->context, &session->options, request, &session->lasting,
                    session->outlet))
        session->result = RESULT_UNSUPPORTED;
}

void command_get_option(session *session, node *command)
{
    if (!option_write(&session->reply, &session->options, option_name(session, command->at)))
        session->result = RESULT_UNSUPPORTED;
}

void reply_statistics(session *session)
{
    text *out = &session->reply;
    const budget *budget = &session->budget;
    text_add_char(out, '(');
    if (session->answer.outcome.engine)
        text_format(out, ":engine %s ", session->answer.outcome.engine);
    for (uint32_t i = 0; i < budget->statistics.count; i++) {
        const counter *counter = &budget->statistics.counters[i];
        text_add_char(out, ':');
        for (const char *letter = counter->name; *letter; letter++)
            text_add_char(out, (char)(*letter == ' ' ? '-' : *letter));
        text_format(out, " %" PRIu64 " ", counter->total);
    }
    text_format(out, ":ticks %" PRIu64 " :peak-bytes %zu)", budget->ticks, budget->peak);
}

static void reply_reason(session *session, const node *command)
{
    const char *reason = question_reason(session, command);
    text_add(&session->reply, "(:reason-unknown ");
    if (strchr(reason, ' '))
        print_string(&session->reply, reason, strlen(reason));
    else
        text_add(&session->reply, reason);
    text_add_char(&session->reply, ')');
}

/* Some errors end a file and some do not, for which the standard has no word. So a script that asks
 * is promised the one that loses no reply, and from then on no error ends it. */
static void reply_error_behavior(session *session)
{
    session->continues_after_errors = true;
    text_add(&session->reply, "(:error-behavior continued-execution)");
}

void command_get_info(session *session, node *command)
{
    text *out = &session->reply;
    const node *flag = command->at;
    if (node_is(flag, ":name"))
        text_add(out, "(:name \"" PACKAGE_NAME "\")");
    else if (node_is(flag, ":version"))
        text_add(out, "(:version \"" PACKAGE_VERSION "\")");
    else if (node_is(flag, ":authors"))
        text_add(out, "(:authors \"the " PACKAGE_NAME " authors\")");
    else if (node_is(flag, ":error-behavior"))
        reply_error_behavior(session);
    else if (node_is(flag, ":assertion-stack-levels"))
        text_format(out, "(:assertion-stack-levels %u)", session->problem.scopes.size);
    else if (node_is(flag, ":reason-unknown"))
        reply_reason(session, command);
    else if (node_is(flag, ":all-statistics"))
        reply_statistics(session);
    else
        session->result = RESULT_UNSUPPORTED;
}

void command_echo(session *session, node *command)
{
    text_add_bytes(&session->reply, command->at->text, command->at->count);
}
