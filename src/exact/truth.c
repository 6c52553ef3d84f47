#include "exact/truth.h"

#include "exact/bounds.h"
#include "exact/leaves.h"
#include "exact/portfolio.h"
#include "ground/ground.h"
#include "model/evaluate.h"
#include "preprocess/letrec.h"
#include "preprocess/skolemise.h"
#include "preprocess/unguarded.h"
#include "term/default.h"
#include "term/utilities.h"
#include "term/walk.h"

/* For a body outside the decided fragment. More ticks settle few more, and delay `unknown`. */
enum { WITNESS_TICKS = 1 << 22 };

/* The most questions that one evaluation gets answers to: about a second's worth. */
enum { MOST_ANSWERS = 1 << 13 };

static const settings USUAL = {.engine = ENGINE_AUTO};

typedef struct {
    model *model;
    store *store;
    arena *arena;
    rewriter functions;
    map meanings; /* symbol id to definition, which has no body while it is being made */
    selection_set unguarded;
    map tabled, pinned, settled; /* by term id */
    bool stuck;                  /* the evaluator could not tell a value */
} grounding;

static term *as_term(const grounding *in, value *tree)
{
    return value_term(in->model->values, tree);
}

static term *with_entries(grounding *in, const interpretation *table, term *const *parameters,
                          term *otherwise)
{
    uint32_t arity = table->symbol->arity;
    term **matches = ARENA_ARRAY(in->arena, term *, arity);
    term *cases = otherwise;
    VECTOR_EACH (entry, table->entries) {
        term *result = as_term(in, (*entry)->result);
        if (result == otherwise && term_is_value(result))
            continue;
        for (uint32_t i = 0; i < arity; i++)
            matches[i] = term_equal(in->store, parameters[i], as_term(in, (*entry)->args[i]));
        cases = term_ite(in->store, term_and(in->store, matches, arity), result, cases);
    }
    return cases;
}

/* What the symbol gives where the model has no entry. */
static definition fallback(grounding *in, const symbol *function, const interpretation *table)
{
    if (function->recursive)
        return function->definition;
    if (table && table->definition.body)
        return table->definition;
    term **parameters = ARENA_ARRAY(in->arena, term *, function->arity);
    for (uint32_t i = 0; i < function->arity; i++)
        parameters[i] = term_variable(in->store, "x", function->domain[i]);
    bool has_otherwise = table && table->otherwise;
    return (definition){parameters, has_otherwise ? as_term(in, table->otherwise)
                                                  : sort_default(in->store, function->range)};
}

/* NULL when asked from inside the symbol's own definition. */
static term *apply_meaning(grounding *in, const symbol *function, term *const *args)
{
    definition *meaning = map_get(&in->meanings, function->id);
    if (!meaning) {
        meaning = ARENA_NEW(in->arena, definition);
        map_put(in->arena, &in->meanings, function->id, meaning);
        const interpretation *table = model_interpretation(in->model, function);
        definition rest = fallback(in, function, table);
        term *body = term_rewrite(&in->functions, remove_open_letrec(in->store, rest.body));
        if (table && (!function->recursive || in->model->trusts_entries))
            body = with_entries(in, table, rest.parameters, body);
        *meaning = (definition){rest.parameters, body};
    }
    return meaning->body ? term_substitute(in->store, meaning->body, meaning->parameters, args,
                                           function->arity)
                         : NULL;
}

static term *inline_function(rewriter *pass, term *node)
{
    if (node->kind != TERM_APPLY || node->symbol->kind != SYMBOL_FUNCTION ||
        !(node->flags & TERM_OPEN))
        return node;
    term *inlined = apply_meaning(pass->data, node->symbol, node->args);
    return inlined ? inlined : node;
}

static term **map_arguments(grounding *in, const term *node, term *(*step)(grounding *, term *))
{
    budget_descend(in->store->budget);
    term **args = ARENA_ARRAY(in->arena, term *, node->arity);
    for (uint32_t i = 0; i < node->arity; i++)
        args[i] = step(in, node->args[i]);
    return args;
}

static term *table_selectors(grounding *in, term *node)
{
    if (!(node->flags & TERM_HAS_SELECTOR) || !(node->flags & (TERM_OPEN | TERM_HAS_QUANTIFIER)))
        return node;
    term *result = map_get(&in->tabled, node->id);
    if (result)
        return result;
    term **args = map_arguments(in, node, table_selectors);
    result = term_rebuild(in->store, node, args);
    if (map_has(&in->unguarded.ids, node->id)) {
        model_rely_on(in->model, node->symbol);
        term *elsewhere = in->model->default_values ? selector_default(in->store, node->symbol)
                                                    : apply_meaning(in, node->symbol, args);
        result = term_ite(in->store, term_test(in->store, node->symbol->constructor, args[0]),
                          result, elsewhere);
    }
    map_put(in->arena, &in->tabled, node->id, result);
    return result;
}

static term *evaluate_ground(grounding *in, term *ground)
{
    value *result = truth_evaluate(in->model, ground);
    in->stuck |= !result;
    return result ? as_term(in, result) : sort_default(in->store, ground->sort);
}

/* Replaces each closed subterm without a quantifier by its value. */
static term *pin(grounding *in, term *node)
{
    if (term_is_value(node))
        return node;
    term *result = map_get(&in->pinned, node->id);
    if (result)
        return result;
    result = node->flags & (TERM_OPEN | TERM_HAS_QUANTIFIER)
                 ? term_rebuild(in->store, node, map_arguments(in, node, pin))
                 : evaluate_ground(in, node);
    map_put(in->arena, &in->pinned, node->id, result);
    return result;
}

/* The formula has no parameters, so sat means true. Trees are eliminated with the outermost block,
 * which then takes one search; for numbers the ground solver does that better. */
static term *decide_sentence(grounding *in, term *sentence)
{
    if (sentence->flags & TERM_HAS_OPERATOR)
        sentence = skolemise_outer(in->store, sentence);
    arena *scratch = arena_open(in->store->budget);
    verdict found = solve_by_elimination(in->store, &USUAL, scratch, sentence).verdict;
    arena_close(scratch);
    in->stuck |= found == VERDICT_UNKNOWN;
    return term_boolean(in->store, found == VERDICT_SAT);
}

/* Replaces each closed subterm by its value, from the inside out. */
static term *settle(grounding *in, term *node)
{
    if (term_is_value(node))
        return node;
    term *result = map_get(&in->settled, node->id);
    if (result)
        return result;
    result = node;
    if (node->flags & (TERM_OPEN | TERM_HAS_QUANTIFIER))
        result = term_rebuild(in->store, node, map_arguments(in, node, settle));
    if (!(result->flags & TERM_OPEN) && !term_is_value(result))
        result = result->flags & TERM_HAS_QUANTIFIER ? decide_sentence(in, result)
                                                     : evaluate_ground(in, result);
    map_put(in->arena, &in->settled, node->id, result);
    return result;
}

static void read_witnesses(const grounding *in, model *found, term *const *names, uint32_t count,
                           value **witnesses)
{
    for (uint32_t i = 0; i < count; i++)
        witnesses[i] =
            model_evaluate(in->model, value_term(found->values, model_evaluate(found, names[i])));
}

/* The free variables of `body` are those of the binder. */
static bool find_witnesses(grounding *in, const binder *bound, term *body, value **witnesses)
{
    store *store = in->store;
    term **names = constants_like(store, in->arena, bound->variables, bound->count);
    term **parts = ARENA_ARRAY(in->arena, term *, bound->count + 1);
    for (uint32_t i = 0; i < bound->count; i++)
        parts[i] = term_equal(store, bound->variables[i], names[i]);
    parts[bound->count] = body;
    term *named = term_exists(store, bound->variables, bound->count,
                              term_and(store, parts, bound->count + 1));
    outcome found =
        named->flags & TERM_HAS_OPERATOR
            ? solve_by_elimination(store, &USUAL, in->arena, skolemise_outer(store, named))
            : solve_by_simplify(store, in->arena, named);
    in->stuck |= found.verdict == VERDICT_UNKNOWN;
    if (found.verdict == VERDICT_SAT)
        read_witnesses(in, found.model, names, bound->count, witnesses);
    return found.verdict == VERDICT_SAT;
}

/* With a binder, the formula is its body. */
static bool holds(grounding *in, term *formula, const binder *bound, value **witnesses)
{
    formula = settle(in, formula);
    return bound ? find_witnesses(in, bound, formula, witnesses) : formula == in->store->true_term;
}

static value *truth_between_bounds(grounding *in, term *formula, const binder *bound,
                                   value **witnesses)
{
    bounds range = formula_bounds(in->store, formula, WITH_FIXED_SIZES | WITH_ARITHMETIC);
    bool is_true = holds(in, range.must, bound, witnesses);
    bool known = is_true || range.may == range.must || !holds(in, range.may, bound, witnesses);
    return known && !in->stuck ? value_boolean(in->model->values, is_true) : NULL;
}

/* For a body with any operators but no quantifier. The ground solver may take a division by zero
 * or a recursive call otherwise than the model does, so its witnesses are checked. */
static value *truth_by_search(grounding *in, term *body, const binder *bound, value **witnesses)
{
    term **names = constants_like(in->store, in->arena, bound->variables, bound->count);
    ground *solver = ground_new(in->arena, in->store, &USUAL);
    ground_assert(solver, term_substitute(in->store, body, bound->variables, names, bound->count));
    outcome found = ground_check(solver, NULL, 0, WITNESS_TICKS, in->arena);
    if (found.verdict != VERDICT_SAT)
        return found.verdict ? value_boolean(in->model->values, false) : NULL;
    read_witnesses(in, found.model, names, bound->count, witnesses);
    value *truth = model_evaluate_with(in->model, body, bound->variables, witnesses, bound->count);
    return truth && value_is_true(truth) ? truth : NULL;
}

/* `witnesses` may be NULL. */
static value *truth_in(model *model, term *existential, value **witnesses)
{
    store *store = model->store;
    const binder *bound = existential->binder;
    grounding in = {.model = model, .store = store, .arena = arena_open(store->budget)};
    in.functions = (rewriter){.store = store,
                              .arena = in.arena,
                              .flags = TERM_HAS_FUNCTION | TERM_HAS_RECURSION,
                              .rule = inline_function,
                              .data = &in};
    term *body = term_rewrite(&in.functions, remove_open_letrec(store, existential->args[0]));
    in.unguarded = unguarded_selections(store, in.arena, body);
    body = table_selectors(&in, body);
    /* So that a constant factor is a literal. */
    if (body->flags & TERM_HAS_OPERATOR)
        body = pin(&in, body);
    value *truth = NULL;
    if (!in.stuck && !(body->flags & (TERM_HAS_QUANTIFIER | TERM_HAS_RECURSION)) &&
        has_open_operator(in.arena, body))
        truth = truth_by_search(
            &in, body, bound, witnesses ? witnesses : ARENA_ARRAY(in.arena, value *, bound->count));
    if (!truth && witnesses)
        truth = truth_between_bounds(&in, body, bound, witnesses);
    else if (!truth)
        truth = truth_between_bounds(&in, term_exists(store, bound->variables, bound->count, body),
                                     NULL, NULL);
    arena_close(in.arena);
    return truth;
}

value *decide_witnesses(model *model, term *existential, value **witnesses)
{
    return truth_in(model, existential, witnesses);
}

static void answer(model *model, model_question *question)
{
    const binder *bound = question->existential->binder;
    term **arguments = ARENA_ARRAY(model->arena, term *, bound->free_count);
    for (uint32_t i = 0; i < bound->free_count; i++)
        arguments[i] = value_term(model->values, question->arguments[i]);
    term *closed = question->existential;
    if (bound->free_count > 0)
        closed = term_substitute(model->store, closed, bound->free_variables, arguments,
                                 bound->free_count);
    /* The values may have simplified the quantifier away. */
    question->truth =
        closed->kind == TERM_EXISTS ? truth_in(model, closed, NULL) : truth_evaluate(model, closed);
    question->is_answered = true;
}

/* A later question may not matter once an earlier one is answered, so the batches start small. */
value *truth_evaluate(model *model, term *closed)
{
    budget_descend(model->arena->budget);
    value *result = NULL;
    bool has_learnt = true;
    for (uint32_t batch = 1; !result && has_learnt && batch <= MOST_ANSWERS; batch *= 2) {
        model->asks_questions = true;
        model->open_questions.size = 0;
        result = model_evaluate(model, closed);
        model->asks_questions = false;
        __typeof__(model->open_questions) open = model->open_questions;
        memset(&model->open_questions, 0, sizeof open);
        has_learnt = open.size > 0;
        for (uint32_t i = 0; !result && i < open.size && i < batch; i++)
            if (!open.at[i]->is_answered)
                answer(model, open.at[i]);
    }
    return result;
}

bool truth_holds(model *model, term *formula)
{
    const value *truth = truth_evaluate(model, formula);
    return truth && value_is_true(truth);
}
