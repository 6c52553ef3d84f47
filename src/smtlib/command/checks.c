#include "smtlib/command/checks.h"

#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "solver/dump.h"

static const char *source_of(session *session, arena *arena, const node *written)
{
    if (!session->context.source)
        return NULL;
    text line = {.arena = &session->scratch};
    syntax_write(&line, session->context.source, written);
    return arena_string(arena, line.bytes, line.length);
}

static const char *label_of(context *context, const node *written)
{
    for (; written->kind == NODE_ANNOTATED; written = written->at)
        for (uint32_t i = 1; i < written->count; i++)
            if (node_is(written->at[i].at, ":named"))
                return context_keep_name(context, &written->at[i].at[1]);
    return NULL;
}

void command_assert(session *session, node *command)
{
    context *context = &session->context;
    problem *problem = &session->problem;
    const stencil *polymorphic = polymorphic_assertion(context, command);
    if (polymorphic) {
        VECTOR_PUSH(&problem->memory, problem->polymorphic, polymorphic);
        session_forget_answer(session);
        return;
    }
    term *formula = elaborate_term(context, command->at, problem->store.boolean, "an assertion");
    assertion_note note = {label_of(context, command->at), NULL};
    if (session->options.assertions == OFFER_WANTED)
        note.source = source_of(session, &problem->store.objects, command->at);
    VECTOR_RESERVE(&problem->memory, problem->notes, problem->notes.size + 1);
    solver_assert(session_solver(session), formula);
    VECTOR_PUSH(&problem->memory, problem->notes, note);
    session_forget_answer(session);
}

/* The user's assumptions, and then instances of the polymorphic assertions. */
static term_vector assumptions_of(session *session, node *command, uint32_t count)
{
    context *context = &session->context;
    term_vector formulas = {0};
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(
            context->scratch, formulas,
            elaborate_term(context, &command->at[i], context->store->boolean, "an assumption"));
    uint32_t sort_count = context->store->sorts.size;
    VECTOR_EACH (assertion, session->problem.polymorphic)
        instantiate_assertion(context, command, *assertion, sort_count, &formulas);
    return formulas;
}

static void note_assumptions(session *session, const node *command, uint32_t count)
{
    answer *answer = &session->answer;
    session_forget_answer(session);
    arena_free(&answer->memory);
    answer->assumption_count = count;
    answer->assumptions = count ? ARENA_ARRAY(&answer->memory, const char *, count) : NULL;
    for (uint32_t i = 0; i < count; i++)
        answer->assumptions[i] = source_of(session, &answer->memory, &command->at[i]);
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

void command_check(session *session, node *command)
{
    static const char words[][8] = {
        [VERDICT_UNKNOWN] = "unknown", [VERDICT_SAT] = "sat", [VERDICT_UNSAT] = "unsat"};
    uint32_t count = command->command == COMMAND_CHECK_SAT_USING ? 0 : command->count;
    term_vector assumptions = assumptions_of(session, command, count);
    note_assumptions(session, command, count);
    if (session->options.dump_trees) {
        dump_trees(session, assumptions);
        return;
    }
    text_reserve(&session->reply, sizeof *words); /* so that no verdict is lost for want of it */
    solver *solver = session_solver(session);
    solver_check(solver, assumptions.at, assumptions.size);
    if (solver->model_is_wrong)
        reject(&session->context, command,
               "an assertion is false in the model that was found: this is a fault in copse");
    outcome *outcome = &session->answer.outcome;
    *outcome = solver->last;
    if (outcome->verdict == VERDICT_SAT && session->problem.polymorphic.size > 0) {
        outcome->verdict = VERDICT_UNKNOWN;
        outcome->reason = "incomplete: a polymorphic assertion was tried at some sorts only";
    }
    session->answer.stands = true;
    text_add(&session->reply, words[outcome->verdict]);
}
