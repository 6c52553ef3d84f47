#include "exact/mbp.h"

#include "exact/constraints.h"

/* The constraints on one variable, by what they do to it. */
typedef struct {
    term *variable;
    constraint_vector equations, lowers, uppers, differences, divisions;
} occurrences;

static rational minus(const linear_implicant *cube, rational number)
{
    return rational_negate(cube->arena, number);
}

static linear_form negated(const linear_implicant *cube, linear_form form)
{
    return linear_scale(cube->arena, form, rational_of(-1));
}

static rational weight(const linear_implicant *cube, const constraint *subject,
                       const term *variable)
{
    return rational_abs(cube->arena, linear_coefficient(subject->form, variable));
}

static linear_form without(const linear_implicant *cube, linear_form form, term *variable)
{
    return linear_substitute(cube->arena, form, variable, (linear_form){0});
}

static bool has_variable(const linear_implicant *cube, linear_form form)
{
    VECTOR_EACH (summand, form.summands)
        if (map_has(&cube->dependent, summand->atom->id))
            return true;
    return false;
}

/* The side of a difference that the model is on. */
static constraint as_strict_bound(const linear_implicant *cube, linear_form form)
{
    bool is_below = rational_sign(implicant_value(cube, form)) < 0;
    return (constraint){is_below ? form : negated(cube, form), CONSTRAINT_LESS, rational_of(0)};
}

static linear_form floor_of(const linear_implicant *cube, linear_form form)
{
    store *store = cube->model->store;
    if (form.summands.size == 0)
        return (linear_form){.constant = rational_floor(cube->arena, form.constant)};
    term *real = linear_to_term(store, form, sort_builtin(store, SORT_REAL, 0));
    return linear_of_term(cube->arena, term_arithmetic(store, OPERATOR_TO_INT, real, NULL));
}

/* Adds the constraint with coprime integer coefficients and without `<`. Reals, of which none is
 * to be eliminated, are rounded as one sum. */
static void add_over_integers(linear_implicant *cube, constraint added)
{
    arena *arena = cube->arena;
    linear_form integers = {0};
    VECTOR_EACH (summand, added.form.summands)
        if (summand->atom->sort->kind == SORT_INT)
            VECTOR_PUSH(arena, integers.summands, *summand);
    if (added.kind == CONSTRAINT_DIVISIBLE || !has_variable(cube, integers)) {
        VECTOR_PUSH(arena, cube->constraints, added);
        return;
    }
    rational factor = rational_invert(arena, linear_content(arena, integers));
    linear_form rest =
        linear_scale(arena, linear_add(arena, added.form, rational_of(-1), integers), factor);
    integers = linear_scale(arena, integers, factor);
    bool is_whole = rest.summands.size == 0 && rational_is_integer(rest.constant);
    if (added.kind == CONSTRAINT_DIFFERENT && !is_whole) {
        if (rest.summands.size > 0)
            add_over_integers(cube, as_strict_bound(cube, added.form));
        return;
    }
    linear_form rounded = added.kind == CONSTRAINT_AT_MOST
                              ? negated(cube, floor_of(cube, negated(cube, rest)))
                              : floor_of(cube, rest);
    if (added.kind == CONSTRAINT_EQUAL && !is_whole)
        VECTOR_PUSH(arena, cube->constraints,
                    (constraint){linear_add(arena, rest, rational_of(-1), rounded),
                                 CONSTRAINT_EQUAL, rational_of(0)});
    if (added.kind == CONSTRAINT_LESS) {
        rounded = form_plus(arena, rounded, rational_of(1));
        added.kind = CONSTRAINT_AT_MOST;
    }
    added.form = linear_add(arena, integers, rational_of(1), rounded);
    VECTOR_PUSH(arena, cube->constraints, added);
}

static void add(linear_implicant *cube, const term *eliminated, constraint added)
{
    budget_tick(cube->arena->budget, 4 + added.form.summands.size);
    if (added.form.summands.size == 0)
        return;
    if (eliminated->sort->kind == SORT_INT)
        add_over_integers(cube, added);
    else
        VECTOR_PUSH(cube->arena, cube->constraints, added);
}

static void file_under_role(const linear_implicant *cube, occurrences *found, constraint each)
{
    bool is_upper = rational_sign(linear_coefficient(each.form, found->variable)) > 0;
    constraint_vector *role = each.kind == CONSTRAINT_EQUAL       ? &found->equations
                              : each.kind == CONSTRAINT_DIFFERENT ? &found->differences
                              : each.kind == CONSTRAINT_DIVISIBLE ? &found->divisions
                              : is_upper                          ? &found->uppers
                                                                  : &found->lowers;
    VECTOR_PUSH(cube->arena, *role, each);
}

static occurrences take_occurrences(linear_implicant *cube, term *variable)
{
    occurrences found = {.variable = variable};
    uint32_t kept = 0;
    VECTOR_EACH (each, cube->constraints) {
        if (rational_is_zero(linear_coefficient(each->form, variable)))
            cube->constraints.at[kept++] = *each;
        else
            file_under_role(cube, &found, *each);
    }
    cube->constraints.size = kept;
    return found;
}

/* What the variable is where the form is 0. */
static linear_form solved_for(const linear_implicant *cube, linear_form form, term *variable)
{
    rational factor = minus(cube, rational_invert(cube->arena, linear_coefficient(form, variable)));
    return linear_scale(cube->arena, without(cube, form, variable), factor);
}

/* Puts in the solution of `equation` = 0, which for an integer has to be one. */
static void substitute(linear_implicant *cube, const occurrences *found, linear_form equation)
{
    arena *arena = cube->arena;
    term *variable = found->variable;
    rational scale = rational_abs(arena, linear_coefficient(equation, variable));
    linear_form solution = solved_for(cube, equation, variable);
    const constraint_vector roles[] = {found->equations, found->lowers, found->uppers,
                                       found->differences, found->divisions};
    for (size_t i = 0; i < sizeof roles / sizeof *roles; i++) {
        VECTOR_EACH (each, roles[i]) {
            linear_form form = linear_substitute(arena, each->form, variable, solution);
            add(cube, variable,
                (constraint){linear_scale(arena, form, scale), each->kind,
                             rational_multiply(arena, each->modulus, scale)});
        }
    }
    if (variable->sort->kind == SORT_INT && !rational_is(scale, 1))
        add(cube, variable,
            (constraint){without(cube, equation, variable), CONSTRAINT_DIVISIBLE, scale});
}

static const constraint *lightest(const linear_implicant *cube, constraint_vector among,
                                  const term *variable)
{
    const constraint *best = among.at;
    VECTOR_EACH (each, among)
        if (rational_compare(weight(cube, each, variable), weight(cube, best, variable)) < 0)
            best = each;
    return best;
}

/* The bound that is nearest to the variable's value; of two that tie, a strict one. */
static const constraint *tightest(const linear_implicant *cube, constraint_vector bounds,
                                  const term *variable)
{
    const constraint *best = NULL;
    rational best_slack = {0};
    VECTOR_EACH (each, bounds) {
        rational slack = minus(cube, rational_divide(cube->arena, implicant_value(cube, each->form),
                                                     weight(cube, each, variable)));
        int order = best ? rational_compare(slack, best_slack) : -1;
        if (order < 0 || (order == 0 && each->kind == CONSTRAINT_LESS)) {
            best = each;
            best_slack = slack;
        }
    }
    return best;
}

/* The variable lies at the tightest bound of one side, or just inside it. */
static void resolve_real(linear_implicant *cube, const occurrences *found)
{
    term *variable = found->variable;
    bool from_below = found->lowers.size <= found->uppers.size;
    constraint_vector near = from_below ? found->lowers : found->uppers;
    constraint_vector far = from_below ? found->uppers : found->lowers;
    const constraint *chosen = tightest(cube, near, variable);
    linear_form edge = solved_for(cube, chosen->form, variable);
    bool is_open = chosen->kind == CONSTRAINT_LESS;
    VECTOR_EACH (each, near)
        add(cube, variable,
            (constraint){linear_substitute(cube->arena, each->form, variable, edge),
                         is_open ? CONSTRAINT_AT_MOST : each->kind, rational_of(0)});
    VECTOR_EACH (each, far)
        add(cube, variable,
            (constraint){linear_substitute(cube->arena, each->form, variable, edge),
                         is_open ? CONSTRAINT_LESS : each->kind, rational_of(0)});
}

/* Adding this to the variable changes no divisibility. */
static rational period_of(const linear_implicant *cube, const occurrences *found)
{
    arena *arena = cube->arena;
    rational period = rational_of(1);
    VECTOR_EACH (each, found->divisions) {
        rational common = rational_gcd(arena, each->modulus, weight(cube, each, found->variable));
        period = rational_lcm(arena, period, rational_divide(arena, each->modulus, common));
    }
    return period;
}

/* For a * x + t <= 0, an equation that puts x at the last integer that satisfies it. */
static linear_form at_rounded_bound(const linear_implicant *cube, const constraint *bound,
                                    term *variable)
{
    store *store = cube->model->store;
    term *room =
        linear_to_term(store, negated(cube, without(cube, bound->form, variable)), variable->sort);
    term *steps =
        term_arithmetic(store, OPERATOR_DIV, room,
                        term_rational(store, variable->sort, weight(cube, bound, variable)));
    int sign = rational_sign(linear_coefficient(bound->form, variable));
    return linear_add(cube->arena, linear_of_term(cube->arena, variable), rational_of(-sign),
                      linear_of_term(cube->arena, steps));
}

/* The variable moves towards the tightest bound of one side, by whole periods. A coefficient other
 * than 1 would make a case for each residue, so `div` says it where it can. */
static void resolve_integer(linear_implicant *cube, const occurrences *found)
{
    arena *arena = cube->arena;
    term *variable = found->variable;
    const constraint *lower = tightest(cube, found->lowers, variable);
    const constraint *upper = tightest(cube, found->uppers, variable);
    int order = rational_compare(weight(cube, lower, variable), weight(cube, upper, variable));
    bool from_below = order < 0 || (order == 0 && found->lowers.size <= found->uppers.size);
    const constraint *chosen = from_below ? lower : upper;
    rational period = period_of(cube, found);
    rational step = rational_multiply(arena, period, weight(cube, chosen, variable));
    if (rational_is(period, 1) && !rational_is(step, 1) &&
        !has_variable(cube, without(cube, chosen->form, variable))) {
        substitute(cube, found, at_rounded_bound(cube, chosen, variable));
        return;
    }
    rational slack = rational_mod(arena, minus(cube, implicant_value(cube, chosen->form)), step);
    substitute(cube, found, form_plus(arena, chosen->form, slack));
}

/* Far enough out on its open side, only the variable's residue matters. */
static void resolve_unbounded(linear_implicant *cube, const occurrences *found)
{
    arena *arena = cube->arena;
    term *variable = found->variable;
    if (found->divisions.size == 1) {
        const constraint *only = found->divisions.at;
        add(cube, variable,
            (constraint){without(cube, only->form, variable), CONSTRAINT_DIVISIBLE,
                         rational_gcd(arena, only->modulus, weight(cube, only, variable))});
    } else if (found->divisions.size > 1) {
        linear_form own = linear_of_term(arena, variable);
        rational residue = rational_mod(arena, implicant_value(cube, own), period_of(cube, found));
        substitute(cube, &(occurrences){variable, .divisions = found->divisions},
                   form_plus(arena, own, minus(cube, residue)));
    }
}

static void eliminate(linear_implicant *cube, term *variable)
{
    occurrences found = take_occurrences(cube, variable);
    bool is_integer = variable->sort->kind == SORT_INT;
    if (found.equations.size > 0) {
        substitute(cube, &found, lightest(cube, found.equations, variable)->form);
        return;
    }
    if (found.lowers.size == 0 || found.uppers.size == 0) {
        resolve_unbounded(cube, &found);
        return;
    }
    VECTOR_EACH (each, found.differences) {
        constraint bound = as_strict_bound(cube, each->form);
        if (is_integer)
            bound = (constraint){form_plus(cube->arena, bound.form, rational_of(1)),
                                 CONSTRAINT_AT_MOST, rational_of(0)};
        file_under_role(cube, &found, bound);
    }
    found.differences.size = 0;
    if (is_integer)
        resolve_integer(cube, &found);
    else
        resolve_real(cube, &found);
}

/* Lower is better: first an equation with coefficient 1, then any, then small coefficients. */
static uint64_t difficulty(const linear_implicant *cube, const term *variable)
{
    uint64_t hardest = 0;
    bool has_equation = false;
    budget_tick(cube->arena->budget, cube->constraints.size);
    VECTOR_EACH (each, cube->constraints) {
        rational size = weight(cube, each, variable);
        if (each->kind == CONSTRAINT_EQUAL && rational_is(size, 1))
            return 0;
        has_equation |= each->kind == CONSTRAINT_EQUAL && !rational_is_zero(size);
        hardest = rational_bits(size) > hardest ? rational_bits(size) : hardest;
    }
    return has_equation ? 1 : 2 + hardest;
}

static void eliminate_all(linear_implicant *cube, sort_kind kind)
{
    for (;;) {
        term **next = NULL;
        uint64_t least = UINT64_MAX;
        VECTOR_EACH (each, cube->variables) {
            uint64_t own =
                (*each)->sort->kind == kind && least > 0 ? difficulty(cube, *each) : UINT64_MAX;
            next = own < least ? each : next;
            least = own < least ? own : least;
        }
        if (!next)
            return;
        term *variable = *next;
        *next = VECTOR_POP(cube->variables);
        eliminate(cube, variable);
    }
}

static term *divisibility_as_term(const linear_implicant *cube, const constraint *subject)
{
    store *store = cube->model->store;
    arena *arena = cube->arena;
    rational common = rational_gcd(arena, subject->modulus, linear_content(arena, subject->form));
    linear_form form = linear_scale(arena, subject->form, rational_invert(arena, common));
    rational modulus = rational_divide(arena, subject->modulus, common);
    linear_form sum = {0};
    VECTOR_EACH (summand, form.summands) {
        rational reduced = rational_mod(arena, summand->coefficient, modulus);
        if (!rational_is_zero(reduced))
            VECTOR_PUSH(arena, sum.summands,
                        (linear_summand){.atom = summand->atom, .coefficient = reduced});
    }
    sort *integers = sort_builtin(store, SORT_INT, 0);
    term *residue = term_arithmetic(store, OPERATOR_MOD, linear_to_term(store, sum, integers),
                                    term_rational(store, integers, modulus));
    return term_equal(
        store, residue,
        term_rational(store, integers, rational_mod(arena, minus(cube, form.constant), modulus)));
}

static term *as_term(const linear_implicant *cube, const constraint *subject)
{
    store *store = cube->model->store;
    switch (subject->kind) {
    case CONSTRAINT_DIVISIBLE:
        return divisibility_as_term(cube, subject);
    case CONSTRAINT_DIFFERENT:
        return term_not(store, linear_to_comparison(store, subject->form, LINEAR_EQUAL));
    case CONSTRAINT_EQUAL:
        return linear_to_comparison(store, subject->form, LINEAR_EQUAL);
    default:
        return linear_to_comparison(
            store, subject->form, subject->kind == CONSTRAINT_LESS ? LINEAR_LESS : LINEAR_AT_MOST);
    }
}

bool project_numbers(model *model, arena *arena, term *formula, term_vector constants,
                     projection_style style, term_vector *cube)
{
    linear_implicant found = {.model = model,
                              .arena = arena_open(arena->budget),
                              .wants_literals = style == PROJECT_TO_LITERALS};
    bool is_linear = implicant_find(&found, formula, constants);
    if (is_linear) {
        eliminate_all(&found, SORT_REAL);
        constraint_vector mixed = found.constraints;
        found.constraints = (constraint_vector){0};
        VECTOR_EACH (each, mixed)
            add_over_integers(&found, *each);
        eliminate_all(&found, SORT_INT);
        VECTOR_EACH (each, found.constraints)
            VECTOR_PUSH(found.arena, found.others, as_term(&found, each));
        map seen = {0};
        VECTOR_EACH (each, found.others)
            if (*each != model->store->true_term && map_add(found.arena, &seen, (*each)->id))
                VECTOR_PUSH(arena, *cube, *each);
    }
    arena_close(found.arena);
    return is_linear;
}
