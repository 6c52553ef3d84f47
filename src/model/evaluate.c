/* The evaluator's entry points, and the meaning of terms that bind nothing. */
#include "model/evaluate.h"

#include "model/array.h"
#include "model/evaluation.h"
#include "term/array.h"
#include "term/compute.h"

/* Calls and instances of quantifiers for one formula: about a second's worth. Doubling it
 * evaluates larger computations, and doubles the wait for one that does not end. */
enum { FUEL = 1 << 21 };
enum { MOST_OPERANDS_OF_OPERATORS = 3 };

arena *evaluation_scratch(evaluation *run)
{
    if (!run->scratch)
        run->scratch = arena_open(run->model->arena->budget);
    return run->scratch;
}

static value *truth(const evaluation *run, bool holds)
{
    return value_boolean(run->model->values, holds);
}

value **evaluate_operands(evaluation *run, term *node, frame *scope)
{
    value_vector *operands = &run->model->operands;
    uint32_t base = operands->size;
    VECTOR_RESERVE(run->model->arena, *operands, (size_t)base + node->arity + 1);
    for (uint32_t i = 0; i < node->arity; i++) {
        value *operand = evaluate(run, node->args[i], scope);
        if (!operand) {
            operands->size = base;
            return NULL;
        }
        operands->at[base + i] = operand;
        operands->size = base + i + 1;
    }
    return operands->at + base;
}

/* What the model says of a function, or of a selector or an operator at an open point. */
static value *interpreted(evaluation *run, symbol *symbol, value *const *args)
{
    model *model = run->model;
    const definition *rule = definition_in_force(model, symbol, args);
    if (rule)
        return evaluate_call(run, symbol, args, rule);
    value *result = model_lookup(model, symbol, args);
    if (result)
        return result;
    const interpretation *meaning = model_interpretation(model, symbol);
    result = meaning && meaning->otherwise ? meaning->otherwise
                                           : value_default(model->values, symbol->range);
    if (symbol->kind != SYMBOL_FUNCTION)
        model_record(model, symbol, args, result);
    return result;
}

static value *operate(evaluation *run, symbol *operation, value *const *args)
{
    model *model = run->model;
    value *result = model->trusts_entries ? model_lookup(model, operation, args) : NULL;
    if (result)
        return result;
    if (symbol_is_array_operator(operation))
        return value_array_apply(model->values, operation, args);
    term *literals[MOST_OPERANDS_OF_OPERATORS] = {0};
    for (uint32_t i = 0; i < operation->arity; i++)
        literals[i] = args[i]->literal;
    term *computed = operator_compute(model->store, operation, literals);
    return computed ? value_literal(model->values, computed) : interpreted(run, operation, args);
}

/* Out of line, so that each level of a deep term takes little stack. */
__attribute__((noinline)) static value *apply(evaluation *run, symbol *symbol, value *const *args)
{
    if (symbol->kind == SYMBOL_CONSTRUCTOR)
        return value_construct(run->model->values, symbol, args);
    if (symbol->kind == SYMBOL_OPERATOR)
        return operate(run, symbol, args);
    return interpreted(run, symbol, args);
}

static value *evaluate_application(evaluation *run, term *node, frame *scope)
{
    value **args = evaluate_operands(run, node, scope);
    if (!args)
        return NULL;
    uint32_t base = run->model->operands.size - node->arity;
    value *result = apply(run, node->symbol, args);
    run->model->operands.size = base;
    return result;
}

__attribute__((noinline)) static value *select_elsewhere(evaluation *run, symbol *selector,
                                                         value *tree)
{
    if (!run->model->default_values)
        return interpreted(run, selector, &tree);
    definition rule = {.body = selector->default_value};
    value *result = rule.body ? evaluate_call(run, selector, &tree, &rule)
                              : value_default(run->model->values, selector->range);
    if (result)
        model_record(run->model, selector, &tree, result);
    return result;
}

/* A stream that never repeats has no value here, but it does have a head. */
__attribute__((noinline)) static value *observe_lazily(evaluation *run, term *node, frame *scope)
{
    if (node->args[0]->sort->kind != SORT_CODATATYPE)
        return NULL;
    term *root = evaluate_root(run, node->args[0], &scope);
    if (!root)
        return NULL;
    if (node->kind == TERM_TEST)
        return truth(run, root->symbol == node->symbol);
    if (root->symbol != node->symbol->constructor || run->depth >= run->depth_limit)
        return NULL;
    run->depth++;
    value *field = evaluate(run, root->args[node->symbol->index], scope);
    run->depth--;
    return field;
}

static value *evaluate_observer(evaluation *run, term *node, frame *scope)
{
    value *tree = evaluate(run, node->args[0], scope);
    if (!tree)
        return observe_lazily(run, node, scope);
    if (node->kind == TERM_TEST)
        return truth(run, tree->constructor == node->symbol);
    if (tree->constructor == node->symbol->constructor)
        return tree->fields[node->symbol->index];
    return select_elsewhere(run, node->symbol, tree);
}

static value *evaluate_equal(evaluation *run, term *node, frame *scope)
{
    value *left = evaluate(run, node->args[0], scope);
    value *right = left ? evaluate(run, node->args[1], scope) : NULL;
    return right ? truth(run, left == right) : NULL;
}

__attribute__((noinline)) static value *evaluate_distinct(evaluation *run, term *node, frame *scope)
{
    frame *seen = frame_open(run);
    value *result = truth(run, true);
    for (uint32_t i = 0; i < node->arity; i++) {
        value *tree = evaluate(run, node->args[i], scope);
        if (!tree) {
            result = NULL;
        } else if (!map_add(run->scratch, &seen->values, tree->id)) {
            result = truth(run, false);
            break;
        }
    }
    frame_close(run, seen);
    return result;
}

/* `decisive` is the truth of one argument that settles the whole. */
static value *evaluate_junction(evaluation *run, term *node, frame *scope, bool decisive)
{
    bool known = true;
    for (uint32_t i = 0; i < node->arity; i++) {
        value *part = evaluate(run, node->args[i], scope);
        if (part && value_is_true(part) == decisive)
            return part;
        known = known && part;
    }
    return known ? truth(run, !decisive) : NULL;
}

static value *evaluate_ite(evaluation *run, term *node, frame *scope)
{
    value *condition = evaluate(run, node->args[0], scope);
    if (condition)
        return evaluate(run, node->args[value_is_true(condition) ? 1 : 2], scope);
    /* Inside a call, the branch that is not taken is likely to be one that never ends. */
    value *then = run->depth == 0 ? evaluate(run, node->args[1], scope) : NULL;
    return then && then == evaluate(run, node->args[2], scope) ? then : NULL;
}

static value *evaluate_anew(evaluation *run, term *node, frame *scope)
{
    value *operand = NULL;
    switch ((term_kind)node->kind) {
    case TERM_LITERAL:
        return value_literal(run->model->values, node);
    case TERM_VARIABLE:
        return NULL;
    case TERM_APPLY:
    case TERM_CONSTRUCT:
        return evaluate_application(run, node, scope);
    case TERM_SELECT:
    case TERM_TEST:
        return evaluate_observer(run, node, scope);
    case TERM_EQUAL:
        return evaluate_equal(run, node, scope);
    case TERM_DISTINCT:
        return evaluate_distinct(run, node, scope);
    case TERM_FIN:
        operand = evaluate(run, node->args[0], scope);
        return operand ? truth(run, operand->finite) : NULL;
    case TERM_NOT:
        operand = evaluate(run, node->args[0], scope);
        return operand ? truth(run, !value_is_true(operand)) : NULL;
    case TERM_AND:
    case TERM_OR:
        return evaluate_junction(run, node, scope, node->kind == TERM_OR);
    case TERM_ITE:
        return evaluate_ite(run, node, scope);
    case TERM_EXISTS:
        return evaluate_exists(run, node, scope);
    case TERM_LETREC:
        return evaluate_letrec(run, node, scope);
    }
    return NULL;
}

value *evaluate(evaluation *run, term *node, frame *scope)
{
    model *model = run->model;
    bool open = node->flags & TERM_OPEN;
    if (open && !scope)
        return NULL;
    value *result = map_get(open ? &scope->values : &model->evaluated, node->id);
    if (result || map_has(open ? &scope->values : &run->failed, node->id))
        return result;
    budget_descend(model->arena->budget);
    result = evaluate_anew(run, node, scope);
    if (open)
        map_put(run->scratch, &scope->values, node->id, result);
    else if (result)
        map_put(model->arena, &model->evaluated, node->id, result);
    else
        map_add(evaluation_scratch(run), &run->failed, node->id);
    return result;
}

static void finish(evaluation *run)
{
    if (run->scratch)
        arena_close(run->scratch);
}

value *model_evaluate_with(model *model, term *open, term *const *variables, value *const *values,
                           uint32_t count)
{
    evaluation run = {.model = model, .fuel = FUEL};
    frame *scope = count > 0 ? frame_open(&run) : NULL;
    for (uint32_t i = 0; i < count; i++)
        frame_bind(&run, scope, variables[i], values[i]);
    value *result = evaluate(&run, open, scope);
    finish(&run);
    return result;
}

value *model_evaluate(model *model, term *closed)
{
    return model_evaluate_with(model, closed, NULL, NULL, 0);
}

bool model_satisfies(model *model, term *const *formulas, uint32_t count)
{
    evaluation run = {.model = model};
    bool satisfied = true;
    for (uint32_t i = 0; satisfied && i < count; i++) {
        run.fuel = FUEL;
        value *result = evaluate(&run, formulas[i], NULL);
        satisfied = result && value_is_true(result);
    }
    finish(&run);
    return satisfied;
}
