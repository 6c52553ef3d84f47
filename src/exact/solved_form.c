#include "exact/solved_form.h"

#include "exact/bounds.h"
#include "exact/decide.h"
#include "exact/eliminate.h"
#include "preprocess/letrec.h"
#include "trees/simplify.h"

enum {
    APPLICATIONS = TERM_HAS_SELECTOR | TERM_HAS_FUNCTION | TERM_HAS_RECURSION | TERM_HAS_OPERATOR
};

/* Simplify looks inside a selector only if its argument is a variable, so each gets one. */
typedef struct {
    store *store;
    arena *arena;
    rewriter eliminator;
    map exposed, names; /* by term id */
    term_vector variables, parts;
} exposure;

static term *expose(exposure *pass, term *node);

static term *variable_for(exposure *pass, term *ground)
{
    term *variable = map_get(&pass->names, ground->id);
    if (!variable) {
        variable = term_variable(pass->store, "v", ground->sort);
        map_put(pass->arena, &pass->names, ground->id, variable);
        VECTOR_PUSH(pass->arena, pass->variables, variable);
        VECTOR_PUSH(pass->arena, pass->parts,
                    term_equal(pass->store, variable, expose(pass, ground)));
    }
    return variable;
}

static term *expose_application(exposure *pass, term *node)
{
    store *store = pass->store;
    term *parameter = term_rewrite(&pass->eliminator, node);
    if (node->kind == TERM_APPLY || node->args[0]->kind == TERM_CONSTRUCT)
        return parameter;
    term *argument = variable_for(pass, node->args[0]);
    return term_ite(store, term_test(store, node->symbol->constructor, argument),
                    term_select(store, node->symbol, argument), parameter);
}

static term *expose(exposure *pass, term *node)
{
    if (!(node->flags & APPLICATIONS))
        return node;
    budget_descend(pass->store->budget);
    term *result = map_get(&pass->exposed, node->id);
    if (result)
        return result;
    if ((node->kind == TERM_APPLY || node->kind == TERM_SELECT) && !(node->flags & TERM_OPEN)) {
        result = expose_application(pass, node);
    } else {
        term **args = ARENA_ARRAY(pass->arena, term *, node->arity);
        for (uint32_t i = 0; i < node->arity; i++)
            args[i] = expose(pass, node->args[i]);
        result = term_rebuild(pass->store, node, args);
    }
    map_put(pass->arena, &pass->exposed, node->id, result);
    return result;
}

static term *expose_selectors(store *store, arena *arena, term *formula)
{
    exposure pass = {
        .store = store, .arena = arena, .eliminator = quantifier_eliminator(store, arena)};
    VECTOR_PUSH(arena, pass.parts, expose(&pass, formula));
    return remove_open_letrec(store, term_exists(store, pass.variables.at, pass.variables.size,
                                                 term_and(store, pass.parts.at, pass.parts.size)));
}

/* Simplify does not know that equal arguments give equal results, nor what operators mean. */
static term *without_impossible_cases(store *store, arena *arena, term *solved)
{
    if (decide_implication(store, store->true_term, solved) == IMPLICATION_HOLDS)
        return store->true_term;
    term *const *cases = solved->kind == TERM_OR ? solved->args : &solved;
    uint32_t count = solved->kind == TERM_OR ? solved->arity : 1;
    term_vector possible = {0};
    for (uint32_t i = 0; i < count; i++)
        if (decide_implication(store, cases[i], store->false_term) != IMPLICATION_HOLDS)
            VECTOR_PUSH(arena, possible, cases[i]);
    return term_or(store, possible.at, possible.size);
}

term *decide_solved_form(store *store, term *formula)
{
    formula = remove_open_letrec(store, formula);
    /* Simplify knows no arithmetic, so quantifiers that have some go first. */
    if (!formula_is_in_fragment(store, formula, 0) && !(formula = decide_eliminate(store, formula)))
        return NULL;
    bounds range = formula_bounds(store, formula, 0);
    if (range.must != range.may && !decide_eliminate(store, formula))
        return NULL;
    arena *scratch = arena_open(store->budget);
    term *solved = simplify_solved_form(store, expose_selectors(store, scratch, range.must));
    if (solved->flags & APPLICATIONS)
        solved = without_impossible_cases(store, scratch, solved);
    arena_close(scratch);
    return solved;
}
