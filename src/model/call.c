/* Frames, and the calls of defined symbols. */
#include "model/evaluation.h"
#include "model/pool.h"

/* How deep calls may nest beyond what a walk over their arguments needs. Doubling the depth
 * gives values to deeper recursions, and takes twice as long to give up on an endless one. */
enum { SPARE_DEPTH = 2500, DEPTH_PER_LEVEL = 2, FUEL_PER_CALL = 4 };

frame *frame_open(evaluation *run)
{
    frame *scope = run->spare_frames;
    if (!scope)
        return ARENA_NEW(evaluation_scratch(run), frame);
    run->spare_frames = scope->next_spare;
    return scope;
}

void frame_close(evaluation *run, frame *scope)
{
    map_clear(run->scratch, &scope->values);
    map_clear(run->scratch, &scope->nodes);
    scope->work = NULL;
    scope->next_spare = run->spare_frames;
    run->spare_frames = scope;
}

void frame_bind(evaluation *run, frame *scope, const term *variable, value *tree)
{
    map_put(run->scratch, &scope->values, variable->id, tree);
}

frame *frame_enter(evaluation *run, const binder *binder, const frame *outer)
{
    frame *scope = frame_open(run);
    for (uint32_t i = 0; i < binder->free_count; i++) {
        const term *variable = binder->free_variables[i];
        frame_bind(run, scope, variable, map_get(&outer->values, variable->id));
    }
    return scope;
}

frame *frame_of_call(evaluation *run, const call *site, const definition *rule)
{
    run->fuel -= FUEL_PER_CALL;
    frame *scope = frame_open(run);
    for (uint32_t i = 0; rule->parameters && i < site->symbol->arity; i++)
        frame_bind(run, scope, rule->parameters[i], site->args[i]);
    return scope;
}

const definition *definition_in_force(const model *model, const symbol *symbol, value *const *args)
{
    const interpretation *meaning = model_interpretation(model, symbol);
    /* Where a recursive definition has several solutions, the model's own says which it takes. */
    bool is_chosen = meaning && meaning->definition.body;
    if (!is_chosen && !symbol->recursive)
        return NULL;
    if ((is_chosen || model->trusts_entries) && model_lookup(model, symbol, args))
        return NULL;
    return is_chosen ? &meaning->definition : &symbol->definition;
}

static bool is_same_call(const void *item, const void *key)
{
    const call *left = item;
    const call *right = key;
    return left->symbol == right->symbol &&
           same_values(left->args, right->args, left->symbol->arity);
}

call *call_find(evaluation *run, symbol *symbol, value *const *args)
{
    call wanted = {.symbol = symbol, .args = (value **)args};
    uint32_t hash = application_hash(symbol, args);
    call *site = table_find(&run->calls, hash, is_same_call, &wanted);
    if (site)
        return site;
    arena *scratch = evaluation_scratch(run);
    site = ARENA_NEW(scratch, call);
    site->symbol = symbol;
    site->args = arena_copy(scratch, args, symbol->arity * sizeof(value *));
    table_insert(scratch, &run->calls, hash, site);
    return site;
}

/* Where the stack cannot grow, as in a browser, a deep call must end without a value before the
 * stack ends the whole run. Twice this overflows on common programs. */
enum { MOST_CALLS = STACK_LARGEST > 0 ? INT32_MAX : 250 };

static void set_depth_limit(evaluation *run, const call *outermost)
{
    uint64_t limit = SPARE_DEPTH;
    for (uint32_t i = 0; i < outermost->symbol->arity; i++)
        limit += (uint64_t)DEPTH_PER_LEVEL * outermost->args[i]->height;
    run->depth_limit = limit < MOST_CALLS ? (uint32_t)limit : MOST_CALLS;
}

value *evaluate_call(evaluation *run, symbol *symbol, value *const *args, const definition *rule)
{
    call *site = call_find(run, symbol, args);
    if (run->depth == 0)
        set_depth_limit(run, site);
    if (site->started || run->fuel <= 0 || run->depth >= run->depth_limit)
        return site->result;
    site->started = true;
    run->depth++;
    if (symbol->kind == SYMBOL_FUNCTION && symbol->range->kind == SORT_CODATATYPE) {
        evaluate_corecursion(run, site, rule);
    } else {
        frame *scope = frame_of_call(run, site, rule);
        site->result = evaluate(run, rule->body, scope);
        frame_close(run, scope);
    }
    run->depth--;
    return site->result;
}

static term *unfold_call(evaluation *run, term *application, frame **scope)
{
    value **args = evaluate_operands(run, application, *scope);
    if (!args)
        return NULL;
    run->model->operands.size -= application->arity;
    const definition *rule = definition_in_force(run->model, application->symbol, args);
    if (!rule)
        return NULL;
    *scope = frame_of_call(run, call_find(run, application->symbol, args), rule);
    return rule->body;
}

static term *step_to_root(evaluation *run, term *node, frame **scope)
{
    if (node->kind == TERM_APPLY)
        return unfold_call(run, node, scope);
    if (node->kind == TERM_ITE) {
        value *condition = evaluate(run, node->args[0], *scope);
        return condition ? node->args[value_is_true(condition) ? 1 : 2] : NULL;
    }
    term *root = node->kind == TERM_SELECT ? evaluate_root(run, node->args[0], scope) : NULL;
    return root && root->symbol == node->symbol->constructor ? root->args[node->symbol->index]
                                                             : NULL;
}

term *evaluate_root(evaluation *run, term *node, frame **scope)
{
    budget_descend(run->model->arena->budget);
    if (run->depth >= run->depth_limit)
        return NULL;
    run->depth++;
    for (uint32_t steps = 0; node && node->kind != TERM_CONSTRUCT; steps++)
        node = steps < SPARE_DEPTH && --run->fuel > 0 ? step_to_root(run, node, scope) : NULL;
    run->depth--;
    return node;
}
