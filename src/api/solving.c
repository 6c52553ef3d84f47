/* Assertions, checks, and what can be asked after them. */
#include "api/handle.h"

#include "smtlib/command/commands.h"
#include "smtlib/command/questions.h"

_Static_assert((int)COPSE_UNKNOWN == VERDICT_UNKNOWN && (int)COPSE_SAT == VERDICT_SAT &&
                   (int)COPSE_UNSAT == VERDICT_UNSAT,
               "a verdict is returned as it is");

typedef struct {
    command_kind kind;
    size_t count;
    const copse_term *formulas;
} command_request;

static const node nowhere = {0};

static node *command_for(copse *solver, const command_request *request)
{
    node list = api_list(solver, NODE_LIST, 0, request->count, request->formulas);
    for (size_t i = 0; i < request->count; i++)
        list.at[i] = api_closed_term(solver, request->formulas[i]);
    return api_command(solver, request->kind, list.count, list.at);
}

static void run_command(copse *solver, void *request)
{
    execute_command(&solver->session, command_for(solver, request));
}

copse_status copse_assert(copse *solver, copse_term formula)
{
    return api_call(solver, run_command, &(command_request){COMMAND_ASSERT, 1, &formula});
}

copse_status copse_push(copse *solver)
{
    return api_call(solver, run_command, &(command_request){.kind = COMMAND_PUSH});
}

copse_status copse_pop(copse *solver)
{
    return api_call(solver, run_command, &(command_request){.kind = COMMAND_POP});
}

copse_verdict copse_check(copse *solver, size_t count, const copse_term *assumptions)
{
    command_request request = {COMMAND_CHECK_SAT_ASSUMING, count, assumptions};
    if (api_call(solver, run_command, &request) != COPSE_OK)
        return COPSE_FAILED;
    const answer *answer = &solver->session.answer;
    return answer->stands ? (copse_verdict)answer->outcome.verdict : COPSE_UNKNOWN;
}

static void write_reason(copse *solver, void *data)
{
    (void)data;
    text_add(&solver->session.reply, question_reason(&solver->session, &nowhere));
}

const char *copse_reason_unknown(copse *solver)
{
    return api_text(solver, write_reason, NULL);
}

static void find_needed(copse *solver, void *needed)
{
    session *session = &solver->session;
    const bool *core = question_core(session, &nowhere);
    uint32_t count = api_list(solver, NODE_LIST, 0, session->answer.assumption_count, needed).count;
    for (uint32_t i = 0; i < count; i++)
        ((bool *)needed)[i] = core[session->problem.notes.size + i];
}

copse_status copse_unsat_assumptions(copse *solver, bool *needed)
{
    return api_call(solver, find_needed, needed);
}

static uint64_t make_formula(copse *solver, const void *request)
{
    return api_keep_term(solver, question_formula(&solver->session, command_for(solver, request)));
}

copse_term copse_simplify(copse *solver)
{
    command_request request = {.kind = COMMAND_GET_SOLVED_FORM};
    return (copse_term){api_make(solver, make_formula, &request)};
}

copse_term copse_eliminate(copse *solver, copse_term formula)
{
    command_request request = {COMMAND_GET_QE, 1, &formula};
    return (copse_term){api_make(solver, make_formula, &request)};
}

static const char *model_in_format(copse *solver, bool graphviz)
{
    if (!api_admits(solver))
        return NULL;
    bool chosen = solver->session.options.graphviz;
    solver->session.options.graphviz = graphviz;
    const char *model =
        api_text(solver, run_command, &(command_request){.kind = COMMAND_GET_MODEL});
    solver->session.options.graphviz = chosen;
    return model;
}

const char *copse_model_text(copse *solver)
{
    return model_in_format(solver, false);
}

const char *copse_model_graph(copse *solver)
{
    return model_in_format(solver, true);
}
