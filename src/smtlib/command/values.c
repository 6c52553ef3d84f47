#include "smtlib/command/values.h"

#include "smtlib/command/questions.h"
#include "smtlib/elaborate/stand_ins.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "term/walk.h"

/* The global bindings, oldest first. */
static const binding **declarations(session *session)
{
    const names *globals = &session->context.globals;
    const binding **all = ARENA_ARRAY(&session->scratch, const binding *, globals->count);
    for (const binding *each = globals->top; each; each = each->below)
        all[each->position] = each;
    return all;
}

static bool has_unsupported_sort(const context *context, const symbol *function)
{
    for (uint32_t i = 0; i < function->arity; i++)
        if (stands_for(context, function->domain[i], STANDS_FOR_UNSUPPORTED))
            return true;
    return stands_for(context, function->range, STANDS_FOR_UNSUPPORTED);
}

symbol_vector declared_symbols(session *session)
{
    const binding **all = declarations(session);
    symbol_vector declared = {0};
    for (uint32_t i = 0; i < session->context.globals.count; i++) {
        symbol *function = all[i]->kind == BINDING_SYMBOL ? all[i]->symbol : NULL;
        if (function && function->kind == SYMBOL_FUNCTION && !function->definition.body &&
            !function->internal && !has_unsupported_sort(&session->context, function))
            VECTOR_PUSH(&session->scratch, declared, function);
    }
    return declared;
}

static bool names_constant(const context *context, const node *name)
{
    const binding *bound = context_find(context, SPACE_FUNCTION, name);
    while (bound && bound->kind != BINDING_TERM &&
           (bound->kind == BINDING_GENERIC ? bound->generic->arity : bound->symbol->arity) > 0)
        bound = bound->older;
    return bound != NULL;
}

/* Under the variable's name, or if a constant has that, under one like x!1. */
static void bind_goal_variable(context *context, const char *wanted, term *constant)
{
    node name = syntax_symbol(wanted);
    for (uint32_t i = 1; names_constant(context, &name); i++) {
        budget_tick(context->store->budget, 8);
        name = syntax_symbol(arena_format(context->scratch, "%s!%u", wanted, i));
    }
    context_bind_local(context, SPACE_FUNCTION, &name, BINDING_TERM, 0)->term = constant;
}

static void bind_witnesses(session *session, term *goal, map *seen)
{
    term_vector parts = term_subterms(&session->scratch, &goal, 1, TERM_HAS_QUANTIFIER);
    for (uint32_t i = parts.size; i-- > 0;) {
        const term *part = parts.at[i];
        for (uint32_t j = 0; part->kind == TERM_EXISTS && j < part->binder->count; j++) {
            const term *variable = part->binder->variables[j];
            term *witness = solver_witness(session_solver(session), variable);
            if (witness && map_add(&session->scratch, seen, variable->id))
                bind_goal_variable(&session->context, variable->name, witness);
        }
    }
}

static void bind_goal_variables(session *session)
{
    const problem *problem = &session->problem;
    VECTOR_EACH (constant, session->answer.goal_constants)
        bind_goal_variable(&session->context, (*constant)->symbol->name, *constant);
    map seen = {0};
    VECTOR_EACH (goal, session->answer.goals)
        bind_witnesses(session, *goal, &seen);
    if (!(problem->solver.flags & TERM_HAS_QUANTIFIER))
        return;
    for (uint32_t i = 0; i < problem->notes.size; i++)
        if (problem->notes.at[i].is_goal)
            bind_witnesses(session, problem->solver.assertions.at[i], &seen);
}

void require_model(session *session, const node *command)
{
    require_offer(session, command, session->options.models, "produce-models");
    require_verdict(session, command, VERDICT_SAT);
    bind_goal_variables(session);
}

/* The solver's witnesses are internal, so each is shown by a constant with its value. */
static void show_goal_variables(session *session, model *found, symbol_vector *shown)
{
    const names *locals = &session->context.locals;
    symbol **constants = ARENA_ARRAY(&session->scratch, symbol *, locals->count);
    for (const binding *each = locals->top; each; each = each->below) {
        value *result = solver_value(session_solver(session), each->term);
        if (!result)
            continue;
        constants[each->position] =
            symbol_function(found->store, each->name, 0, NULL, result->sort);
        model_record(found, constants[each->position], NULL, result);
    }
    for (uint32_t i = 0; i < locals->count; i++)
        if (constants[i])
            VECTOR_PUSH(&session->scratch, *shown, constants[i]);
}

static void print_bound_model(session *session)
{
    symbol_vector shown = declared_symbols(session);
    model *found = solver_model(session_solver(session));
    show_goal_variables(session, found, &shown);
    (session->options.graphviz ? print_model_graph : print_model)(&session->reply, found, shown.at,
                                                                  shown.size);
}

void reply_model(session *session)
{
    bind_goal_variables(session);
    print_bound_model(session);
}

void command_get_model(session *session, node *command)
{
    require_model(session, command);
    print_bound_model(session);
}

void command_get_value(session *session, node *command)
{
    require_model(session, command);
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

/* Every model is total, so z3's :completion changes nothing. */
void command_eval(session *session, node *command)
{
    require_model(session, command);
    value *found =
        question_value(session, command->at, elaborate_any(&session->context, command->at));
    print_value(&session->reply, session->problem.solver.last.model->values, found);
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
