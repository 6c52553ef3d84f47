/* The values of letrec and of corecursive calls.
 *
 * Both are turned into a system of equations: a term in a frame is a node, constructors make the
 * edges, and a variable or a call that comes up again closes a cycle. A system in which every
 * cycle passes a constructor has exactly one solution.
 */
#include "model/evaluation.h"

typedef struct {
    term *term;
    frame *scope;
    uint32_t same_as; /* the node that this one only stands for, or itself */
} node_source;

typedef struct guarded_system {
    evaluation *run;
    VECTOR(node_source) sources;
    VECTOR(value_node) nodes; /* one for each node_source */
    VECTOR(call *) calls;
    VECTOR(frame *) frames;
} guarded_system;

static frame *adopt(guarded_system *work, frame *scope)
{
    scope->work = work;
    VECTOR_PUSH(work->run->scratch, work->frames, scope);
    return scope;
}

static uint32_t node_for(guarded_system *work, term *part, frame *scope)
{
    if (map_has(&scope->nodes, part->id))
        return (uint32_t)map_get_number(&scope->nodes, part->id);
    arena *scratch = work->run->scratch;
    uint32_t node = work->sources.size;
    VECTOR_PUSH(scratch, work->sources, (node_source){part, scope, node});
    VECTOR_PUSH(scratch, work->nodes, (value_node){0});
    map_put_number(scratch, &scope->nodes, part->id, node);
    return node;
}

static bool is_unsolved(const guarded_system *work, const frame *scope, const term *variable)
{
    return scope->work == work && map_has(&scope->nodes, variable->id) &&
           !map_get(&scope->values, variable->id);
}

static frame *enter_letrec(guarded_system *work, const term *letrec, const frame *outer)
{
    arena *scratch = work->run->scratch;
    const binder *bound = letrec->binder;
    frame *scope = adopt(work, frame_enter(work->run, bound, outer));
    for (uint32_t i = 0; i < bound->free_count; i++) {
        const term *variable = bound->free_variables[i];
        if (is_unsolved(work, outer, variable))
            map_put_number(scratch, &scope->nodes, variable->id,
                           map_get_number(&outer->nodes, variable->id));
    }
    for (uint32_t i = 0; i < bound->count; i++)
        map_put_number(scratch, &scope->nodes, bound->variables[i]->id,
                       node_for(work, letrec->args[i], scope));
    return scope;
}

static void enter_call(guarded_system *work, call *site, const definition *rule)
{
    site->started = true;
    site->work = work;
    site->node = node_for(work, rule->body, adopt(work, frame_of_call(work->run, site, rule)));
    VECTOR_PUSH(work->run->scratch, work->calls, site);
}

static bool may_call_back(const term *part)
{
    return part->sort->kind == SORT_CODATATYPE &&
           (part->flags & (TERM_HAS_RECURSION | TERM_HAS_FUNCTION | TERM_HAS_CONSTANT));
}

static bool may_lead_back(const guarded_system *work, const term *part, const frame *scope)
{
    if (may_call_back(part))
        return true;
    if (part->kind != TERM_LETREC)
        return part->kind != TERM_APPLY && (part->flags & TERM_OPEN);
    for (uint32_t i = 0; i < part->binder->free_count; i++)
        if (is_unsolved(work, scope, part->binder->free_variables[i]))
            return true;
    return false;
}

static bool define_by_value(guarded_system *work, uint32_t node, node_source at)
{
    work->nodes.at[node].value = evaluate(work->run, at.term, at.scope);
    return work->nodes.at[node].value;
}

static bool define_by_alias(guarded_system *work, uint32_t node, uint32_t target)
{
    work->sources.at[node].same_as = target;
    return target != node;
}

static bool define_by_constructor(guarded_system *work, uint32_t node, node_source at)
{
    uint32_t *fields = ARENA_ARRAY(work->run->scratch, uint32_t, at.term->arity);
    for (uint32_t i = 0; i < at.term->arity; i++)
        fields[i] = node_for(work, at.term->args[i], at.scope);
    work->nodes.at[node] = (value_node){NULL, at.term->symbol, fields};
    return true;
}

static bool define_by_call(guarded_system *work, uint32_t node, node_source at)
{
    evaluation *run = work->run;
    value **args = evaluate_operands(run, at.term, at.scope);
    if (!args)
        return false;
    run->model->operands.size -= at.term->arity;
    const definition *rule = definition_in_force(run->model, at.term->symbol, args);
    call *site = rule ? call_find(run, at.term->symbol, args) : NULL;
    /* The system of an outermost letrec has no limit on calls, so it leaves them to evaluate. */
    if (!site || work->calls.size == 0 || (site->started && site->work != work))
        return define_by_value(work, node, at);
    if (!site->started) {
        if (run->fuel <= 0 || work->calls.size >= run->depth_limit)
            return false;
        enter_call(work, site, rule);
    }
    return define_by_alias(work, node, site->node);
}

static bool define_node(guarded_system *work, uint32_t node)
{
    node_source at = work->sources.at[node];
    term *part = at.term;
    if (!may_lead_back(work, part, at.scope))
        return define_by_value(work, node, at);
    switch (part->kind) {
    case TERM_CONSTRUCT:
        return define_by_constructor(work, node, at);
    case TERM_APPLY:
        return define_by_call(work, node, at);
    case TERM_ITE: {
        value *condition = evaluate(work->run, part->args[0], at.scope);
        return condition &&
               define_by_alias(
                   work, node,
                   node_for(work, part->args[value_is_true(condition) ? 1 : 2], at.scope));
    }
    case TERM_LETREC:
        return define_by_alias(
            work, node,
            node_for(work, part->args[part->arity - 1], enter_letrec(work, part, at.scope)));
    default:
        return define_by_value(work, node, at);
    }
}

/* Gives each alias the equation of the node at the end of its chain; false if a chain is a loop. */
static bool resolve_aliases(guarded_system *work)
{
    node_source *sources = work->sources.at;
    for (uint32_t node = 0; node < work->sources.size; node++) {
        uint32_t end = node;
        for (uint32_t steps = 0; sources[end].same_as != end; end = sources[end].same_as)
            if (steps++ > work->sources.size)
                return false;
        for (uint32_t alias = node; alias != end;) {
            uint32_t next = sources[alias].same_as;
            sources[alias].same_as = alias;
            work->nodes.at[alias] = work->nodes.at[end];
            alias = next;
        }
    }
    return true;
}

static bool solve(guarded_system *work)
{
    budget *budget = work->run->scratch->budget;
    for (uint32_t node = 0; node < work->sources.size; node++) {
        budget_tick(budget, 5);
        if (!define_node(work, node))
            return false;
    }
    if (!resolve_aliases(work))
        return false;
    values_solve(work->run->model->values, work->nodes.at, work->nodes.size);
    return true;
}

static guarded_system *system_open(evaluation *run)
{
    guarded_system *work = ARENA_NEW(evaluation_scratch(run), guarded_system);
    work->run = run;
    return work;
}

static void system_close(guarded_system *work)
{
    arena *scratch = work->run->scratch;
    VECTOR_EACH (scope, work->frames)
        frame_close(work->run, *scope);
    arena_discard(scratch, work->sources.at, work->sources.capacity * sizeof(node_source));
    arena_discard(scratch, work->nodes.at, work->nodes.capacity * sizeof(value_node));
}

value *evaluate_letrec(evaluation *run, term *letrec, frame *scope)
{
    guarded_system *work = system_open(run);
    const binder *bound = letrec->binder;
    frame *equations = enter_letrec(work, letrec, scope);
    value *result = NULL;
    if (solve(work)) {
        frame *body = adopt(work, frame_enter(run, bound, scope));
        for (uint32_t i = 0; i < bound->count; i++) {
            const term *variable = bound->variables[i];
            frame_bind(run, body, variable,
                       work->nodes.at[map_get_number(&equations->nodes, variable->id)].value);
        }
        result = evaluate(run, letrec->args[bound->count], body);
    }
    system_close(work);
    return result;
}

void evaluate_corecursion(evaluation *run, call *site, const definition *rule)
{
    guarded_system *work = system_open(run);
    enter_call(work, site, rule);
    if (solve(work))
        VECTOR_EACH (member, work->calls)
            (*member)->result = work->nodes.at[(*member)->node].value;
    system_close(work);
}
