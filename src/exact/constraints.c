#include "exact/constraints.h"

#include "model/evaluate.h"
#include "term/walk.h"

typedef struct {
    linear_implicant *cube;
    store *store;
    arena *arena;
    map read;  /* the formulas that have been dealt with */
    map forms; /* by atom: what it is once the model has settled its cases */
    bool failed;
} reader;

bool is_linear_operation(const term *node)
{
    if (node->kind != TERM_APPLY || node->symbol->kind != SYMBOL_OPERATOR)
        return false;
    switch (node->symbol->operation) {
    case OPERATOR_MULTIPLY:
        return node->args[0]->kind == TERM_LITERAL || node->args[1]->kind == TERM_LITERAL;
    case OPERATOR_DIVIDE:
    case OPERATOR_DIV:
    case OPERATOR_MOD:
        return node->args[1]->kind == TERM_LITERAL && mpq_sgn(node->args[1]->number) != 0;
    default:
        return node->symbol->operation <= OPERATOR_IS_INT;
    }
}

map terms_above(arena *arena, term *root, term_vector constants)
{
    map above = {0};
    VECTOR_EACH (constant, constants)
        map_add(arena, &above, (*constant)->id);
    term_vector parts = term_subterms(arena, &root, 1, TERM_HAS_CONSTANT);
    VECTOR_EACH (part, parts)
        for (uint32_t i = 0; i < (*part)->arity; i++)
            if (map_has(&above, (*part)->args[i]->id))
                map_add(arena, &above, (*part)->id);
    return above;
}

rational implicant_value(const linear_implicant *cube, linear_form form)
{
    rational sum = form.constant;
    VECTOR_EACH (summand, form.summands) {
        const value *number = model_evaluate(cube->model, summand->atom);
        sum = rational_add_product(cube->arena, sum, summand->coefficient,
                                   literal_rational(number->literal));
    }
    return sum;
}

static bool is_true(const reader *in, term *formula)
{
    return value_is_true(model_evaluate(in->cube->model, formula));
}

static void add_constraint(reader *in, linear_form form, constraint_kind kind)
{
    VECTOR_PUSH(in->arena, in->cube->constraints, (constraint){form, kind, rational_of(0)});
}

static linear_form negated(const reader *in, linear_form form)
{
    return linear_scale(in->arena, form, rational_of(-1));
}

static void read_formula(reader *in, term *formula);
static linear_form read_atom(reader *in, term *atom);

static linear_form read_form(reader *in, linear_form form)
{
    linear_form result = {.constant = form.constant};
    VECTOR_EACH (summand, form.summands) {
        term *atom = summand->atom;
        bool is_plain = !map_has(&in->cube->dependent, atom->id) || term_is_constant(atom);
        result = linear_add(in->arena, result, summand->coefficient,
                            is_plain ? linear_of_term(in->arena, atom) : read_atom(in, atom));
    }
    return result;
}

static linear_form read_number(reader *in, term *number)
{
    return read_form(in, linear_of_term(in->arena, number));
}

/* `quotient` is the integer for which 0 <= dividend - divisor * quotient < |divisor|. */
static linear_form read_quotient(reader *in, term *quotient, rational divisor)
{
    linear_form own = linear_of_term(in->arena, quotient);
    linear_form rest = linear_add(in->arena, read_number(in, quotient->args[0]),
                                  rational_negate(in->arena, divisor), own);
    add_constraint(in, negated(in, rest), CONSTRAINT_AT_MOST);
    rational size = rational_abs(in->arena, divisor);
    add_constraint(in, form_plus(in->arena, rest, rational_negate(in->arena, size)),
                   CONSTRAINT_LESS);
    VECTOR_PUSH(in->arena, in->cube->variables, quotient);
    map_add(in->arena, &in->cube->dependent, quotient->id);
    return own;
}

static linear_form read_magnitude(reader *in, term *number)
{
    linear_form form = read_number(in, number);
    if (rational_sign(implicant_value(in->cube, form)) < 0)
        form = negated(in, form);
    add_constraint(in, negated(in, form), CONSTRAINT_AT_MOST);
    return form;
}

static linear_form read_remainder(reader *in, const term *atom)
{
    term *quotient = term_arithmetic(in->store, OPERATOR_DIV, atom->args[0], atom->args[1]);
    map_add(in->arena, &in->cube->dependent, quotient->id);
    return linear_add(in->arena, read_number(in, atom->args[0]),
                      rational_negate(in->arena, literal_rational(atom->args[1])),
                      read_number(in, quotient));
}

static linear_form read_new_atom(reader *in, term *atom)
{
    if (atom->kind == TERM_ITE) {
        read_formula(in, atom->args[0]);
        return read_number(in, atom->args[is_true(in, atom->args[0]) ? 1 : 2]);
    }
    if (term_applies(atom, OPERATOR_ABS))
        return read_magnitude(in, atom->args[0]);
    if (term_applies(atom, OPERATOR_TO_INT))
        return read_quotient(in, atom, rational_of(1));
    if (term_applies(atom, OPERATOR_DIV) && is_linear_operation(atom))
        return read_quotient(in, atom, literal_rational(atom->args[1]));
    if (term_applies(atom, OPERATOR_MOD) && is_linear_operation(atom))
        return read_remainder(in, atom);
    in->failed = true;
    return (linear_form){0};
}

static linear_form read_atom(reader *in, term *atom)
{
    linear_form *form = map_get(&in->forms, atom->id);
    if (!form) {
        budget_descend(in->store->budget);
        form = ARENA_NEW(in->arena, linear_form);
        *form = read_new_atom(in, atom);
        map_put(in->arena, &in->forms, atom->id, form);
    }
    return *form;
}

static void read_comparison(reader *in, linear_form form, linear_relation relation, bool holds)
{
    form = read_form(in, form);
    if (relation == LINEAR_EQUAL)
        add_constraint(in, form, holds ? CONSTRAINT_EQUAL : CONSTRAINT_DIFFERENT);
    else
        add_constraint(in, holds ? form : negated(in, form),
                       holds == (relation == LINEAR_LESS) ? CONSTRAINT_LESS : CONSTRAINT_AT_MOST);
}

static void read_integrality(reader *in, term *number, bool holds)
{
    term *floor = term_arithmetic(in->store, OPERATOR_TO_INT, number, NULL);
    map_add(in->arena, &in->cube->dependent, floor->id);
    linear_form excess =
        linear_add(in->arena, read_number(in, floor), rational_of(-1), read_number(in, number));
    add_constraint(in, excess, holds ? CONSTRAINT_EQUAL : CONSTRAINT_LESS);
}

static void read_derived(reader *in, term *formula, const term *left, const term *right)
{
    const map *dependent = &in->cube->dependent;
    if (map_has(dependent, left->id) || map_has(dependent, right->id))
        map_add(in->arena, &in->cube->dependent, formula->id);
    read_formula(in, formula);
}

static void read_distinct(reader *in, const term *formula, bool holds)
{
    for (uint32_t i = 0; i < formula->arity; i++) {
        for (uint32_t j = 0; j < i; j++) {
            term *equation = term_equal(in->store, formula->args[i], formula->args[j]);
            if (holds || is_true(in, equation))
                read_derived(in, equation, formula->args[i], formula->args[j]);
            if (!holds && is_true(in, equation))
                return;
        }
    }
}

/* One argument settles it; best is one that adds no constraint. */
static void read_deciding_argument(reader *in, const term *formula, bool holds)
{
    term *chosen = NULL;
    for (uint32_t i = 0; i < formula->arity; i++) {
        term *part = formula->args[i];
        bool is_free = !map_has(&in->cube->dependent, part->id) || map_has(&in->read, part->id);
        if ((!chosen || is_free) && is_true(in, part) == holds)
            chosen = part;
    }
    read_formula(in, chosen);
}

static void read_dependent(reader *in, term *formula, bool holds)
{
    linear_form form;
    linear_relation relation;
    if (formula->kind == (holds ? TERM_OR : TERM_AND)) {
        read_deciding_argument(in, formula, holds);
    } else if (formula->kind == TERM_ITE) {
        read_formula(in, formula->args[0]);
        read_formula(in, formula->args[is_true(in, formula->args[0]) ? 1 : 2]);
    } else if (formula->kind == TERM_DISTINCT) {
        read_distinct(in, formula, holds);
    } else if (linear_of_comparison(in->arena, formula, &form, &relation)) {
        read_comparison(in, form, relation, holds);
    } else if (term_applies(formula, OPERATOR_IS_INT)) {
        read_integrality(in, formula->args[0], holds);
    } else if (formula->kind >= TERM_NOT ||
               (formula->kind == TERM_EQUAL && formula->args[0]->sort == formula->sort)) {
        for (uint32_t i = 0; i < formula->arity; i++)
            read_formula(in, formula->args[i]);
    } else if (!term_is_constant(formula)) {
        in->failed = true;
    }
}

/* Adds what gives the formula the truth value that it has in the model. */
static void read_formula(reader *in, term *formula)
{
    if (in->failed || !map_add(in->arena, &in->read, formula->id))
        return;
    budget_descend(in->store->budget);
    bool holds = is_true(in, formula);
    if (map_has(&in->cube->dependent, formula->id) ||
        (in->cube->wants_literals && formula->arity > 0))
        read_dependent(in, formula, holds);
    else if (!term_is_value(formula))
        VECTOR_PUSH(in->arena, in->cube->others, holds ? formula : term_not(in->store, formula));
}

bool implicant_find(linear_implicant *found, term *formula, term_vector constants)
{
    arena *arena = found->arena;
    found->dependent = terms_above(arena, formula, constants);
    VECTOR_EACH (constant, constants)
        if (sort_is_numeric((*constant)->sort))
            VECTOR_PUSH(arena, found->variables, *constant);
    reader in = {.cube = found, .store = found->model->store, .arena = arena};
    read_formula(&in, formula);
    return !in.failed;
}
