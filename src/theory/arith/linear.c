#include "theory/arith/linear.h"

#include "term/literal.h"

term *term_rational(store *store, sort *sort, rational number)
{
    rational_view view;
    return term_literal(store, sort, rational_to_gmp(number, &view));
}

static sort *range_of(store *store, operator_kind operation, sort *operand)
{
    switch (operation) {
    case OPERATOR_LESS:
    case OPERATOR_AT_MOST:
    case OPERATOR_IS_INT:
        return store->boolean;
    case OPERATOR_TO_INT:
        return sort_builtin(store, SORT_INT, 0);
    case OPERATOR_TO_REAL:
        return sort_builtin(store, SORT_REAL, 0);
    default:
        return operand;
    }
}

term *term_arithmetic(store *store, operator_kind operation, term *left, term *right)
{
    sort *domain[] = {left->sort, left->sort};
    symbol *applied = symbol_operator(store, operation, NULL, right ? 2 : 1, domain,
                                      range_of(store, operation, left->sort));
    return term_apply(store, applied, (term *[]){left, right});
}

bool linear_is_atom(const term *number)
{
    if (number->kind != TERM_APPLY || number->symbol->kind != SYMBOL_OPERATOR)
        return number->kind != TERM_LITERAL;
    switch (number->symbol->operation) {
    case OPERATOR_ADD:
    case OPERATOR_SUBTRACT:
    case OPERATOR_NEGATE:
    case OPERATOR_TO_REAL:
        return false;
    case OPERATOR_MULTIPLY:
        return number->args[0]->kind != TERM_LITERAL && number->args[1]->kind != TERM_LITERAL;
    case OPERATOR_DIVIDE:
        return number->args[1]->kind != TERM_LITERAL || mpq_sgn(number->args[1]->number) == 0;
    default:
        return true;
    }
}

/* Subterms wait in a heap with the youngest on top. Arguments are older than their term, so a
 * shared subterm has gathered all its coefficients by the time that it is taken apart. */
typedef struct {
    arena *arena;
    summand_vector heap;
    linear_form form;
} expansion;

static void enqueue(expansion *work, term *subterm, rational coefficient)
{
    if (subterm->kind == TERM_LITERAL) {
        work->form.constant = rational_add_product(work->arena, work->form.constant, coefficient,
                                                   literal_rational(subterm));
        return;
    }
    VECTOR_RESERVE(work->arena, work->heap, (size_t)work->heap.size + 1);
    linear_summand *heap = work->heap.at;
    uint32_t place = work->heap.size++;
    for (; place > 0 && heap[(place - 1) / 2].atom->id < subterm->id; place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = (linear_summand){subterm, coefficient};
}

static linear_summand dequeue(expansion *work)
{
    linear_summand *heap = work->heap.at;
    linear_summand top = heap[0];
    linear_summand last = VECTOR_POP(work->heap);
    uint32_t place = 0;
    for (uint32_t child = 1; child < work->heap.size; place = child, child = 2 * child + 1) {
        if (child + 1 < work->heap.size && heap[child + 1].atom->id > heap[child].atom->id)
            child++;
        if (heap[child].atom->id <= last.atom->id)
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return top;
}

static void take_apart(expansion *work, const term *operation, rational coefficient)
{
    arena *arena = work->arena;
    term *left = operation->args[0];
    term *right = operation->args[operation->arity - 1];
    switch (operation->symbol->operation) {
    case OPERATOR_ADD:
        enqueue(work, left, coefficient);
        enqueue(work, right, coefficient);
        break;
    case OPERATOR_SUBTRACT:
        enqueue(work, left, coefficient);
        enqueue(work, right, rational_negate(arena, coefficient));
        break;
    case OPERATOR_NEGATE:
        enqueue(work, left, rational_negate(arena, coefficient));
        break;
    case OPERATOR_MULTIPLY:
        if (left->kind == TERM_LITERAL)
            enqueue(work, right, rational_multiply(arena, coefficient, literal_rational(left)));
        else
            enqueue(work, left, rational_multiply(arena, coefficient, literal_rational(right)));
        break;
    case OPERATOR_DIVIDE:
        enqueue(work, left, rational_divide(arena, coefficient, literal_rational(right)));
        break;
    default: /* to_real */
        enqueue(work, left, coefficient);
    }
}

static linear_form expand(expansion *work)
{
    summand_vector *found = &work->form.summands;
    while (work->heap.size > 0) {
        budget_tick(work->arena->budget, 4);
        linear_summand next = dequeue(work);
        while (work->heap.size > 0 && work->heap.at[0].atom == next.atom)
            next.coefficient =
                rational_add(work->arena, next.coefficient, dequeue(work).coefficient);
        if (rational_is_zero(next.coefficient))
            continue;
        if (linear_is_atom(next.atom))
            VECTOR_PUSH(work->arena, *found, next);
        else
            take_apart(work, next.atom, next.coefficient);
    }
    for (uint32_t i = 0; i < found->size / 2; i++) {
        linear_summand swapped = found->at[i];
        found->at[i] = found->at[found->size - 1 - i];
        found->at[found->size - 1 - i] = swapped;
    }
    return work->form;
}

linear_form linear_of_term(arena *arena, term *number)
{
    expansion work = {.arena = arena};
    enqueue(&work, number, rational_of(1));
    return expand(&work);
}

linear_form linear_of_difference(arena *arena, term *left, term *right)
{
    expansion work = {.arena = arena};
    enqueue(&work, left, rational_of(1));
    enqueue(&work, right, rational_of(-1));
    return expand(&work);
}

bool linear_of_comparison(arena *arena, term *formula, linear_form *form, linear_relation *relation)
{
    if (term_is_operation(formula, OPERATOR_LESS))
        *relation = LINEAR_LESS;
    else if (term_is_operation(formula, OPERATOR_AT_MOST))
        *relation = LINEAR_AT_MOST;
    else if (formula->kind == TERM_EQUAL && sort_is_numeric(formula->args[0]->sort))
        *relation = LINEAR_EQUAL;
    else
        return false;
    *form = linear_of_difference(arena, formula->args[0], formula->args[1]);
    return true;
}

rational linear_coefficient(linear_form form, const term *atom)
{
    VECTOR_EACH (summand, form.summands)
        if (summand->atom == atom)
            return summand->coefficient;
    return rational_of(0);
}

linear_form linear_scale(arena *arena, linear_form form, rational factor)
{
    return linear_add(arena, (linear_form){0}, factor, form);
}

linear_form linear_add(arena *arena, linear_form left, rational factor, linear_form right)
{
    linear_form sum = {.constant =
                           rational_add_product(arena, left.constant, factor, right.constant)};
    budget_tick(arena->budget, 2 + left.summands.size + right.summands.size);
    VECTOR_RESERVE(arena, sum.summands, (size_t)left.summands.size + right.summands.size);
    uint32_t taken = 0;
    VECTOR_EACH (added, right.summands) {
        while (taken < left.summands.size && left.summands.at[taken].atom->id < added->atom->id)
            VECTOR_PUSH(arena, sum.summands, left.summands.at[taken++]);
        rational coefficient = rational_multiply(arena, factor, added->coefficient);
        if (taken < left.summands.size && left.summands.at[taken].atom == added->atom)
            coefficient = rational_add(arena, coefficient, left.summands.at[taken++].coefficient);
        if (!rational_is_zero(coefficient))
            VECTOR_PUSH(arena, sum.summands, (linear_summand){added->atom, coefficient});
    }
    while (taken < left.summands.size)
        VECTOR_PUSH(arena, sum.summands, left.summands.at[taken++]);
    return sum;
}

linear_form linear_substitute(arena *arena, linear_form form, term *atom, linear_form replacement)
{
    rational coefficient = linear_coefficient(form, atom);
    if (rational_is_zero(coefficient))
        return form;
    linear_form alone = {.summands = {&(linear_summand){atom, rational_of(1)}, 1, 1}};
    linear_form change = linear_add(arena, replacement, rational_of(-1), alone);
    return linear_add(arena, form, coefficient, change);
}

bool linear_has_only_integer_atoms(linear_form form)
{
    VECTOR_EACH (summand, form.summands)
        if (summand->atom->sort->kind != SORT_INT)
            return false;
    return true;
}

rational linear_content(arena *arena, linear_form form)
{
    rational content = rational_of(0);
    VECTOR_EACH (summand, form.summands)
        content = rational_gcd(arena, content, summand->coefficient);
    return content;
}

term *linear_to_term(store *store, linear_form form, sort *sort)
{
    term *sum = NULL;
    VECTOR_EACH (summand, form.summands) {
        term *next = summand->atom;
        if (next->sort != sort)
            next = term_arithmetic(store, OPERATOR_TO_REAL, next, NULL);
        if (rational_is(summand->coefficient, -1)) {
            sum = sum ? term_arithmetic(store, OPERATOR_SUBTRACT, sum, next)
                      : term_arithmetic(store, OPERATOR_NEGATE, next, NULL);
            continue;
        }
        if (!rational_is(summand->coefficient, 1))
            next = term_arithmetic(store, OPERATOR_MULTIPLY,
                                   term_rational(store, sort, summand->coefficient), next);
        sum = sum ? term_arithmetic(store, OPERATOR_ADD, sum, next) : next;
    }
    if (sum && rational_is_zero(form.constant))
        return sum;
    term *constant = term_rational(store, sort, form.constant);
    return sum ? term_arithmetic(store, OPERATOR_ADD, sum, constant) : constant;
}

/* `sum relation limit`, for a sum with coprime integer coefficients. */
static term *compare_with(store *store, arena *arena, linear_form sum, linear_relation relation,
                          rational limit)
{
    bool integral = linear_has_only_integer_atoms(sum);
    if (integral && relation == LINEAR_EQUAL && !rational_is_integer(limit))
        return store->false_term;
    if (integral && relation == LINEAR_LESS)
        limit = rational_subtract(arena, rational_ceiling(arena, limit), rational_of(1));
    sort *sort = sort_builtin(store, integral ? SORT_INT : SORT_REAL, 0);
    term *left = linear_to_term(store, sum, sort);
    term *right = term_rational(store, sort, integral ? rational_floor(arena, limit) : limit);
    if (relation == LINEAR_EQUAL)
        return term_equal(store, left, right);
    bool strict = relation == LINEAR_LESS && !integral;
    return term_arithmetic(store, strict ? OPERATOR_LESS : OPERATOR_AT_MOST, left, right);
}

term *linear_to_comparison(store *store, linear_form form, linear_relation relation)
{
    if (form.summands.size == 0) {
        int sign = rational_sign(form.constant);
        return term_boolean(store, sign == 0 ? relation != LINEAR_LESS
                                             : sign < 0 && relation != LINEAR_EQUAL);
    }
    arena *scratch = arena_open(store->budget);
    rational factor = rational_invert(scratch, linear_content(scratch, form));
    bool turned = rational_sign(form.summands.at[0].coefficient) < 0;
    linear_form sum =
        linear_scale(scratch, form, turned ? rational_negate(scratch, factor) : factor);
    rational limit = rational_negate(scratch, sum.constant);
    sum.constant = rational_of(0);
    bool negated = turned && relation != LINEAR_EQUAL;
    if (negated)
        relation = relation == LINEAR_LESS ? LINEAR_AT_MOST : LINEAR_LESS;
    term *comparison = compare_with(store, scratch, sum, relation, limit);
    arena_close(scratch);
    return negated ? term_not(store, comparison) : comparison;
}
