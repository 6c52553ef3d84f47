#include "smtlib/command/blocking.h"

#include "smtlib/command/assertions.h"
#include "smtlib/command/questions.h"
#include "smtlib/command/values.h"
#include "smtlib/elaborate/literals.h"
#include "smtlib/elaborate/terms.h"
#include "term/walk.h"

/* Facts about the last model, whose conjunction is to be blocked. */
typedef struct {
    session *session;
    const node *command;
    term_vector facts;
    map seen;
} cube;

static void add_value(cube *cube, const node *where, term *subject)
{
    context *context = &cube->session->context;
    value *found = question_value(cube->session, where, subject);
    term *written = value_term(cube->session->problem.solver.last.model->values, found);
    VECTOR_PUSH(context->scratch, cube->facts, term_equal(context->store, subject, written));
    term_vector parts = term_subterms(context->scratch, &written, 1, 0);
    VECTOR_EACH (part, parts)
        if ((*part)->kind == TERM_LITERAL && (*part)->sort->kind == SORT_UNINTERPRETED)
            note_abstract_value(context, *part);
}

static bool holds(cube *cube, term *formula)
{
    return value_is_true(question_value(cube->session, cube->command, formula));
}

/* Adds literals that give the formula the truth that it has. */
static void justify(cube *cube, term *formula)
{
    context *context = &cube->session->context;
    if (term_is_value(formula) || !map_add(context->scratch, &cube->seen, formula->id))
        return;
    budget_descend(context->store->budget);
    bool truth = holds(cube, formula);
    term *const *parts = formula->args;
    if (formula->kind == TERM_ITE) {
        justify(cube, parts[0]);
        justify(cube, parts[holds(cube, parts[0]) ? 1 : 2]);
    } else if (formula->kind == (truth ? TERM_OR : TERM_AND)) {
        uint32_t decisive = 0;
        while (decisive + 1 < formula->arity && holds(cube, parts[decisive]) != truth)
            decisive++;
        justify(cube, parts[decisive]);
    } else if (formula->kind == TERM_AND || formula->kind == TERM_OR || formula->kind == TERM_NOT ||
               (formula->kind == TERM_EQUAL && parts[0]->sort->kind == SORT_BOOL)) {
        for (uint32_t i = 0; i < formula->arity; i++)
            justify(cube, parts[i]);
    } else {
        VECTOR_PUSH(context->scratch, cube->facts,
                    truth ? formula : term_not(context->store, formula));
    }
}

static cube start_cube(session *session, const node *command)
{
    require_offer(session, command, session->options.models, "produce-models");
    require_verdict(session, command, VERDICT_SAT);
    session->context.is_transient = true;
    return (cube){.session = session, .command = command};
}

static void block(const cube *cube)
{
    store *store = cube->session->context.store;
    term *same = term_and(store, cube->facts.at, cube->facts.size);
    add_assertion(cube->session, term_not(store, same), (assertion_note){.blocks_model = true});
}

void command_block_model(session *session, node *command)
{
    bool by_values = command->count > 0 && node_is(command->at, ":values");
    if (command->count > 0 && !by_values && !node_is(command->at, ":literals"))
        reject(&session->context, command->at, "block-model takes :literals or :values, but has %s",
               show_node(&session->context, command->at));
    cube cube = start_cube(session, command);
    symbol_vector declared = by_values ? declared_symbols(session) : (symbol_vector){0};
    VECTOR_EACH (each, declared)
        if ((*each)->arity == 0)
            add_value(&cube, command, term_apply(session->context.store, *each, NULL));
    for (uint32_t i = 0; !by_values && i < session->problem.solver.assertions.size; i++)
        justify(&cube, session->problem.solver.assertions.at[i]);
    block(&cube);
}

void command_block_model_values(session *session, node *command)
{
    if (command->count == 0)
        reject(&session->context, command, "block-model-values needs at least one term");
    cube cube = start_cube(session, command);
    term **subjects = ARENA_ARRAY(&session->scratch, term *, command->count);
    for (uint32_t i = 0; i < command->count; i++)
        subjects[i] = elaborate_any(&session->context, &command->at[i]);
    for (uint32_t i = 0; i < command->count; i++)
        add_value(&cube, &command->at[i], subjects[i]);
    block(&cube);
}
