#include "recursion/unfold.h"

#include "term/utilities.h"
#include "term/walk.h"

/* In one term. More evaluates longer concrete lists at once, and may make the term much larger. */
enum { MOST_EXPANSIONS = 256 };

typedef struct {
    const specification *spec;
    uint32_t expansions;
} expander;

/* The call's body, if the arguments show at least some of what it asks for; otherwise NULL. */
static term *promising_body(const specification *spec, const term *call)
{
    const defined_function *function = specification_callee(spec, call);
    if (!function || !function->terminates)
        return NULL;
    bool promising = !function->recursive;
    for (uint32_t i = 0; i < call->arity; i++)
        promising |= function->inspects[i] && call->args[i]->kind == TERM_CONSTRUCT;
    return promising ? definition_at(spec->store, &function->definition, call) : NULL;
}

/* The first term that the body takes apart without knowing its constructor, or NULL. */
static term *first_taken_apart(arena *arena, term *call, term *body)
{
    term_vector before = term_subterms(arena, &call, 1, TERM_HAS_SELECTOR);
    term_vector after = term_subterms(arena, (term *[]){call, body}, 2, TERM_HAS_SELECTOR);
    for (uint32_t i = before.size; i < after.size; i++)
        if (after.at[i]->kind == TERM_SELECT)
            return after.at[i]->args[0];
    return NULL;
}

static term *expand_call(rewriter *pass, term *call)
{
    expander *state = pass->data;
    term *body = state->expansions < MOST_EXPANSIONS ? promising_body(state->spec, call) : NULL;
    if (!body || first_taken_apart(pass->arena, call, body))
        return call;
    state->expansions++;
    return term_rewrite(pass, body);
}

term *calls_expand(const specification *spec, term *root)
{
    if (spec->functions.size == 0)
        return root;
    rewriter pass = {spec->store,          arena_open(spec->store->budget),
                     TERM_HAS_FUNCTION,    expand_call,
                     &(expander){spec, 0}, {0}};
    term *expanded = term_rewrite(&pass, root);
    arena_close(pass.arena);
    return expanded;
}
