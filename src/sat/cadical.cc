#include "sat/cadical.h"

#include <cadical.hpp>
#include <memory>
#include <new>

namespace
{

// Conflicts before the costly techniques start. Most unrolled circuits are large and need fewer.
// Halving it spends more time simplifying those; doubling it leaves hard ones unsimplified longer.
constexpr int PLAIN_CONFLICTS = 20000;
// Bytes that CaDiCaL asks for when its tables double.
constexpr size_t GROWTH_PER_VARIABLE = 320;

struct setting {
    const char *name;
    int value;
};

// No release has all of these, and each takes those that it has.
constexpr setting SETTINGS[] = {
    {"quiet", 1},
    {"phase", 0},  // as in our own core: encodings make false the simple choice
    {"lucky", 0},  // it would guess anew in each of the many calls
    {"chrono", 0}, // jumping all the way back saves conflicts on unrolled circuits
    {"elimint", PLAIN_CONFLICTS},
    // Before 2.2.
    {"probeint", PLAIN_CONFLICTS},
    {"subsumeint", PLAIN_CONFLICTS},
    {"stabilizeint", PLAIN_CONFLICTS},
    // Since 2.2.
    {"inprobeint", 500}, // five times the default, which is about the step of the others
    {"stabilizeinit", PLAIN_CONFLICTS},
    {"factor", 0}, // its new variables would take numbers that we give out later
};

class listener final : public CaDiCaL::Terminator, public CaDiCaL::Learner
{
    cadical_observer observer;

  public:
    explicit listener(cadical_observer observer) : observer(observer)
    {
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

void configure(CaDiCaL::Solver &solver)
{
    for (const setting &each : SETTINGS)
        if (CaDiCaL::Solver::is_valid_option(each.name))
            solver.set(each.name, each.value);
}

// reserve became resize in 2.2. An argument of 0 prefers the first overload, where it compiles.
template <typename Solver>
auto make_variables(Solver &solver, int count, int /*preferred*/) -> decltype(solver.resize(count))
{
    solver.resize(count);
}

template <typename Solver> void make_variables(Solver &solver, int count, long /*fallback*/)
{
    solver.reserve(count);
}

} // namespace

struct cadical {
    listener callbacks;
    CaDiCaL::Solver solver;
    bool is_growing;
};

cadical *cadical_new(cadical_observer observer)
try {
    std::unique_ptr<cadical> made(new cadical{listener(observer), {}, false});
    configure(made->solver);
    made->solver.connect_terminator(&made->callbacks);
    made->solver.connect_learner(&made->callbacks);
    return made.release();
} catch (const std::bad_alloc &) {
    return nullptr;
}

// If an allocation fails while CaDiCaL enlarges its tables, its destructor frees a wrong address.
// So cadical_reserve first sees that there is room, and a solver that fails even so is abandoned.
void cadical_delete(cadical *solver)
{
    if (solver != nullptr && !solver->is_growing)
        delete solver;
}

bool cadical_reserve(cadical *solver, int variables)
try {
    if (variables <= solver->solver.vars())
        return true;
    ::operator delete(::operator new(GROWTH_PER_VARIABLE *static_cast<size_t>(variables)));
    solver->is_growing = true;
    make_variables(solver->solver, variables, 0);
    solver->is_growing = false;
    return true;
} catch (const std::bad_alloc &) {
    return false;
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
