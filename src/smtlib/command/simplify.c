#include "smtlib/command/simplify.h"

#include "smtlib/elaborate/specialise.h"
#include "smtlib/elaborate/terms.h"
#include "smtlib/print/print.h"
#include "solver/limits.h"
#include "term/utilities.h"
#include "theory/arith/linear.h"

/* A term that needs more unfoldings gets none, since its recursion may not end. Doubling it
 * evaluates longer runs, and doubles the time that a loop wastes. */
enum { MOST_UNFOLDINGS = 1 << 12 };

typedef struct {
    store *store;
    term *given, *result;
    uint32_t fuel; /* unfoldings that are left */
} simplification;

/* Whether the tree has the part strictly inside it, with only constructors between them. */
static bool contains(arena *arena, term *tree, const term *part)
{
    map seen = {0};
    term_vector pending = {0};
    VECTOR_PUSH(arena, pending, tree);
    while (pending.size > 0) {
        const term *next = VECTOR_POP(pending);
        budget_tick(arena->budget, 1);
        for (uint32_t i = 0; next->kind == TERM_CONSTRUCT && i < next->arity; i++) {
            if (next->args[i] == part)
                return true;
            if (map_add(arena, &seen, next->args[i]->id))
                VECTOR_PUSH(arena, pending, next->args[i]);
        }
    }
    return false;
}

static term *simplify_equation(rewriter *rewriter, term *equation)
{
    store *store = rewriter->store;
    term *left = equation->args[0];
    term *right = equation->args[1];
    if (left->kind == TERM_CONSTRUCT && right->kind == TERM_CONSTRUCT &&
        left->symbol == right->symbol) {
        term **fields = ARENA_ARRAY(rewriter->arena, term *, left->arity);
        for (uint32_t i = 0; i < left->arity; i++)
            fields[i] = term_rewrite(rewriter, term_equal(store, left->args[i], right->args[i]));
        return term_and(store, fields, left->arity);
    }
    bool is_cyclic = left->sort->kind == SORT_DATATYPE && (contains(rewriter->arena, left, right) ||
                                                           contains(rewriter->arena, right, left));
    return is_cyclic ? store->false_term : equation;
}

/* Whether the body asks for a constructor or a condition that the call's arguments do not show. */
static bool needs_case_split(arena *arena, term *call, term *body)
{
    map known = {0};
    term_vector parts = term_subterms(arena, &call, 1, TERM_HAS_OTHER);
    VECTOR_EACH (part, parts)
        map_add(arena, &known, (*part)->id);
    parts = term_subterms(arena, &body, 1, TERM_HAS_OTHER);
    VECTOR_EACH (part, parts) {
        term_kind kind = (*part)->kind;
        if ((kind == TERM_ITE || kind == TERM_TEST || kind == TERM_SELECT) &&
            !map_has(&known, (*part)->id))
            return true;
    }
    return false;
}

static term *unfold(rewriter *rewriter, term *call)
{
    simplification *state = rewriter->data;
    if (state->fuel == 0)
        return call;
    term *body = definition_at(rewriter->store, &call->symbol->definition, call);
    if (needs_case_split(rewriter->arena, call, body))
        return call;
    state->fuel--;
    return term_rewrite(rewriter, body);
}

static term *simplify_root(rewriter *rewriter, term *root)
{
    linear_form form;
    linear_relation relation;
    if (root->kind == TERM_APPLY && root->symbol->recursive)
        return unfold(rewriter, root);
    if (sort_is_numeric(root->sort) && !linear_is_atom(root))
        return linear_to_term(rewriter->store, linear_of_term(rewriter->arena, root), root->sort);
    if (linear_of_comparison(rewriter->arena, root, &form, &relation))
        return linear_to_comparison(rewriter->store, form, relation);
    return root->kind == TERM_EQUAL ? simplify_equation(rewriter, root) : root;
}

static term *rewrite_with_fuel(simplification *state, uint32_t fuel)
{
    state->fuel = fuel;
    rewriter pass = {
        state->store, arena_open(state->store->budget), TERM_HAS_OTHER, simplify_root, state, {0}};
    term *result = term_rewrite(&pass, state->given);
    arena_close(pass.arena);
    return result;
}

static void simplify(void *data)
{
    simplification *state = data;
    term *result = rewrite_with_fuel(state, MOST_UNFOLDINGS);
    state->result = state->fuel > 0 ? result : rewrite_with_fuel(state, 0);
}

/* Closures and specialised copies have no name that could be read back. */
static bool is_printable(arena *arena, term *root)
{
    term_vector parts = term_subterms(arena, &root, 1, TERM_HAS_OTHER);
    VECTOR_EACH (part, parts)
        if ((*part)->kind == TERM_APPLY && (*part)->symbol->internal)
            return false;
    return true;
}

void command_simplify(session *session, node *command)
{
    context *context = &session->context;
    context_mark before = context_save(context);
    term *given = specialise(context, elaborate_any(context, command->at));
    simplification state = {context->store, given, given, 0};
    solver *solver = &session->problem.solver;
    solver->settings = options_settings(&session->options);
    solver_run_limited(solver, simplify, NULL, &state);
    if (is_printable(context->scratch, state.result))
        print_term(&session->reply, state.result);
    else
        syntax_write(&session->reply, context->source, command->at);
    context_restore(context, before);
}
