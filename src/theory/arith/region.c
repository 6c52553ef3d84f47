#include "theory/arith/region.h"

#include "model/evaluate.h"
#include "term/array.h"
#include "term/utilities.h"
#include "theory/arith/linear.h"
#include "theory/arith/simplex.h"

typedef struct {
    arena *arena;
    model *model;
    simplex lp;
    term_vector waiting; /* terms whose values must stay explained */
    map seen, unknowns;  /* by term id */
    term_vector atoms;   /* those that are unknowns */
    map holders;         /* the first number in each place of the model's tables and trees */
    bool has_arrays;
} region;

static value *value_in(const region *around, term *subject)
{
    return model_evaluate(around->model, subject);
}

static rational number_in(const region *around, term *subject)
{
    return literal_rational(value_in(around, subject)->literal);
}

static void need(region *around, term *subject)
{
    if (map_add(around->arena, &around->seen, subject->id))
        VECTOR_PUSH(around->arena, around->waiting, subject);
}

static variable_id unknown_for(region *around, term *atom)
{
    if (!map_has(&around->unknowns, atom->id)) {
        variable_id made = simplex_add_unknown(&around->lp, false);
        simplex_set_value(&around->lp, made, delta_of(number_in(around, atom)));
        map_put_number(around->arena, &around->unknowns, atom->id, made);
        VECTOR_PUSH(around->arena, around->atoms, atom);
        need(around, atom);
    }
    return (variable_id)map_get_number(&around->unknowns, atom->id);
}

/* The form, less its constant, over its content. */
static variable_id variable_for(region *around, linear_form form)
{
    rational content = linear_content(around->arena, form);
    entry_vector entries = {0};
    VECTOR_EACH (summand, form.summands)
        VECTOR_PUSH(around->arena, entries,
                    (sum_entry){unknown_for(around, summand->atom), 0,
                                rational_divide(around->arena, summand->coefficient, content)});
    return simplex_define(&around->lp, entries.at, entries.size);
}

/* Over the reals, a strict bound has the same limits as one that is not. */
static void require(region *around, linear_form form, linear_relation relation)
{
    arena *arena = around->arena;
    if (form.summands.size == 0)
        return;
    variable_id bounded = variable_for(around, form);
    delta_rational limit = delta_of(
        rational_divide(arena, rational_negate(arena, form.constant), linear_content(arena, form)));
    if (linear_has_only_integer_atoms(form)) {
        limit.delta = rational_of(relation == LINEAR_LESS ? -1 : 0);
        limit = delta_of(delta_floor(arena, limit));
    }
    simplex_assert(&around->lp, bounded, UPPER, limit, 0);
    if (relation == LINEAR_EQUAL)
        simplex_assert(&around->lp, bounded, LOWER, limit, 0);
}

static void relate(region *around, term *left, linear_relation relation, term *right)
{
    require(around, linear_of_difference(around->arena, left, right), relation);
}

/* Gives the literal that it is held at. */
static term *hold(region *around, term *number)
{
    term *present = value_in(around, number)->literal;
    relate(around, number, LINEAR_EQUAL, present);
    return present;
}

/* Numbers in one place stay equal. An array can move a number from any place to any other, so with
 * arrays there is one place, in which all equal numbers stay equal. */
static void put_in_place(region *around, uint64_t place, term *subject)
{
    if (!sort_is_numeric(subject->sort))
        return;
    uint64_t key = key_mix(around->has_arrays ? 0 : place, value_in(around, subject)->id);
    term *first = map_get(&around->holders, key);
    if (!first)
        map_put(around->arena, &around->holders, key, subject);
    else if (value_in(around, first) == value_in(around, subject))
        relate(around, first, LINEAR_EQUAL, subject);
}

static void keep_application(region *around, term *application)
{
    const symbol *applied = application->symbol;
    if (application->kind == TERM_CONSTRUCT) {
        for (uint32_t i = 0; i < application->arity; i++)
            put_in_place(around,
                         key_mix(applied->selectors[i]->id, value_in(around, application)->id),
                         application->args[i]);
        return;
    }
    uint64_t entry = applied->id;
    for (uint32_t i = 0; i < application->arity; i++)
        entry = key_mix(entry, value_in(around, application->args[i])->id);
    for (uint32_t i = 0; i < application->arity; i++)
        put_in_place(around, key_mix(entry, i), application->args[i]);
    if (application->arity > 0)
        put_in_place(around, entry, application);
}

static void hold_application(region *around, term *application)
{
    for (uint32_t i = 0; i <= application->arity; i++) {
        term *part = i < application->arity ? application->args[i] : application;
        if (sort_is_numeric(part->sort))
            hold(around, part);
    }
}

/* 0 <= rest < size */
static void keep_remainder(region *around, term *rest, term *size)
{
    relate(around, term_rational(around->model->store, rest->sort, rational_of(0)), LINEAR_AT_MOST,
           rest);
    relate(around, rest, LINEAR_LESS, size);
}

static void keep_division(region *around, term *division)
{
    store *store = around->model->store;
    term *dividend = division->args[0];
    term *divisor = hold(around, division->args[1]);
    if (rational_is_zero(literal_rational(divisor))) {
        hold_application(around, division);
        return;
    }
    bool is_mod = term_is_operation(division, OPERATOR_MOD);
    term *quotient = is_mod ? term_arithmetic(store, OPERATOR_DIV, dividend, divisor) : division;
    term *multiple = term_arithmetic(store, OPERATOR_MULTIPLY, divisor, quotient);
    term *rest = term_arithmetic(store, OPERATOR_SUBTRACT, dividend, multiple);
    if (is_mod)
        relate(around, division, LINEAR_EQUAL, rest);
    else if (term_is_operation(division, OPERATOR_DIV))
        keep_remainder(around, rest, term_arithmetic(store, OPERATOR_ABS, divisor, NULL));
    else
        relate(around, dividend, LINEAR_EQUAL, multiple);
}

static void keep_floor(region *around, term *argument)
{
    store *store = around->model->store;
    term *floor = term_arithmetic(store, OPERATOR_TO_INT, argument, NULL);
    term *rest = term_arithmetic(store, OPERATOR_SUBTRACT, argument,
                                 term_arithmetic(store, OPERATOR_TO_REAL, floor, NULL));
    keep_remainder(around, rest, term_rational(store, rest->sort, rational_of(1)));
}

static void keep_operation(region *around, term *operation)
{
    store *store = around->model->store;
    term *left = operation->args[0];
    term *right = operation->args[operation->arity - 1];
    switch (operation->symbol->operation) {
    case OPERATOR_LESS:
    case OPERATOR_AT_MOST: {
        bool holds = value_is_true(value_in(around, operation));
        bool is_strict = term_is_operation(operation, OPERATOR_LESS) == holds;
        relate(around, holds ? left : right, is_strict ? LINEAR_LESS : LINEAR_AT_MOST,
               holds ? right : left);
        break;
    }
    case OPERATOR_MULTIPLY:
        relate(around, operation, LINEAR_EQUAL,
               term_arithmetic(store, OPERATOR_MULTIPLY, hold(around, left), right));
        break;
    case OPERATOR_DIVIDE:
    case OPERATOR_DIV:
    case OPERATOR_MOD:
        keep_division(around, operation);
        break;
    case OPERATOR_ABS:
        if (rational_sign(number_in(around, left)) < 0)
            left = term_arithmetic(store, OPERATOR_NEGATE, left, NULL);
        relate(around, operation, LINEAR_EQUAL, left);
        relate(around, term_rational(store, left->sort, rational_of(0)), LINEAR_AT_MOST, left);
        break;
    case OPERATOR_TO_INT:
        keep_floor(around, left);
        break;
    case OPERATOR_IS_INT:
        need(around, term_equal(store, left,
                                term_arithmetic(store, OPERATOR_TO_REAL,
                                                term_arithmetic(store, OPERATOR_TO_INT, left, NULL),
                                                NULL)));
        break;
    default:
        hold_application(around, operation);
    }
}

/* One part with the deciding truth is enough. */
static bool keep_deciding_part(region *around, term *junction)
{
    value *deciding = value_boolean(around->model->values, junction->kind == TERM_OR);
    for (uint32_t i = 0; i < junction->arity; i++) {
        if (value_in(around, junction->args[i]) == deciding) {
            need(around, junction->args[i]);
            return true;
        }
    }
    return false;
}

static void keep_equal_parts(region *around, term *comparison)
{
    for (uint32_t i = 0; i < comparison->arity; i++)
        put_in_place(around, key_mix(UINT32_MAX, comparison->id), comparison->args[i]);
}

static void keep(region *around, term *subject)
{
    if ((subject->kind == TERM_AND || subject->kind == TERM_OR) &&
        keep_deciding_part(around, subject))
        return;
    if (subject->kind == TERM_ITE) {
        term *branch = subject->args[value_is_true(value_in(around, subject->args[0])) ? 1 : 2];
        need(around, subject->args[0]);
        need(around, branch);
        if (sort_is_numeric(subject->sort))
            relate(around, subject, LINEAR_EQUAL, branch);
        return;
    }
    for (uint32_t i = 0; i < subject->arity; i++)
        need(around, subject->args[i]);
    if (sort_is_numeric(subject->sort) && !linear_is_atom(subject))
        return;
    if (subject->kind == TERM_EQUAL || subject->kind == TERM_DISTINCT)
        keep_equal_parts(around, subject);
    else if (subject->kind == TERM_APPLY && subject->symbol->kind == SYMBOL_OPERATOR &&
             !symbol_is_array_operator(subject->symbol))
        keep_operation(around, subject);
    else if (subject->kind == TERM_APPLY || subject->kind == TERM_SELECT ||
             subject->kind == TERM_CONSTRUCT)
        keep_application(around, subject);
}

static bool maximise(region *around, arena *arena, linear_form objective, rational *limit)
{
    *limit = objective.constant;
    if (objective.summands.size > 0) {
        variable_id maximised = variable_for(around, objective);
        if (!simplex_maximise(&around->lp, maximised, UPPER))
            return false;
        *limit = rational_add_product(arena, *limit, linear_content(arena, objective),
                                      simplex_value(&around->lp, maximised).real);
    }
    *limit = rational_copy(arena, *limit);
    return true;
}

static bool find_limits(region *around, arena *arena, term *objective, region_limits *limits)
{
    simplex *lp = &around->lp;
    linear_form form = linear_of_term(around->arena, objective);
    if (form.summands.size > 0)
        variable_for(around, form);
    need(around, objective);
    while (around->waiting.size > 0)
        keep(around, VECTOR_POP(around->waiting));
    uint32_t height = lp->bounds.size;
    VECTOR_EACH (atom, around->atoms)
        if ((*atom)->sort->kind == SORT_INT)
            hold(around, *atom);
    if (!simplex_check(lp))
        return false;
    limits->is_unbounded = !maximise(around, arena, form, &limits->reached);
    simplex_backtrack(lp, height);
    limits->is_unbounded = limits->is_unbounded || !maximise(around, arena, form, &limits->relaxed);
    return true;
}

bool region_maximise(arena *arena, model *model, term_vector formulas, term *objective,
                     region_limits *limits)
{
    if ((terms_flags(formulas) | objective->flags) &
        (TERM_HAS_QUANTIFIER | TERM_HAS_LETREC | TERM_HAS_RECURSION))
        return false;
    region around = {.arena = arena_open(arena->budget), .model = model};
    simplex_init(&around.lp, around.arena);
    VECTOR_EACH (each, model->store->sorts)
        around.has_arrays |= (*each)->kind == SORT_ARRAY;
    VECTOR_EACH (formula, formulas)
        need(&around, *formula);
    bool is_found = find_limits(&around, arena, objective, limits);
    arena_close(around.arena);
    return is_found;
}
