/* The stack of assertions. */
#include "solver/check.h"

void solver_init(solver *solver, store *store)
{
    *solver = (struct solver){.store = store};
    arena_init(&solver->memory, store->budget);
    arena_init(&solver->check_memory, store->budget);
    arena_init(&solver->kept.memory, store->budget);
}

void solver_free(solver *solver)
{
    solver_forget_outcome(solver);
    incremental_discard(&solver->kept);
    arena_free(&solver->memory);
}

void solver_assert(solver *solver, term *formula)
{
    VECTOR_PUSH(&solver->memory, solver->assertions, formula);
    solver->flags |= formula->flags;
    solver_forget_outcome(solver);
}

void solver_define_recursive(solver *solver, symbol *function)
{
    VECTOR_PUSH(&solver->memory, solver->recursive, function);
}

void solver_push(solver *solver)
{
    VECTOR_RESERVE(&solver->memory, solver->scopes, solver->scopes.size + 1);
    solver_forget_outcome(solver);
    /* The engine reads the outer assertions now, so that they survive the pop. */
    bool is_ground = solver_is_ground(solver, NULL, 0);
    if (is_ground || solver_may_keep_prover(solver))
        incremental_push(&solver->kept, solver_problem_to_keep(solver, !is_ground));
    else
        incremental_discard(&solver->kept);
    VECTOR_PUSH(&solver->memory, solver->scopes,
                (solver_scope){solver->assertions.size, solver->goals.objectives.size,
                               solver->goals.soft.size, solver->flags, store_save(solver->store)});
}

void solver_pop(solver *solver)
{
    solver_scope scope = VECTOR_POP(solver->scopes);
    solver_forget_outcome(solver);
    incremental_pop(&solver->kept);
    solver->assertions.size = scope.assertion_count;
    solver->goals.objectives.size = scope.objective_count;
    solver->goals.soft.size = scope.soft_count;
    solver->assumptions.size = 0;
    solver->flags = scope.flags;
    while (solver->recursive.size && VECTOR_LAST(solver->recursive)->id >= scope.store.symbols)
        solver->recursive.size--;
    store_restore(solver->store, scope.store);
}

void solver_keep_declarations(solver *solver)
{
    VECTOR_EACH (scope, solver->scopes)
        scope->store = store_save(solver->store);
}

void solver_reset_assertions(solver *solver)
{
    incremental_discard(&solver->kept);
    while (solver->scopes.size)
        solver_pop(solver);
    solver_forget_outcome(solver);
    solver->assertions.size = 0;
    solver->goals.objectives.size = solver->goals.soft.size = 0;
    solver->flags = 0;
}

void solver_defaults_changed(solver *solver)
{
    solver_forget_outcome(solver);
    incremental_discard(&solver->kept);
}
