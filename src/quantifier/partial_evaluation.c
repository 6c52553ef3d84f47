#include "quantifier/partial_evaluation.h"

#include "theory/arith/arith.h"
#include "theory/arith/linear.h"

static const partial_value UNKNOWN = {0};

void partial_open(partial_evaluator *evaluator, match_index *index)
{
    evaluator->scratch = arena_open(evaluator->arena->budget);
    evaluator->index = index;
    evaluator->arithmetic = smt_theory(evaluator->core, &arith_theory);
    if (evaluator->arithmetic)
        arith_read_values(evaluator->arithmetic);
    evaluator->has_numbers = false;
}

void partial_close(partial_evaluator *evaluator)
{
    arena_close(evaluator->scratch);
}

void partial_reset(partial_evaluator *evaluator)
{
    map_clear(evaluator->arena, &evaluator->places);
    evaluator->values.size = 0;
    evaluator->missing = evaluator->unseen = evaluator->known_tests = evaluator->unknown_tests = 0;
}

void partial_bind(partial_evaluator *evaluator, const term *variable, partial_value value)
{
    VECTOR_PUSH(evaluator->arena, evaluator->values, value);
    map_put_number(evaluator->arena, &evaluator->places, variable->id, evaluator->values.size);
}

static partial_value truth(const partial_evaluator *evaluator, bool holds, bool is_guess)
{
    return (partial_value){.node = smt_boolean(evaluator->core, holds), .is_guess = is_guess};
}

/* 1, -1, or 0 if it is not known. */
static int sign_of(const partial_evaluator *evaluator, partial_value formula)
{
    if (!formula.node)
        return 0;
    const enode *root = formula.node->root;
    return (root == smt_boolean(evaluator->core, true)->root) -
           (root == smt_boolean(evaluator->core, false)->root);
}

static bool find_number(const partial_evaluator *evaluator, partial_value *value)
{
    if (value->has_number || !value->node)
        return value->has_number;
    const enode *generator = value->node->root->generator;
    if (generator && generator->kind == ENODE_LITERAL) {
        value->number = literal_rational(generator->literal);
        return value->has_number = true;
    }
    value->is_guess = true;
    value->has_number = evaluator->arithmetic &&
                        arith_current_value(evaluator->arithmetic, value->node, &value->number);
    return value->has_number;
}

static uint64_t key_of(rational number)
{
    return (uint64_t)number.numerator << 1;
}

static void list_numbers(partial_evaluator *evaluator)
{
    map_clear(evaluator->arena, &evaluator->by_number);
    VECTOR_EACH (node, evaluator->index->relevant) {
        partial_value value = {.node = *node};
        if ((*node)->sort->kind == SORT_INT && (*node)->parents && find_number(evaluator, &value) &&
            rational_is_small_integer(value.number) &&
            (!map_has(&evaluator->by_number, key_of(value.number)) ||
             smt_is_shared(evaluator->core, *node)))
            map_put(evaluator->arena, &evaluator->by_number, key_of(value.number), *node);
    }
    budget_tick(evaluator->arena->budget, evaluator->index->relevant.size);
    evaluator->has_numbers = true;
}

static bool find_node(partial_evaluator *evaluator, partial_value *value, const sort *sort)
{
    if (value->node || !value->has_number || sort->kind != SORT_INT ||
        !rational_is_small_integer(value->number))
        return value->node != NULL;
    if (!evaluator->has_numbers)
        list_numbers(evaluator);
    value->node = map_get(&evaluator->by_number, key_of(value->number));
    value->is_guess = true;
    return value->node != NULL;
}

/* An argument that is sure to decide it is better than one that does so by a guess. */
static partial_value of_connective(partial_evaluator *evaluator, const term *connective)
{
    int deciding = connective->kind == TERM_OR ? 1 : -1;
    bool is_open = false;
    bool is_guess = false;
    bool is_decided = false;
    for (uint32_t i = 0; i < connective->arity; i++) {
        partial_value argument = partial_evaluate(evaluator, connective->args[i]);
        int sign = sign_of(evaluator, argument);
        if (sign == deciding && !argument.is_guess)
            return argument;
        is_decided |= sign == deciding;
        is_open |= sign == 0;
        is_guess |= argument.is_guess;
    }
    if (is_decided)
        return truth(evaluator, deciding > 0, true);
    return is_open ? UNKNOWN : truth(evaluator, deciding < 0, is_guess);
}

static const enode *inspect(partial_evaluator *evaluator, partial_value subject)
{
    const enode *generator = subject.node ? subject.node->root->generator : NULL;
    evaluator->known_tests += generator != NULL;
    evaluator->unknown_tests += !generator;
    return generator;
}

static partial_value of_equation(partial_evaluator *evaluator, const term *equation)
{
    partial_value left = partial_evaluate(evaluator, equation->args[0]);
    partial_value right = partial_evaluate(evaluator, equation->args[1]);
    const sort *sort = equation->args[0]->sort;
    bool is_guess = left.is_guess || right.is_guess;
    if (equation->args[1]->kind == TERM_CONSTRUCT && equation->args[1]->arity == 0)
        inspect(evaluator, left);
    if (left.node && right.node) {
        if (left.node->root == right.node->root)
            return truth(evaluator, true, is_guess);
        if (smt_known_different(evaluator->core, left.node, right.node))
            return truth(evaluator, false, is_guess);
    }
    if (sort_is_numeric(sort) && find_number(evaluator, &left) && find_number(evaluator, &right))
        return truth(evaluator, rational_equal(left.number, right.number),
                     left.is_guess || right.is_guess);
    return left.node && right.node && sort->kind != SORT_BOOL ? truth(evaluator, false, true)
                                                              : UNKNOWN;
}

static partial_value of_comparison(partial_evaluator *evaluator, const term *comparison)
{
    partial_value left = partial_evaluate(evaluator, comparison->args[0]);
    partial_value right = partial_evaluate(evaluator, comparison->args[1]);
    bool is_strict = term_applies(comparison, OPERATOR_LESS);
    if (left.node && right.node && left.node->root == right.node->root)
        return truth(evaluator, !is_strict, left.is_guess || right.is_guess);
    if (!find_number(evaluator, &left) || !find_number(evaluator, &right))
        return UNKNOWN;
    return truth(evaluator, rational_compare(left.number, right.number) < !is_strict,
                 left.is_guess || right.is_guess);
}

static partial_value of_sum(partial_evaluator *evaluator, const term *sum)
{
    arena *scratch = evaluator->scratch;
    partial_value first = partial_evaluate(evaluator, sum->args[0]);
    partial_value last = partial_evaluate(evaluator, sum->args[sum->arity - 1]);
    if (!find_number(evaluator, &first) || !find_number(evaluator, &last))
        return UNKNOWN;
    partial_value result = {NULL, first.number, true, first.is_guess || last.is_guess};
    if (term_applies(sum, OPERATOR_ADD))
        result.number = rational_add(scratch, first.number, last.number);
    else if (term_applies(sum, OPERATOR_SUBTRACT))
        result.number = rational_subtract(scratch, first.number, last.number);
    else if (term_applies(sum, OPERATOR_MULTIPLY))
        result.number = rational_multiply(scratch, first.number, last.number);
    else if (term_applies(sum, OPERATOR_NEGATE))
        result.number = rational_negate(scratch, first.number);
    else if (!term_applies(sum, OPERATOR_TO_REAL))
        return UNKNOWN;
    return result;
}

/* Only a relevant node counts: an instance that would make one relevant is worth having. */
static partial_value of_congruent_node(partial_evaluator *evaluator, const term *application)
{
    uint32_t base = evaluator->stack.size;
    partial_value result = UNKNOWN;
    bool is_known = true;
    for (uint32_t i = 0; i < application->arity; i++) {
        partial_value argument = partial_evaluate(evaluator, application->args[i]);
        is_known &= find_node(evaluator, &argument, application->args[i]->sort);
        result.is_guess |= argument.is_guess;
        VECTOR_PUSH(evaluator->arena, evaluator->stack, argument.node);
    }
    evaluator->stack.size = base;
    if (is_known)
        result.node =
            smt_find_congruent(evaluator->core, application->symbol, evaluator->stack.at + base);
    if (result.node && !smt_is_relevant(evaluator->core, result.node)) {
        enode *start = result.node;
        result.node = NULL;
        for (enode *member = start->next; !result.node && member != start; member = member->next) {
            budget_tick(evaluator->arena->budget, 1);
            bool is_twin =
                member->label == start->label && smt_is_relevant(evaluator->core, member);
            for (uint32_t i = 0; is_twin && i < start->arity; i++)
                is_twin = member->args[i]->root == start->args[i]->root;
            result.node = is_twin ? member : NULL;
        }
    }
    return result;
}

static partial_value of_application(partial_evaluator *evaluator, const term *application)
{
    if (application->arity == 0)
        return (partial_value){.node = smt_find_node(evaluator->core, application)};
    if (term_applies(application, OPERATOR_LESS) || term_applies(application, OPERATOR_AT_MOST))
        return of_comparison(evaluator, application);
    if (application->kind == TERM_SELECT) {
        partial_value whole = partial_evaluate(evaluator, application->args[0]);
        const enode *generator = whole.node ? whole.node->root->generator : NULL;
        if (generator && generator->symbol == application->symbol->constructor)
            return (partial_value){.node = generator->args[application->symbol->index],
                                   .is_guess = whole.is_guess};
    }
    partial_value found = of_congruent_node(evaluator, application);
    if (!found.node && sort_is_numeric(application->sort) && !linear_is_atom(application))
        return of_sum(evaluator, application);
    evaluator->missing += !found.node;
    if (!found.node && application->symbol->kind == SYMBOL_FUNCTION)
        evaluator->unseen += match_entry_of_symbol(evaluator->index, application->symbol)
                                 ->tiers[TIER_BEST]
                                 .entered.size == 0;
    return found;
}

static partial_value of_compound(partial_evaluator *evaluator, term *subject)
{
    switch (subject->kind) {
    case TERM_LITERAL:
        return (partial_value){smt_find_node(evaluator->core, subject),
                               sort_is_numeric(subject->sort) ? literal_rational(subject)
                                                              : rational_of(0),
                               sort_is_numeric(subject->sort), false};
    case TERM_APPLY:
    case TERM_CONSTRUCT:
    case TERM_SELECT:
        return of_application(evaluator, subject);
    case TERM_EQUAL:
        return of_equation(evaluator, subject);
    case TERM_AND:
    case TERM_OR:
        return of_connective(evaluator, subject);
    case TERM_NOT:
    case TERM_TEST:
    case TERM_ITE:
        break;
    default:
        evaluator->missing++;
        return UNKNOWN;
    }
    partial_value first = partial_evaluate(evaluator, subject->args[0]);
    if (subject->kind == TERM_TEST) {
        const enode *generator = inspect(evaluator, first);
        return generator ? truth(evaluator, generator->symbol == subject->symbol, first.is_guess)
                         : UNKNOWN;
    }
    int sign = sign_of(evaluator, first);
    if (sign == 0)
        return UNKNOWN;
    if (subject->kind == TERM_NOT)
        return truth(evaluator, sign < 0, first.is_guess);
    partial_value branch = partial_evaluate(evaluator, subject->args[sign > 0 ? 1 : 2]);
    branch.is_guess |= first.is_guess;
    return branch;
}

partial_value partial_evaluate(partial_evaluator *evaluator, term *subject)
{
    uint64_t place = map_get_number(&evaluator->places, subject->id);
    if (place > 0)
        return evaluator->values.at[place - 1];
    budget_descend(evaluator->arena->budget);
    budget_tick(evaluator->arena->budget, 2);
    partial_value value = of_compound(evaluator, subject);
    if (value.node && subject->sort->kind == SORT_BOOL) {
        int sign = sign_of(evaluator, value);
        value = sign == 0 ? value : truth(evaluator, sign > 0, value.is_guess);
    }
    partial_bind(evaluator, subject, value);
    return value;
}
