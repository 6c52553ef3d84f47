#include "solver/dump.h"

#include "preprocess/defaults.h"
#include "term/walk.h"
#include "trees/translate.h"

/* A definition counts even if nothing calls it, as it may be inconsistent. */
static term *mention(store *store, arena *arena, symbol *function)
{
    term **args = ARENA_ARRAY(arena, term *, function->arity);
    for (uint32_t i = 0; i < function->arity; i++)
        args[i] = term_fresh_constant(store, "argument", function->domain[i]);
    return term_equal(store, term_fresh_constant(store, "result", function->range),
                      term_apply(store, function, args));
}

tree_problem solver_as_trees(solver *solver, arena *arena, term *const *assumptions, uint32_t count)
{
    store *store = solver->store;
    term *formula =
        term_and2(store, term_and(store, solver->assertions.at, solver->assertions.size),
                  term_and(store, assumptions, count));
    tree_problem problem = {0};
    if (solver->recursive.size > 0)
        problem.default_values = solver->settings.default_values;
    else if (solver->settings.default_values)
        formula = translate_to_trees(store, spell_out_defaults(store, formula));
    else
        formula = translate_to_trees(store, formula);
    term_conjuncts(store, arena, formula, &problem.formulas);
    VECTOR_EACH (function, solver->recursive)
        VECTOR_PUSH(arena, problem.formulas, mention(store, arena, *function));
    return problem;
}
