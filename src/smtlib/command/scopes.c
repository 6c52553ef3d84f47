#include "smtlib/command/scopes.h"

/* The front end lets go first, since what it holds lives in the store that the solver restores. */
void scope_pop(session *session)
{
    problem *problem = &session->problem;
    scope gone = VECTOR_POP(problem->scopes);
    names_truncate(&session->context.globals,
                   gone.names > problem->kept_names ? gone.names : problem->kept_names);
    problem->notes.size = gone.notes;
    problem->polymorphic.size = gone.polymorphic;
    problem->elements.size = gone.elements;
    bool defaults_change = problem->defaults.size > gone.defaults;
    while (problem->defaults.size > gone.defaults) {
        default_change change = VECTOR_POP(problem->defaults);
        change.selector->default_value = change.earlier;
    }
    solver_pop(&problem->solver);
    if (defaults_change)
        solver_defaults_changed(&problem->solver);
    session_forget_answer(session);
}

static uint32_t level_count(session *session, const node *command)
{
    if (command->count == 0)
        return 1;
    return context_number(&session->context, command->at, 0, MOST_SCOPES, "the number of levels");
}

void command_push(session *session, node *command)
{
    problem *problem = &session->problem;
    uint32_t count = level_count(session, command);
    if (count > MOST_SCOPES - problem->scopes.size)
        reject(&session->context, command, "too many levels: the limit is %d", MOST_SCOPES);
    VECTOR_RESERVE(&problem->memory, problem->scopes, problem->scopes.size + count);
    for (uint32_t i = 0; i < count; i++) {
        session_forget_answer(session);
        solver_push(session_solver(session));
        VECTOR_PUSH(&problem->memory, problem->scopes,
                    (scope){session->context.globals.count, problem->notes.size,
                            problem->polymorphic.size, problem->defaults.size,
                            problem->elements.size});
    }
}

void command_pop(session *session, node *command)
{
    uint32_t count = level_count(session, command);
    uint32_t open = session->problem.scopes.size;
    if (count > open)
        reject(&session->context, command, "cannot pop %u level%s: %u %s been pushed", count,
               plural(count), open, open == 1 ? "has" : "have");
    session_solver(session);
    for (uint32_t i = 0; i < count; i++)
        scope_pop(session);
}

void command_reset(session *session, node *command)
{
    (void)command;
    session_drop_problem(session);
    session->options = session->initial_options;
    session->has_logic = false;
    session->context.real_numerals = false;
}

void command_reset_assertions(session *session, node *command)
{
    (void)command;
    problem *problem = &session->problem;
    if (!session->options.global_declarations) {
        session_drop_problem(session);
        return;
    }
    solver *solver = session_solver(session);
    while (problem->scopes.size > 0)
        scope_pop(session);
    solver_reset_assertions(solver);
    problem->notes.size = 0;
    problem->polymorphic.size = 0;
    problem->elements.size = 0;
    session_forget_answer(session);
}
