/* Objectives, soft assertions, and their optima. */
#include "api/handle.h"

#include "smtlib/command/commands.h"
#include "smtlib/command/objectives.h"
#include "smtlib/command/questions.h"

_Static_assert((int)COPSE_OPTIMUM_OPEN == OPTIMUM_OPEN &&
                   (int)COPSE_OPTIMUM_ATTAINED == OPTIMUM_ATTAINED &&
                   (int)COPSE_OPTIMUM_APPROACHED == OPTIMUM_APPROACHED &&
                   (int)COPSE_OPTIMUM_UNBOUNDED == OPTIMUM_UNBOUNDED,
               "an optimum's kind is returned as it is");

typedef struct {
    command_kind kind;
    copse_term subject;
} objective_request;

typedef struct {
    copse_term formula, weight;
    const char *group;
} soft_request;

typedef struct {
    size_t index;
    copse_optimum *optimum;
} optimum_request;

static const node nowhere = {0};

static void add_objective(copse *solver, void *data)
{
    const objective_request *request = data;
    node subject = api_closed_term(solver, request->subject);
    execute_command(&solver->session, api_command(solver, request->kind, 1, &subject));
}

copse_status copse_minimize(copse *solver, copse_term objective)
{
    return api_call(solver, add_objective, &(objective_request){COMMAND_MINIMIZE, objective});
}

copse_status copse_maximize(copse *solver, copse_term objective)
{
    return api_call(solver, add_objective, &(objective_request){COMMAND_MAXIMIZE, objective});
}

static node attribute(copse *solver, const char *keyword, node value)
{
    node pair = api_list(solver, NODE_LIST, 2, 0, NULL);
    pair.at[0] = syntax_symbol(keyword);
    pair.at[0].kind = NODE_KEYWORD;
    pair.at[1] = value;
    return pair;
}

static void add_soft_assertion(copse *solver, void *data)
{
    const soft_request *request = data;
    node parts[3] = {api_closed_term(solver, request->formula)};
    uint32_t count = 1;
    parts[count++] = attribute(solver, ":weight", api_closed_term(solver, request->weight));
    if (request->group)
        parts[count++] = attribute(solver, ":id", api_name(solver, request->group));
    execute_command(&solver->session, api_command(solver, COMMAND_ASSERT_SOFT, count, parts));
}

copse_status copse_assert_soft(copse *solver, copse_term formula, copse_term weight,
                               const char *group)
{
    return api_call(solver, add_soft_assertion, &(soft_request){formula, weight, group});
}

size_t copse_objective_count(const copse *solver)
{
    bool has_problem = solver && solver->session.has_problem;
    return has_problem ? solver->session.problem.solver.goals.objectives.size : 0;
}

static copse_value keep_bound(copse *solver, term *bound)
{
    if (!bound)
        return (copse_value){0};
    return (copse_value){api_keep_value(solver, question_value(&solver->session, &nowhere, bound))};
}

static void describe_optimum(copse *solver, void *data)
{
    const optimum_request *request = data;
    if (request->index >= copse_objective_count(solver))
        api_reject(solver, "there is no objective with this number");
    if (!request->optimum)
        api_reject(solver, "the place for the optimum is NULL");
    optimum found = question_optimum(&solver->session, &nowhere, (uint32_t)request->index);
    copse_value reached = keep_bound(solver, found.reached);
    copse_value limit = keep_bound(solver, found.limit);
    *request->optimum = (copse_optimum){(copse_optimum_kind)found.kind, reached, limit};
}

copse_status copse_objective_optimum(copse *solver, size_t index, copse_optimum *optimum)
{
    return api_call(solver, describe_optimum, &(optimum_request){index, optimum});
}
