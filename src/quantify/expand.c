#include "quantify/expand.h"

#include "quantify/terms.h"
#include "term/walk.h"

enum { MOST_EXPANSIONS = 256 };

typedef struct {
    const knowledge *known;
    uint32_t expansions;
} expander;

static bool has_constructor_argument(const term *call)
{
    for (uint32_t i = 0; i < call->arity; i++)
        if (call->args[i]->kind == TERM_CONSTRUCT || call->args[i]->kind == TERM_LITERAL)
            return true;
    return false;
}

/* Whether the body takes apart a term whose constructor is not known, or waits for an operator. */
static bool is_stuck(arena *arena, term *call, term *body)
{
    if (body->kind == TERM_ITE && body->args[0]->flags & TERM_HAS_OPERATOR)
        return true;
    term_vector before = term_subterms(arena, &call, 1, TERM_HAS_SELECTOR);
    term_vector after = term_subterms(arena, (term *[]){call, body}, 2, TERM_HAS_SELECTOR);
    for (uint32_t i = before.size; i < after.size; i++)
        if (after.at[i]->kind == TERM_SELECT)
            return true;
    return false;
}

static term *expand_call(rewriter *pass, term *call)
{
    expander *state = pass->data;
    const defined_function *function = knowledge_callee(state->known, call);
    if (!function || state->expansions == MOST_EXPANSIONS ||
        (function->recursive && !(function->terminates && has_constructor_argument(call))))
        return call;
    term *body = definition_at(pass->store, &function->definition, call);
    if (is_stuck(pass->arena, call, body))
        return call;
    state->expansions++;
    return term_rewrite(pass, body);
}

term *calls_expand(const knowledge *known, term *root)
{
    if (known->functions.size == 0)
        return root;
    rewriter pass = {known->store, arena_open(known->store->budget), TERM_HAS_FUNCTION,
                     expand_call,  &(expander){known, 0},            {0}};
    term *expanded = term_rewrite(&pass, root);
    arena_close(pass.arena);
    return expanded;
}
