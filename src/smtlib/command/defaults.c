#include "smtlib/command/defaults.h"

#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/terms.h"
#include "term/walk.h"

/* Where the name is overloaded or parametric, the sort of the value tells which one is meant. */
static symbol *selector_for(context *context, node *command, term **value)
{
    const node *name = &command->at[0];
    const binding *newest = context_find(context, SPACE_FUNCTION, name);
    if (!newest)
        reject_unknown(context, SPACE_FUNCTION, name, "");
    symbol *selector = newest->symbol;
    if (newest->older || newest->kind == BINDING_GENERIC) {
        *value = elaborate_any(context, &command->at[1]);
        call call = {name, &command->at[1], (term *[]){NULL}, 1, (*value)->sort};
        selector = resolve_overloads(context, newest, &call).symbol;
        if (!selector || selector->range != (*value)->sort)
            reject(context, name, "the sort %s does not single out a selector named %s",
                   show_sort(context, (*value)->sort), show_node(context, name));
    }
    if (selector->kind != SYMBOL_SELECTOR)
        reject(context, name, "%s is not a selector", show_node(context, name));
    if (!*value)
        *value = elaborate_term(context, &command->at[1], selector->range, "the default");
    return selector;
}

static bool depends_on(context *context, term *value, const symbol *selector)
{
    map seen = {0};
    term_vector pending = {0};
    VECTOR_PUSH(context->scratch, pending, value);
    while (pending.size > 0) {
        term *next = VECTOR_POP(pending);
        term_vector parts = term_subterms(context->scratch, &next, 1, TERM_HAS_SELECTOR);
        VECTOR_EACH (part, parts) {
            const symbol *used = (*part)->kind == TERM_SELECT ? (*part)->symbol : NULL;
            if (used == selector)
                return true;
            if (used && used->default_value && map_add(context->scratch, &seen, used->id))
                VECTOR_PUSH(context->scratch, pending, used->default_value);
        }
    }
    return false;
}

void command_set_selector_default(session *session, node *command)
{
    context *context = &session->context;
    problem *problem = &session->problem;
    term *value = NULL;
    symbol *selector = selector_for(context, command, &value);
    value = specialise_without_axioms(context, &command->at[1], value, "a default");
    if (value->flags & (TERM_HAS_QUANTIFIER | TERM_HAS_RECURSION))
        reject(context, &command->at[1],
               "a default may have neither a quantifier nor a recursive function");
    if (depends_on(context, value, selector))
        reject(context, &command->at[1], "the default of %s would depend on itself",
               show_node(context, command->at));
    solver *solver = session_solver(session);
    VECTOR_PUSH(&problem->memory, problem->defaults,
                (default_change){selector, selector->default_value});
    selector->default_value = value;
    solver_defaults_changed(solver);
    session_forget_answer(session);
}
