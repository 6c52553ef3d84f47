#include "smtlib/command/doubts.h"

#include "recursion/solutions.h"
#include "smtlib/command/abstract_values.h"
#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/definitions.h"
#include "smtlib/elaborate/specialise.h"
#include "smtlib/elaborate/stand_ins.h"
#include "solver/limits.h"

/* A definition that may have no solution is tried at so many sorts. Doubling it refutes those that
 * fail only at a later sort, and doubles the definitions in the second check. */
enum { SORTS_TRIED = 8 };

typedef struct {
    solver *solver;
    symbol_vector recursive;
    const symbol *function;
    solution_count found;
} solution_question;

static void count_solutions(void *data)
{
    solution_question *asked = data;
    asked->found = definitions_solutions(asked->solver->store, &asked->solver->settings,
                                         asked->recursive, asked->function);
}

/* `reached` has the subterms of the function's body, and of all that it calls. */
static solution_count solutions_of(session *session, symbol *function, term_vector reached)
{
    arena *scratch = &session->scratch;
    solution_question asked = {.solver = &session->problem.solver, .function = function};
    map seen = {0};
    map_add(scratch, &seen, function->id);
    VECTOR_PUSH(scratch, asked.recursive, function);
    VECTOR_EACH (part, reached)
        if ((*part)->kind == TERM_APPLY && (*part)->symbol->recursive &&
            map_add(scratch, &seen, (*part)->symbol->id))
            VECTOR_PUSH(scratch, asked.recursive, (*part)->symbol);
    solver_run_limited(asked.solver, count_solutions, NULL, &asked);
    return asked.found;
}

static term_vector reached_by_body(context *context, symbol *function)
{
    return axioms_reached(context, (term_vector){&function->definition.body, 1, 1},
                          &(term_vector){0});
}

/* A definition that nothing calls only has to have a solution. The solver may have found one that
 * depends on the size of a stand-in. */
static const char *doubt_about_uncalled(session *session)
{
    context *context = &session->context;
    VECTOR_EACH (function, session->problem.solver.recursive) {
        term_vector reached = reached_by_body(context, *function);
        const char *doubt = stand_ins_spoil_model(context, reached);
        if (doubt && solutions_of(session, *function, reached) == SOLUTIONS_UNKNOWN)
            return doubt;
    }
    return NULL;
}

const char *doubt_about_model(session *session, term_vector reached)
{
    context *context = &session->context;
    if (session->problem.polymorphic.size > 0)
        return "incomplete: a polymorphic assertion was tried at some sorts only";
    const char *doubt = context_recall(context, RECORD_DOUBT, 0);
    if (!doubt && context->has_stand_ins)
        doubt = stand_ins_spoil_model(context, reached);
    if (!doubt && context->has_stand_ins)
        doubt = doubt_about_uncalled(session);
    return doubt ? doubt : abstract_values_spoil_model(session);
}

const char *doubt_about_refutation(session *session, term_vector reached)
{
    if (session->options.settings.default_values &&
        stand_ins_reach_deep_instance(&session->context, reached))
        return "incomplete: the default values of a datatype that is not regular are not known";
    return abstract_values_spoil_refutation(session);
}

static symbol *instance_at(context *context, const node *command,
                           const withheld_definition *withheld, sort *const *sorts)
{
    if (!withheld->stencil)
        return withheld->symbol;
    const generic *function = &withheld->stencil->generic;
    return function->instantiate(context, command, function, sorts);
}

/* A call on unknown arguments, as the solver would get it. */
static term *general_call(context *context, symbol *function)
{
    term **arguments = ARENA_ARRAY(context->scratch, term *, function->arity);
    for (uint32_t i = 0; i < function->arity; i++)
        arguments[i] = term_variable(context->store, "x", function->domain[i]);
    return specialise(context, term_apply(context->store, function, arguments));
}

typedef struct {
    session *session;
    const node *command;
    withheld_definition *withheld;
    sort *sort; /* for each parameter of an instance */
} inquiry;

static void judge(context *context, void *data)
{
    const inquiry *about = data;
    withheld_definition *withheld = about->withheld;
    bool had_stand_ins = context->has_stand_ins;
    context_mark before = context_save(context);
    sort **any = withheld->stencil ? stencil_any_sorts(context, withheld->stencil) : NULL;
    symbol *function = instance_at(context, about->command, withheld, any);
    symbol *called = general_call(context, function)->symbol;
    solution_count found = solutions_of(about->session, called, reached_by_body(context, called));
    bool is_copied = context_recall(context, RECORD_HIGHER_ORDER, function->id) != NULL;
    withheld->is_harmless = found >= (is_copied ? SOLUTIONS_ONE : SOLUTIONS_SOME) &&
                            !context_recall(context, RECORD_DOUBT, 0);
    context_restore(context, before);
    context->has_stand_ins = had_stand_ins;
}

static void add_instance(context *context, void *data)
{
    const inquiry *about = data;
    const stencil *polymorphic = about->withheld->stencil;
    uint32_t count = polymorphic ? stencil_parameter_count(polymorphic) : 0;
    sort **sorts = ARENA_ARRAY(context->scratch, sort *, count);
    for (uint32_t i = 0; i < count; i++)
        sorts[i] = about->sort;
    general_call(context, instance_at(context, about->command, about->withheld, sorts));
}

/* An instance that cannot be made is no error of the check, so both steps are attempts. */
const char *doubt_about_definitions(session *session, const node *command)
{
    context *context = &session->context;
    const binding *newest = context_records(context, RECORD_WITHHELD);
    for (const binding *each = newest; each; each = each->older) {
        inquiry about = {session, command, each->record, NULL};
        if (!about.withheld->is_harmless)
            context_attempt(context, judge, &about);
    }
    const char *doubt = NULL;
    uint32_t sort_count = context->store->sorts.size;
    for (const binding *each = newest; each; each = each->older) {
        inquiry about = {session, command, each->record, NULL};
        if (about.withheld->is_harmless)
            continue;
        for (uint32_t i = 0; i < sort_count && i < SORTS_TRIED; i++) {
            about.sort = context->store->sorts.at[i];
            context_attempt(context, add_instance, &about);
        }
        doubt = "incomplete: a polymorphic or higher-order definition is not known to terminate";
    }
    return doubt;
}

const char *doubt_about_copies(session *session, const node *command)
{
    context *context = &session->context;
    const binding *each = context_records(context, RECORD_COPIED_AGAIN);
    for (; each; each = each->older) {
        inquiry about = {session, command, each->record, NULL};
        if (!about.withheld->is_harmless)
            context_attempt(context, judge, &about);
        if (!about.withheld->is_harmless)
            return "incomplete: a higher-order definition is not known to terminate";
    }
    return NULL;
}
