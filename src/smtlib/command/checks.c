#include "smtlib/command/checks.h"

#include "smtlib/command/abstract_values.h"
#include "smtlib/command/assertions.h"
#include "smtlib/command/doubts.h"
#include "smtlib/command/values.h"
#include "smtlib/command/withheld.h"
#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/monomorphise.h"
#include "smtlib/elaborate/specialise.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "solver/dump.h"

static void start_answer(session *session, const node *command, const check_request *request)
{
    answer *answer = &session->answer;
    arena *memory = &answer->memory;
    session_forget_answer(session);
    /* An engine that is kept would go on counting the elements that the last check assumed. */
    if (answer->names_element)
        incremental_discard(&session->problem.solver.kept);
    arena_free(memory);
    answer->instance_sources = (index_vector){0};
    answer->goals = answer->goal_constants = (term_vector){0};
    answer->names_element = session->context.names_element;
    answer->assumption_count = request->listed;
    answer->assumptions =
        request->listed ? ARENA_ARRAY(memory, const char *, request->listed) : NULL;
    for (uint32_t i = 0; i < request->listed; i++) {
        answer->assumptions[i] = source_of(session, memory, &command->at[i]);
        term *formula = request->assumptions.at[i];
        if (formula->flags & TERM_HAS_QUANTIFIER && is_written_as_goal(&command->at[i]))
            VECTOR_PUSH(memory, answer->goals, formula);
    }
    VECTOR_EACH (constant, request->goal_constants)
        VECTOR_PUSH(memory, answer->goal_constants, *constant);
}

static term_vector all_formulas(session *session, term_vector assumptions)
{
    term_vector roots = {0};
    VECTOR_EACH (formula, session->problem.solver.assertions)
        VECTOR_PUSH(session->context.scratch, roots, *formula);
    VECTOR_EACH (formula, assumptions)
        VECTOR_PUSH(session->context.scratch, roots, *formula);
    return roots;
}

static void assume_instances(session *session, const node *command, term_vector *assumptions)
{
    context *context = &session->context;
    answer *answer = &session->answer;
    answer->first_instance = assumptions->size;
    if (session->problem.polymorphic.size == 0)
        return;
    instance_vector instances =
        monomorphise(context, command, session->problem.polymorphic.at,
                     session->problem.polymorphic.size, all_formulas(session, *assumptions));
    VECTOR_EACH (instance, instances) {
        VECTOR_PUSH(context->scratch, *assumptions, instance->formula);
        VECTOR_PUSH(&answer->memory, answer->instance_sources, instance->source);
    }
}

/* Adds the implicit axioms. The solver gets every recursive definition, so those that nothing calls
 * need theirs too. Returns all that the rest of the problem reaches, if there are stand-ins. */
static term_vector assume_axioms(session *session, term_vector *assumptions)
{
    context *context = &session->context;
    const solver *solver = &session->problem.solver;
    if (!context->has_implicit_axioms && !context->has_stand_ins)
        return (term_vector){0};
    term_vector roots = all_formulas(session, *assumptions);
    VECTOR_EACH (goal, solver->goals.objectives)
        if (goal->subject)
            VECTOR_PUSH(context->scratch, roots, goal->subject);
    VECTOR_EACH (soft, solver->goals.soft)
        VECTOR_PUSH(context->scratch, roots, soft->formula);
    VECTOR_EACH (change, session->problem.defaults)
        VECTOR_PUSH(context->scratch, roots, change->selector->default_value);
    specialise_definitions(context);
    term_vector reached = {0};
    if (context->has_stand_ins)
        reached = axioms_reached(context, roots, &(term_vector){0});
    VECTOR_EACH (function, solver->recursive)
        VECTOR_PUSH(context->scratch, roots, (*function)->definition.body);
    VECTOR_EACH (function, context->recursive)
        VECTOR_PUSH(context->scratch, roots, (*function)->definition.body);
    if (context->has_implicit_axioms)
        axioms_reached(context, roots, assumptions);
    return reached;
}

static void dump_trees(session *session, term_vector assumptions)
{
    tree_problem trees = solver_as_trees(session_solver(session), &session->scratch, assumptions.at,
                                         assumptions.size);
    if (session->has_dumped)
        text_add(&session->reply, "(reset)\n");
    print_script(&session->reply, session->context.store, trees.formulas.at, trees.formulas.size,
                 trees.default_values);
    session->has_dumped = true;
}

static outcome ask_solver(session *session, const node *command, const check_request *request)
{
    solver *solver = session_solver(session);
    solver->settings.admits_definitions = request->admits_definitions;
    solver->settings.horn |= request->is_horn;
    solver_check(solver, request->assumptions.at, request->assumptions.size);
    if (solver->model_is_wrong)
        reject(&session->context, command,
               "an assertion is false in the model that was found: this is a fault in copse");
    return solver->last;
}

/* The solver has not seen all that the script says, so its verdict may claim too much. */
static outcome qualified(session *session, const node *command, const check_request *request,
                         outcome found, term_vector reached)
{
    const char *doubt = NULL;
    if (found.verdict == VERDICT_SAT)
        doubt = doubt_about_model(session, reached);
    else if (found.verdict == VERDICT_UNSAT)
        doubt = doubt_about_refutation(session, reached);
    if (!doubt && found.verdict == VERDICT_SAT &&
        !withheld_are_harmless(session, command, request->admits_definitions)) {
        withheld_instantiate(session, command, request->admits_definitions);
        found = ask_solver(session, command, request);
        if (found.verdict == VERDICT_SAT)
            doubt =
                "incomplete: a polymorphic or higher-order definition is not known to terminate";
        else if (found.verdict == VERDICT_UNSAT)
            doubt = doubt_about_refutation(session, reached);
    }
    if (doubt) {
        found.verdict = VERDICT_UNKNOWN;
        found.reason = doubt;
    }
    return found;
}

void run_check(session *session, const node *command, check_request request,
               const char *(*word_for)(verdict))
{
    start_answer(session, command, &request);
    assume_instances(session, command, &request.assumptions);
    term_vector reached = assume_axioms(session, &request.assumptions);
    assume_sizes_for_abstract_values(session, &request.assumptions);
    if (session->options.dump_trees) {
        dump_trees(session, request.assumptions);
        return;
    }
    /* So that no verdict is lost for want of memory. */
    text_reserve(&session->reply, sizeof "unknown\n");
    outcome found = ask_solver(session, command, &request);
    session->answer.outcome = qualified(session, command, &request, found, reached);
    session->answer.stands = true;
    text_add(&session->reply, word_for(session->answer.outcome.verdict));
    if (session->options.dump_models && session->answer.outcome.verdict == VERDICT_SAT) {
        text_add_char(&session->reply, '\n');
        reply_model(session);
    }
}

static const char *satisfiability(verdict found)
{
    return found == VERDICT_SAT ? "sat" : found == VERDICT_UNSAT ? "unsat" : "unknown";
}

void command_check(session *session, node *command)
{
    context *context = &session->context;
    context->is_transient = true;
    check_request request = {.listed =
                                 command->command == COMMAND_CHECK_SAT_USING ? 0 : command->count};
    for (uint32_t i = 0; i < request.listed; i++) {
        term *formula =
            elaborate_term(context, &command->at[i], context->store->boolean, "an assumption");
        VECTOR_PUSH(context->scratch, request.assumptions, specialise(context, formula));
    }
    run_check(session, command, request, satisfiability);
}

void command_prove(session *session, node *command)
{
    context *context = &session->context;
    context->is_transient = true;
    check_request request = {.admits_definitions = true};
    term *claim = elaborate_goal(context, command->at, &request.goal_constants);
    VECTOR_PUSH(context->scratch, request.assumptions,
                specialise(context, term_not(context->store, claim)));
    run_check(session, command, request, satisfiability);
}
