#include "horn/modes.h"

#include "term/utilities.h"
#include "term/walk.h"
#include "theory/arith/linear.h"

typedef struct {
    term *pattern; /* over the clause's variables */
    term *subject; /* over the inputs */
} match;

typedef struct {
    const horn_system *system;
    store *store;
    arena *arena;
    term_vector variables, values; /* those that are computed so far */
    VECTOR(match) matches;         /* that wait */
    function_case *made;
} ordering;

static bool is_computed(const ordering *run, const term *variable)
{
    return term_position(run->variables.at, run->variables.size, variable) < run->variables.size;
}

/* NULL if it has a variable that is not computed yet. */
static term *computed(const ordering *run, term *subject)
{
    term_vector nodes = term_subterms(run->arena, &subject, 1, TERM_HAS_CONSTANT);
    VECTOR_EACH (node, nodes)
        if (term_is_constant(*node) && !is_computed(run, *node))
            return NULL;
    return term_substitute(run->store, subject, run->variables.at, run->values.at,
                           run->variables.size);
}

static void add_guard(const ordering *run, term *guard)
{
    if (guard != run->store->true_term)
        term_conjuncts(run->store, run->arena, guard, &run->made->guards);
}

static void define(ordering *run, term *variable, term *value)
{
    VECTOR_PUSH(run->arena, run->variables, variable);
    VECTOR_PUSH(run->arena, run->values, value);
}

/* For one open variable whose coefficient is 1 or -1. */
static bool solve_linear(ordering *run, match task)
{
    linear_form form = linear_of_term(run->arena, task.pattern);
    VECTOR_EACH (summand, form.summands) {
        term *variable = summand->atom;
        if (!term_is_constant(variable) || is_computed(run, variable) ||
            variable->sort != task.pattern->sort ||
            !rational_is(rational_abs(run->arena, summand->coefficient), 1))
            continue;
        linear_form others = linear_substitute(run->arena, form, variable, (linear_form){0});
        term *rest = computed(run, linear_to_term(run->store, others, variable->sort));
        if (!rest)
            return false;
        linear_form solution = linear_scale(
            run->arena, linear_of_difference(run->arena, task.subject, rest), summand->coefficient);
        define(run, variable, linear_to_term(run->store, solution, variable->sort));
        return true;
    }
    return false;
}

static bool try_match(ordering *run, match task)
{
    store *store = run->store;
    if (task.pattern->kind == TERM_CONSTRUCT) {
        symbol *constructor = task.pattern->symbol;
        add_guard(run, term_test(store, constructor, task.subject));
        for (uint32_t i = 0; i < constructor->arity; i++)
            VECTOR_PUSH(run->arena, run->matches,
                        (match){task.pattern->args[i],
                                term_select(store, constructor->selectors[i], task.subject)});
        return true;
    }
    term *known = computed(run, task.pattern);
    if (known)
        add_guard(run, term_equal(store, task.subject, known));
    else if (term_is_constant(task.pattern))
        define(run, task.pattern, task.subject);
    else
        return sort_is_numeric(task.pattern->sort) && solve_linear(run, task);
    return true;
}

static term *slot_at(const ordering *run, const term *atom, uint32_t slot)
{
    return at_atom(run->system, atom,
                   run->system->predicates.at[predicate_of(run->system, atom)].slots.at[slot]);
}

static uint32_t slot_count(const ordering *run, const term *atom)
{
    return run->system->predicates.at[predicate_of(run->system, atom)].slots.size;
}

static bool try_call(ordering *run, const predicate_mode *mode, const term *atom)
{
    uint32_t count = slot_count(run, atom);
    term **inputs = ARENA_ARRAY(run->arena, term *, count);
    for (uint32_t i = 0; i < count; i++)
        if (!(inputs[i] =
                  is_output(mode, i) ? mode->slots[i] : computed(run, slot_at(run, atom, i))))
            return false;
    add_guard(run, term_substitute(run->store, mode->domain, mode->slots, inputs, count));
    add_guard(run, term_substitute(run->store, mode->holds, mode->slots, inputs, count));
    for (uint32_t i = 0; i < count; i++)
        if (is_output(mode, i))
            VECTOR_PUSH(
                run->arena, run->matches,
                (match){slot_at(run, atom, i),
                        term_substitute(run->store, mode->results[i], mode->slots, inputs, count)});
    return true;
}

static bool try_constraint(ordering *run, term *constraint)
{
    term *known = computed(run, constraint);
    if (known) {
        add_guard(run, known);
        return true;
    }
    if (constraint->kind != TERM_EQUAL)
        return false;
    for (uint32_t side = 0; side < 2; side++)
        if ((known = computed(run, constraint->args[side])))
            return try_match(run, (match){constraint->args[1 - side], known});
    sort *sort = constraint->args[0]->sort;
    return sort_is_numeric(sort) &&
           solve_linear(run, (match){term_arithmetic(run->store, OPERATOR_SUBTRACT,
                                                     constraint->args[0], constraint->args[1]),
                                     term_rational(run->store, sort, rational_of(0))});
}

/* Takes one step, the plainest first, so that guards come before the calls that they protect. */
static bool take_step(ordering *run, const predicate_mode *modes, term_vector constraints,
                      term_vector atoms)
{
    for (uint32_t i = 0; i < run->matches.size; i++) {
        if (run->matches.at[i].pattern && try_match(run, run->matches.at[i])) {
            run->matches.at[i].pattern = NULL;
            return true;
        }
    }
    VECTOR_EACH (each, constraints) {
        if (*each && try_constraint(run, *each)) {
            *each = NULL;
            return true;
        }
    }
    VECTOR_EACH (each, atoms) {
        if (*each && try_call(run, &modes[predicate_of(run->system, *each)], *each)) {
            *each = NULL;
            return true;
        }
    }
    return false;
}

static bool note_call(const ordering *run, const term *atom)
{
    term **args = ARENA_ARRAY(run->arena, term *, atom->arity);
    for (uint32_t i = 0; i < atom->arity; i++)
        if (!(args[i] = computed(run, atom->args[i])))
            return false;
    VECTOR_PUSH(run->arena, run->made->calls, term_apply(run->store, atom->symbol, args));
    return true;
}

bool clause_as_case(const horn_system *system, const predicate_mode *modes,
                    const horn_clause *clause, arena *arena, function_case *made)
{
    ordering run = {.system = system, .store = system->store, .arena = arena, .made = made};
    const predicate_mode *mode = &modes[predicate_of(system, clause->head)];
    uint32_t count = slot_count(&run, clause->head);
    *made = (function_case){.results = ARENA_ARRAY(arena, term *, count)};
    for (uint32_t i = 0; i < count; i++)
        if (!is_output(mode, i))
            VECTOR_PUSH(arena, run.matches,
                        (match){slot_at(&run, clause->head, i), mode->slots[i]});
    term_vector constraints = {0};
    term_conjuncts(run.store, arena, clause->constraint, &constraints);
    term_vector atoms = {0};
    VECTOR_EACH (atom, clause->body)
        VECTOR_PUSH(arena, atoms, *atom);
    while (take_step(&run, modes, constraints, atoms))
        budget_tick(run.store->budget, 20);
    for (uint32_t i = 0; i < atoms.size; i++)
        if (atoms.at[i] || !note_call(&run, clause->body.at[i]))
            return false;
    for (uint32_t i = 0; i < count; i++)
        if (is_output(mode, i) &&
            !(made->results[i] = computed(&run, slot_at(&run, clause->head, i))))
            return false;
    return true;
}

term *mode_formula(const horn_system *system, const predicate *subject, const predicate_mode *mode)
{
    term *formula = mode->holds;
    for (uint32_t i = 0; i < subject->slots.size; i++)
        if (is_output(mode, i))
            formula = term_and2(system->store, formula,
                                term_equal(system->store, mode->slots[i], mode->results[i]));
    return term_substitute(system->store, formula, mode->slots, subject->slots.at,
                           subject->slots.size);
}
