#include "smtlib/command/questions.h"

#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "solver/queries.h"

static void require_offer(session *session, const node *command, offer offer, const char *option)
{
    if (offer == OFFER_DECLINED)
        session_refuse(session, command,
                       arena_format(&session->scratch, "the option :%s is false", option));
}

void require_verdict(session *session, const node *where, verdict wanted)
{
    verdict last = session->answer.outcome.verdict;
    if (session->answer.stands && last == wanted)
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

/* The global bindings, oldest first. */
static const binding **declarations(session *session)
{
    const names *globals = &session->context.globals;
    const binding **all = ARENA_ARRAY(&session->scratch, const binding *, globals->count);
    for (const binding *each = globals->top; each; each = each->below)
        all[each->position] = each;
    return all;
}

/* Starts the next item of a list that the reply has opened. */
static text *next_item(session *session)
{
    if (session->reply.length > 1)
        text_add_char(&session->reply, ' ');
    return &session->reply;
}

void command_get_model(session *session, node *command)
{
    require_offer(session, command, session->options.models, "produce-models");
    require_verdict(session, command, VERDICT_SAT);
    const binding **all = declarations(session);
    symbol_vector declared = {0};
    for (uint32_t i = 0; i < session->context.globals.count; i++) {
        symbol *function = all[i]->kind == BINDING_SYMBOL ? all[i]->symbol : NULL;
        if (function && function->kind == SYMBOL_FUNCTION && !function->definition.body)
            VECTOR_PUSH(&session->scratch, declared, function);
    }
    (session->options.graphviz ? print_model_graph : print_model)(
        &session->reply, solver_model(session_solver(session)), declared.at, declared.size);
}

value *question_value(session *session, const node *where, term *closed)
{
    value *found = solver_value(session_solver(session), closed);
    if (!found)
        session_refuse(session, where,
                       "the value cannot be told: it depends on a quantifier that is not decided, "
                       "or on a recursion that does not end");
    return found;
}

void command_get_value(session *session, node *command)
{
    require_offer(session, command, session->options.models, "produce-models");
    require_verdict(session, command, VERDICT_SAT);
    term **asked = ARENA_ARRAY(&session->scratch, term *, command->count);
    for (uint32_t i = 0; i < command->count; i++)
        asked[i] = elaborate_any(&session->context, &command->at[i]);
    text_add_char(&session->reply, '(');
    for (uint32_t i = 0; i < command->count; i++) {
        value *found = question_value(session, &command->at[i], asked[i]);
        text *out = next_item(session);
        text_add_char(out, '(');
        syntax_write(out, session->context.source, &command->at[i]);
        text_add_char(out, ' ');
        print_value(out, session->problem.solver.last.model->values, found);
        text_add_char(out, ')');
    }
    text_add_char(&session->reply, ')');
}

void command_get_assignment(session *session, node *command)
{
    require_offer(session, command, session->options.assignments, "produce-assignments");
    require_verdict(session, command, VERDICT_SAT);
    const binding **all = declarations(session);
    text_add_char(&session->reply, '(');
    for (uint32_t i = 0; i < session->context.globals.count; i++) {
        if (all[i]->kind != BINDING_LABEL || all[i]->symbol->range->kind != SORT_BOOL)
            continue;
        value *truth = question_value(session, command, all[i]->symbol->definition.body);
        text *out = next_item(session);
        text_add_char(out, '(');
        print_symbol(out, all[i]->name);
        text_add(out, value_is_true(truth) ? " true)" : " false)");
    }
    text_add_char(&session->reply, ')');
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
    solver_core(solver, needed);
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

static void require_no_polymorphism(session *session, const node *command)
{
    if (session->problem.polymorphic.size > 0)
        session_refuse(session, command, "there is no answer while an assertion is polymorphic");
}

void command_get_assertions(session *session, node *command)
{
    require_offer(session, command, session->options.assertions, "produce-assertions");
    require_no_polymorphism(session, command);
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
        given = elaborate_term(context, &command->at[command->count - 1], context->store->boolean,
                               "the formula");
    if (command->command != COMMAND_GET_QE)
        require_no_polymorphism(session, command);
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
