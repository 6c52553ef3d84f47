#include "smtlib/command/questions.h"

#include "smtlib/command/abstract_values.h"
#include "smtlib/command/withheld.h"
#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/specialise.h"
#include "smtlib/elaborate/stand_ins.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "solver/queries.h"
#include "term/utilities.h"

void require_offer(session *session, const node *command, offer offer, const char *option)
{
    if (offer == OFFER_DECLINED)
        session_refuse(session, command,
                       arena_format(&session->scratch, "the option :%s is false", option));
}

void require_verdict(session *session, const node *where, verdict wanted)
{
    verdict last = session->answer.outcome.verdict;
    bool has_candidate = wanted == VERDICT_SAT && last == VERDICT_UNKNOWN;
    if (session->answer.stands && (last == wanted || has_candidate))
        return;
    const char *state = "no check has been made since the assertions last changed";
    if (session->answer.stands)
        state = last == VERDICT_SAT     ? "the last check answered sat"
                : last == VERDICT_UNSAT ? "the last check answered unsat"
                                        : "the last check answered unknown";
    session_refuse(session, where,
                   arena_format(&session->scratch, "there is no %s: %s",
                                wanted == VERDICT_SAT ? "model" : "refutation", state));
}

const char *question_reason(session *session, const node *where)
{
    const outcome *last = &session->answer.outcome;
    if (!session->answer.stands || last->verdict != VERDICT_UNKNOWN)
        session_refuse(session, where, "there is no reason: no check has just answered unknown");
    return last->reason ? last->reason : "incomplete";
}

text *next_item(session *session)
{
    if (session->reply.length > 1)
        text_add_char(&session->reply, ' ');
    return &session->reply;
}

/* Whether the model says nothing of a symbol that the term reaches, though the script does: its
 * axiom was not in the last check, or it is an instance that was cut off. */
static bool is_beyond_model(session *session, term *closed)
{
    context *context = &session->context;
    if (!context->has_implicit_axioms && !context_recall(context, RECORD_DOUBT, 0))
        return false;
    term_vector axioms = {0};
    term_vector reached = axioms_reached(context, (term_vector){&closed, 1, 1}, &axioms);
    term_vector assumed = session->problem.solver.assumptions;
    VECTOR_EACH (axiom, axioms)
        if (term_position(assumed.at, assumed.size, *axiom) == assumed.size)
            return true;
    VECTOR_EACH (part, reached)
        if ((*part)->kind == TERM_APPLY &&
            context_recall(context, RECORD_CUT_OFF, (*part)->symbol->id))
            return true;
    return false;
}

value *question_value(session *session, const node *where, term *closed)
{
    closed = specialise(&session->context, closed);
    if (is_beyond_model(session, closed))
        session_refuse(session, where,
                       "the value cannot be told: it has a lambda or an order that the last check "
                       "did not have, or a recursion at ever larger sorts");
    value *found = solver_value(session_solver(session), closed);
    if (!found)
        session_refuse(session, where,
                       "the value cannot be told: it depends on a quantifier that is not decided, "
                       "or on a recursion that does not end");
    return found;
}

/* The place among the assertions of each polymorphic one. */
static uint32_t *polymorphic_places(session *session)
{
    index_vector places = {0};
    for (uint32_t i = 0; i < session->problem.notes.size; i++)
        if (session->problem.notes.at[i].is_polymorphic)
            VECTOR_PUSH(&session->scratch, places, i);
    return places.at;
}

/* Both kinds are always left open, so that the core and the assumptions are unsat together. */
bool *question_core(session *session, const node *where)
{
    require_verdict(session, where, VERDICT_UNSAT);
    solver *solver = session_solver(session);
    uint32_t asserted = solver->assertions.size;
    bool *needed = ARENA_ARRAY(&session->scratch, bool, asserted + solver->assumptions.size);
    for (uint32_t i = 0; i < asserted + session->answer.assumption_count; i++)
        needed[i] = i >= asserted || session->problem.notes.at[i].label;
    const uint32_t *places = polymorphic_places(session);
    index_vector sources = session->answer.instance_sources;
    bool *instances = needed + asserted + session->answer.first_instance;
    for (uint32_t i = 0; i < sources.size; i++)
        instances[i] = needed[places[sources.at[i]]];
    for (uint32_t i = 0; i < session->problem.polymorphic.size; i++)
        needed[places[i]] = false;
    bool *always = abstract_values_in_core(session);
    for (uint32_t i = 0; i < asserted + session->answer.assumption_count; i++)
        needed[i] &= !always[i];
    solver_core(solver, needed);
    for (uint32_t i = 0; i < asserted + session->answer.assumption_count; i++)
        needed[i] |= always[i];
    for (uint32_t i = 0; i < sources.size; i++)
        needed[places[sources.at[i]]] |= instances[i];
    return needed;
}

void command_get_unsat_core(session *session, node *command)
{
    require_offer(session, command, session->options.cores, "produce-unsat-cores");
    const bool *needed = question_core(session, command);
    text_add_char(&session->reply, '(');
    for (uint32_t i = 0; i < session->problem.notes.size; i++)
        if (needed[i] && session->problem.notes.at[i].label)
            print_symbol(next_item(session), session->problem.notes.at[i].label);
    text_add_char(&session->reply, ')');
}

static void add_formula(session *session, const char *source, term *formula)
{
    if (source)
        text_add(next_item(session), source);
    else
        print_term(next_item(session), formula);
}

void command_get_unsat_assumptions(session *session, node *command)
{
    require_offer(session, command, session->options.assumptions, "produce-unsat-assumptions");
    const bool *needed = question_core(session, command) + session->problem.notes.size;
    text_add_char(&session->reply, '(');
    for (uint32_t i = 0; i < session->answer.assumption_count; i++)
        if (needed[i])
            add_formula(session, session->answer.assumptions[i],
                        session->problem.solver.assumptions.at[i]);
    text_add_char(&session->reply, ')');
}

/* A formula that the solver derives can only be as exact as what it is told. */
static void require_exact_problem(session *session, const node *command, term *given)
{
    context *context = &session->context;
    bool is_about_assertions = command->command != COMMAND_GET_QE;
    if (is_about_assertions && session->problem.polymorphic.size > 0)
        session_refuse(session, command, "there is no answer while an assertion is polymorphic");
    if (is_about_assertions && (context_recall(context, RECORD_DOUBT, 0) ||
                                !withheld_are_harmless(session, command, false)))
        session_refuse(session, command,
                       "there is no answer while a definition may have no solution at some sort");
    if (!context->has_implicit_axioms && !context->has_stand_ins)
        return;
    term_vector roots = {0};
    if (given)
        VECTOR_PUSH(context->scratch, roots, given);
    for (uint32_t i = 0; is_about_assertions && i < session->problem.notes.size; i++)
        VECTOR_PUSH(context->scratch, roots, session->problem.solver.assertions.at[i]);
    term_vector axioms = {0};
    term_vector reached = axioms_reached(context, roots, &axioms);
    if (axioms.size > 0 || stand_ins_spoil_model(context, reached))
        session_refuse(session, command,
                       "there is no answer for formulas with a lambda, an order, or a sort that is "
                       "not regular or not supported");
}

void command_get_assertions(session *session, node *command)
{
    require_offer(session, command, session->options.assertions, "produce-assertions");
    text_add_char(&session->reply, '(');
    for (uint32_t i = 0; i < session->problem.notes.size; i++)
        add_formula(session, session->problem.notes.at[i].source,
                    session->problem.solver.assertions.at[i]);
    text_add_char(&session->reply, ')');
}

term *question_formula(session *session, node *command)
{
    context *context = &session->context;
    term *given = NULL;
    if (command->count > 0)
        given = specialise(context, elaborate_term(context, &command->at[command->count - 1],
                                                   context->store->boolean, "the formula"));
    require_exact_problem(session, command, given);
    solver *solver = session_solver(session);
    query_answer found = !given                               ? solver_solved_form(solver)
                         : command->command == COMMAND_GET_QE ? solver_eliminate(solver, given)
                                                              : solver_interpolant(solver, given);
    if (!found.formula)
        session_refuse(session, command, found.reason);
    return found.formula;
}

void command_get_formula(session *session, node *command)
{
    text *out = &session->reply;
    if (command->command != COMMAND_GET_INTERPOLANT) {
        print_term_without_forall(out, question_formula(session, command));
        return;
    }
    require_offer(session, command, session->options.interpolants, "produce-interpolants");
    term *interpolant = question_formula(session, command);
    text_add(out, "(define-fun ");
    syntax_write(out, session->context.source, command->at);
    text_add(out, " () Bool ");
    print_term(out, interpolant);
    text_add_char(out, ')');
}
