#include "solver/check.h"

static void add(solver *solver, term *subject, bool maximises, const char *name)
{
    const char *kept = arena_string(&solver->store->objects, name, strlen(name));
    VECTOR_PUSH(&solver->memory, solver->goals.objectives,
                (objective){subject, maximises, kept, {0}});
}

void solver_add_objective(solver *solver, term *subject, bool maximises, const char *name)
{
    add(solver, subject, maximises, name);
    solver_forget_outcome(solver);
}

void solver_assert_soft(solver *solver, term *formula, term *weight, const char *id)
{
    objective_stack *goals = &solver->goals;
    VECTOR_RESERVE(&solver->memory, goals->soft, (size_t)goals->soft.size + 1);
    uint32_t group = 0;
    while (group < goals->objectives.size && (goals->objectives.at[group].subject ||
                                              strcmp(goals->objectives.at[group].name, id) != 0))
        group++;
    if (group == goals->objectives.size)
        add(solver, NULL, false, id);
    VECTOR_PUSH(&solver->memory, goals->soft, (soft_assertion){formula, weight, group});
    solver_forget_outcome(solver);
}
