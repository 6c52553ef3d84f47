#include "sat/cadical.h"

#include <cadical.hpp>
#include <initializer_list>
#include <new>

struct cadical final : CaDiCaL::Terminator, CaDiCaL::Learner {
    cadical_observer observer;
    CaDiCaL::Solver solver;

    explicit cadical(cadical_observer observer) : observer(observer)
    {
        solver.set("quiet", 1);
        solver.set("phase", 0); // as in our own core: encodings make false the simple choice
        // Unrolled circuits are large and take few conflicts, so simplifying them does not pay.
        for (const char *option : {"elim", "subsume", "probe", "stabilize"})
            solver.set(option, 0);
        solver.connect_terminator(this);
        solver.connect_learner(this);
    }

    bool terminate() override
    {
        return observer.should_pause(observer.data);
    }

    bool learning(int size) override
    {
        observer.learnt(observer.data, size);
        return false;
    }

    void learn(int /*literal*/) override
    {
    }
};

cadical *cadical_new(cadical_observer observer)
try {
    return new cadical(observer);
} catch (const std::bad_alloc &) {
    return nullptr;
}

void cadical_delete(cadical *solver)
{
    delete solver;
}

bool cadical_add(cadical *solver, const int *literals, size_t count)
try {
    for (size_t i = 0; i < count; i++)
        solver->solver.add(literals[i]);
    return true;
} catch (const std::bad_alloc &) {
    return false;
}

cadical_result cadical_solve(cadical *solver, int assumption, bool *values, size_t count,
                             bool *assumption_failed)
try {
    CaDiCaL::Solver &core = solver->solver;
    if (assumption != 0)
        core.assume(assumption);
    auto result = static_cast<cadical_result>(core.solve());
    if (result == CADICAL_SAT)
        for (size_t variable = 1; variable < count; variable++)
            values[variable] = core.val(static_cast<int>(variable)) > 0;
    *assumption_failed = result == CADICAL_UNSAT && assumption != 0 && core.failed(assumption);
    return result;
} catch (const std::bad_alloc &) {
    return CADICAL_NO_MEMORY;
}
