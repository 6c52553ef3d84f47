/* The truth of a quantified formula in a model: tables become ite terms, ground terms become
 * values, and simplify decides what is left. */
#include "exact/decide.h"

#include "exact/bounds.h"
#include "exact/turns.h"
#include "model/evaluate.h"
#include "preprocess/letrec.h"
#include "preprocess/unguarded.h"
#include "term/default.h"
#include "term/walk.h"
#include "trees/simplify.h"

typedef struct {
    model *model;
    store *store;
    arena *arena;
    rewriter functions;
    map meanings; /* symbol id to definition, which has no body while it is being made */
    selection_set unguarded;
    map tabled, settled; /* by term id */
    bool stuck;          /* the evaluator could not tell a value */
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

/* The formula has no parameters, so sat means true. */
static term *decide_sentence(grounding *in, term *sentence)
{
    verdict found = solve_sentence(in->store, in->arena, sentence);
    in->stuck |= found == VERDICT_UNKNOWN;
    return term_boolean(in->store, found == VERDICT_SAT);
}

static term *evaluate_ground(grounding *in, term *ground)
{
    value *result = model_evaluate(in->model, ground);
    in->stuck |= !result;
    return result ? as_term(in, result) : sort_default(in->store, ground->sort);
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

/* The free variables of `body` are those of the binder. */
static bool find_witnesses(grounding *in, const binder *bound, term *body, value **witnesses)
{
    store *store = in->store;
    term **names = ARENA_ARRAY(in->arena, term *, bound->count);
    term **parts = ARENA_ARRAY(in->arena, term *, bound->count + 1);
    for (uint32_t i = 0; i < bound->count; i++) {
        names[i] = term_fresh_constant(store, "witness", bound->variables[i]->sort);
        parts[i] = term_equal(store, bound->variables[i], names[i]);
    }
    parts[bound->count] = body;
    term *named = term_exists(store, bound->variables, bound->count,
                              term_and(store, parts, bound->count + 1));
    model *found = model_new(in->arena, store);
    verdict answer = simplify_check(store, &named, 1, found);
    in->stuck |= answer == VERDICT_UNKNOWN;
    for (uint32_t i = 0; answer == VERDICT_SAT && i < bound->count; i++)
        witnesses[i] =
            model_evaluate(in->model, value_term(found->values, model_evaluate(found, names[i])));
    return answer == VERDICT_SAT;
}

/* With a binder, the formula is its body. */
static bool holds(grounding *in, term *formula, const binder *bound, value **witnesses)
{
    formula = settle(in, formula);
    return bound ? find_witnesses(in, bound, formula, witnesses) : formula == in->store->true_term;
}

static value *truth_in(model *model, term *formula, const binder *bound, value **witnesses)
{
    store *store = model->store;
    grounding in = {.model = model, .store = store, .arena = arena_open(store->budget)};
    in.functions = (rewriter){.store = store,
                              .arena = in.arena,
                              .flags = TERM_HAS_FUNCTION | TERM_HAS_RECURSION,
                              .rule = inline_function,
                              .data = &in};
    formula = term_rewrite(&in.functions, remove_open_letrec(store, formula));
    in.unguarded = unguarded_selections(store, in.arena, formula);
    bounds range = formula_bounds(store, table_selectors(&in, formula), SIZES_FIXED);

    bool is_true = holds(&in, range.must, bound, witnesses);
    bool known = is_true || range.may == range.must || !holds(&in, range.may, bound, witnesses);
    arena_close(in.arena);
    return known && !in.stuck ? value_boolean(model->values, is_true) : NULL;
}

value *decide_truth(model *model, term *formula, void *data)
{
    (void)data;
    return truth_in(model, formula, NULL, NULL);
}

value *decide_witnesses(model *model, term *existential, value **witnesses)
{
    return truth_in(model, existential->args[0], existential->binder, witnesses);
}
