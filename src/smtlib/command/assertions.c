#include "smtlib/command/assertions.h"

#include "smtlib/elaborate/specialise.h"
#include "smtlib/elaborate/terms.h"

const char *source_of(session *session, arena *arena, const node *written)
{
    if (!session->context.source)
        return NULL;
    text line = {.arena = &session->scratch};
    syntax_write(&line, session->context.source, written);
    return arena_string(arena, line.bytes, line.length);
}

static const char *label_of(context *context, const node *written)
{
    if (written->kind == NODE_PAR)
        written = &written->at[1];
    for (; written->kind == NODE_ANNOTATED; written = written->at)
        for (uint32_t i = 1; i < written->count; i++)
            if (node_is(written->at[i].at, ":named"))
                return context_keep_name(context, &written->at[i].at[1]);
    return NULL;
}

bool is_written_as_goal(const node *written)
{
    while (written->kind == NODE_ANNOTATED)
        written = written->at;
    return written->kind == NODE_APPLY && node_is(written->at, "not");
}

void add_assertion(session *session, term *formula, assertion_note note)
{
    problem *problem = &session->problem;
    formula = specialise(&session->context, formula);
    note.names_element = session->context.names_element;
    note.is_goal &= (formula->flags & TERM_HAS_QUANTIFIER) != 0;
    VECTOR_RESERVE(&problem->memory, problem->notes, problem->notes.size + 1);
    term_vector named = session->context.abstract_values;
    VECTOR_RESERVE(&problem->memory, problem->elements, problem->elements.size + named.size);
    solver_assert(session_solver(session), formula);
    VECTOR_EACH (element, named)
        VECTOR_PUSH(&problem->memory, problem->elements, *element);
    VECTOR_PUSH(&problem->memory, problem->notes, note);
    session_forget_answer(session);
}

void command_assert(session *session, node *command)
{
    context *context = &session->context;
    problem *problem = &session->problem;
    context->is_transient = true;
    const stencil *polymorphic = polymorphic_assertion(context, command);
    term *formula =
        polymorphic ? problem->store.true_term
                    : elaborate_term(context, command->at, problem->store.boolean, "an assertion");
    assertion_note note = {.label = label_of(context, command->at),
                           .is_polymorphic = polymorphic != NULL,
                           .is_goal = is_written_as_goal(command->at)};
    /* Neither a stencil nor a closure can be printed from its term. */
    if (polymorphic || context->has_function_values || session->options.assertions == OFFER_WANTED)
        note.source = source_of(session, &problem->store.objects, command->at);
    VECTOR_RESERVE(&problem->memory, problem->polymorphic,
                   problem->polymorphic.size + note.is_polymorphic);
    add_assertion(session, formula, note);
    if (polymorphic)
        VECTOR_PUSH(&problem->memory, problem->polymorphic, polymorphic);
}
