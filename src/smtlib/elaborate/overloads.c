#include "smtlib/elaborate/overloads.h"

#include "smtlib/elaborate/application.h"
#include "smtlib/elaborate/core.h"
#include "smtlib/elaborate/prelude.h"

static bool same_domain(const symbol *left, const symbol *right)
{
    return left->arity == right->arity &&
           memcmp(left->domain, right->domain, left->arity * sizeof(sort *)) == 0;
}

static bool same_scheme(context *context, const scheme *left, const scheme *right)
{
    budget_descend(context->store->budget);
    if (left->sort != right->sort || left->family != right->family ||
        left->parameter != right->parameter)
        return false;
    for (uint32_t i = 0; left->family && i < left->family->arity; i++)
        if (!same_scheme(context, &left->arguments[i], &right->arguments[i]))
            return false;
    return true;
}

static bool same_rank(context *context, const binding *left, const binding *right)
{
    if ((left->kind == BINDING_GENERIC) != (right->kind == BINDING_GENERIC))
        return false;
    if (left->kind != BINDING_GENERIC)
        return left->symbol->range == right->symbol->range &&
               same_domain(left->symbol, right->symbol);
    bool same = left->generic->arity == right->generic->arity &&
                same_scheme(context, &left->generic->range, &right->generic->range);
    for (uint32_t i = 0; same && i < left->generic->arity; i++)
        same = same_scheme(context, &left->generic->domain[i], &right->generic->domain[i]);
    return same;
}

static uint32_t arity_of(const binding *function)
{
    return function->kind == BINDING_GENERIC ? function->generic->arity : function->symbol->arity;
}

/* Whether only the result may tell the two apart. */
static bool may_be_confused(const binding *left, const binding *right)
{
    if (left->kind != BINDING_GENERIC && right->kind != BINDING_GENERIC)
        return same_domain(left->symbol, right->symbol);
    return arity_of(left) == arity_of(right);
}

static void qualify(const binding *function)
{
    if (function->kind != BINDING_GENERIC) {
        if (function->symbol->kind != SYMBOL_SELECTOR)
            symbol_qualify(function->symbol);
    } else if (function->generic->family && function->generic->field == GENERIC_NO_FIELD) {
        function->generic->family->constructors[function->generic->constructor].qualified = true;
    }
}

static bool hides_selector(const binding *fresh, const binding *older)
{
    return fresh->kind == BINDING_SYMBOL && fresh->symbol->definition.body &&
           older->kind == BINDING_SYMBOL && older->symbol->kind == SYMBOL_SELECTOR;
}

static bool may_hide_core(const binding *function)
{
    if (function->kind == BINDING_GENERIC)
        return !function->generic->family;
    const symbol *declared = function->symbol;
    return declared->kind == SYMBOL_FUNCTION &&
           (declared->range->kind == SORT_BOOL || strcmp(declared->name, "ite") == 0);
}

/* Incremental scripts declare the same names again and again, so short ones are remembered. */
static bool may_be_built_in(context *context, const node *name, uint32_t hash)
{
    uint64_t spelling = 0;
    for (uint32_t i = 0; name->count <= sizeof spelling && i < name->count; i++)
        spelling = spelling << 8 | (unsigned char)name->text[i];
    uint64_t *known = &context->plain_names[hash % PLAIN_NAMES];
    if (spelling != 0 && *known == spelling)
        return false;
    /* A tester's constructor may be declared later. */
    if (node_starts_with(name, "is-") || builtin_named(context, name))
        return true;
    *known = spelling;
    return false;
}

static void admit(context *context, const node *name, binding *fresh)
{
    fresh->hides_built_in = arity_of(fresh) > 0 && may_be_built_in(context, name, fresh->hash);
    if (core_named(name) && may_hide_core(fresh))
        reject(context, name, "%s is built in, and cannot be declared at this rank",
               show_node(context, name));
    context->overloads_core |= core_named(name) != NULL;
    for (const binding *older = fresh->older; older; older = older->older)
        if (same_rank(context, fresh, older) && !hides_selector(fresh, older))
            reject(context, name, "%s is already declared", show_node(context, name));
    for (const binding *older = fresh->older; older; older = older->older) {
        if (may_be_confused(fresh, older)) {
            qualify(fresh);
            qualify(older);
        }
    }
}

binding *bind_symbol(context *context, const node *name, symbol *symbol)
{
    binding *fresh =
        names_bind(&context->globals, SPACE_FUNCTION, symbol->name, name->count, BINDING_SYMBOL);
    fresh->symbol = symbol;
    admit(context, name, fresh);
    return fresh;
}

void bind_generic(context *context, const node *name, generic *generic)
{
    binding *fresh = names_bind(&context->globals, SPACE_FUNCTION, context_keep_name(context, name),
                                name->count, BINDING_GENERIC);
    fresh->generic = generic;
    admit(context, name, fresh);
}

/* How well a function fits a call. The bits are worth more in this order. */
enum { FITS = 1, WITHOUT_CONVERSION = 2, AS_HINTED = 4, NOT_HIDDEN = 8 };

typedef struct {
    unsigned score;
    sort **arguments; /* of a generic; NULL for those that nothing has told */
} fit;

static fit fit_symbol(const symbol *symbol, const call *call)
{
    unsigned score = FITS | WITHOUT_CONVERSION | (symbol->range == call->hint ? AS_HINTED : 0);
    for (uint32_t i = 0; i < call->count; i++) {
        const term *argument = call->arguments[i];
        if (!argument || argument->sort == symbol->domain[i])
            continue;
        if (argument->sort->kind != SORT_INT || symbol->domain[i]->kind != SORT_REAL)
            return (fit){0};
        score &= ~(unsigned)WITHOUT_CONVERSION;
    }
    return (fit){score, NULL};
}

/* Arguments of sort Int come last, since they also fit where the others ask for Real. */
static fit fit_generic(context *context, const generic *generic, const call *call, sort *range)
{
    fit result = {FITS | WITHOUT_CONVERSION | (range ? AS_HINTED : 0),
                  ARENA_ARRAY(context->scratch, sort *, generic->parameter_count)};
    if (range && !scheme_matches(context, &generic->range, range, result.arguments))
        return (fit){0};
    for (int integers = 0; integers <= 1; integers++) {
        for (uint32_t i = 0; i < call->count; i++) {
            const term *argument = call->arguments[i];
            const scheme *wanted = &generic->domain[i];
            if (!argument || (argument->sort->kind == SORT_INT) != integers ||
                scheme_matches(context, wanted, argument->sort, result.arguments))
                continue;
            const sort *known =
                wanted->sort || wanted->family ? wanted->sort : result.arguments[wanted->parameter];
            if (!integers || !known || known->kind != SORT_REAL)
                return (fit){0};
            result.score &= ~(unsigned)WITHOUT_CONVERSION;
        }
    }
    return result;
}

static fit fit_function(context *context, const binding *function, const call *call)
{
    if (arity_of(function) != call->count)
        return (fit){0};
    if (function->kind != BINDING_GENERIC)
        return fit_symbol(function->symbol, call);
    fit hinted = fit_generic(context, function->generic, call, call->hint);
    return hinted.score || !call->hint ? hinted
                                       : fit_generic(context, function->generic, call, NULL);
}

static resolution instantiate_fit(context *context, const binding *function, fit fit,
                                  const call *call)
{
    if (!fit.score)
        return (resolution){NULL, false, NULL};
    if (!fit.arguments)
        return (resolution){function->symbol, true, function};
    const generic *generic = function->generic;
    for (uint32_t i = 0; i < generic->parameter_count; i++)
        if (!fit.arguments[i])
            return (resolution){NULL, true, NULL};
    return (resolution){generic->instantiate(context, call->name, generic, fit.arguments), true,
                        function};
}

resolution resolve_function(context *context, const binding *function, const call *call)
{
    return instantiate_fit(context, function, fit_function(context, function, call), call);
}

resolution resolve_overloads(context *context, const binding *newest, const call *call)
{
    const binding *best = NULL;
    fit best_fit = {0};
    bool tied = false;
    for (const binding *function = newest; function; function = function->older) {
        fit candidate = fit_function(context, function, call);
        if (candidate.score && (function->kind != BINDING_GENERIC ||
                                !prelude_is_hidden(context, function->generic->family)))
            candidate.score |= NOT_HIDDEN;
        if (candidate.score > best_fit.score) {
            best = function;
            best_fit = candidate;
            tied = false;
        } else if (best && candidate.score == best_fit.score) {
            tied |= !hides_selector(best, function) || !same_rank(context, best, function);
        }
    }
    return tied ? (resolution){NULL, true, NULL} : instantiate_fit(context, best, best_fit, call);
}

const generic *generic_at_sorts(context *context, const node *identifier, uint32_t count)
{
    const binding *function = context_find_global(context, SPACE_FUNCTION, identifier->at);
    const node *first = &identifier->at[1];
    if (!function || first->kind == NODE_NUMERAL || first->kind == NODE_HEXADECIMAL)
        return NULL;
    /* In (_ is C) and (_ update s) the index names a function. */
    const node *head = first->kind == NODE_APPLY && first->count > 0 ? first->at : first;
    bool takes_member = node_is(identifier->at, "is") || node_starts_with(identifier->at, "update");
    if (takes_member && head->kind == NODE_SYMBOL && !context_find(context, SPACE_SORT, head) &&
        context_find_global(context, SPACE_FUNCTION, head))
        return NULL;
    const generic *other_arity = NULL;
    for (; function; function = function->older) {
        if (function->kind != BINDING_GENERIC ||
            function->generic->parameter_count != identifier->count - 1)
            continue;
        if (function->generic->arity == count)
            return function->generic;
        other_arity = other_arity ? other_arity : function->generic;
    }
    return other_arity;
}

void reject_unfit(context *context, const binding *newest, const call *call)
{
    enum { MOST_SHOWN = 8 };
    if (!newest->older)
        call_expect_count(context, call, arity_of(newest));
    text sorts = {.arena = context->scratch};
    for (uint32_t i = 0; i < call->count && i < MOST_SHOWN; i++)
        text_format(&sorts, "%s%s", i ? " " : "",
                    call->arguments[i] ? show_sort(context, call->arguments[i]->sort) : "_");
    reject(context, call->name, "no %s of %s takes arguments of sorts (%s%s)",
           newest->older ? "declaration" : "instance", show_node(context, call->name),
           text_string(&sorts), call->count > MOST_SHOWN ? " ..." : "");
}

void reject_ambiguous(context *context, const node *written)
{
    reject(context, written, "the sort of %s is ambiguous: choose one with (as name sort)",
           show_node(context, written));
}

static symbol *member_of(const binding *function, sort *owner)
{
    if (function->kind != BINDING_GENERIC) {
        symbol *member = function->symbol;
        const symbol *constructor = member->kind == SYMBOL_SELECTOR ? member->constructor : member;
        return constructor->range == owner ? member : NULL;
    }
    const generic *member = function->generic;
    if (!member->family || member->family != family_of(owner))
        return NULL;
    symbol *constructor = owner->constructors[member->constructor];
    return member->field == GENERIC_NO_FIELD ? constructor : constructor->selectors[member->field];
}

symbol *find_member(context *context, const node *name, sort *owner, symbol_kind kind)
{
    /* The constructors of Bool and of tuples are built in, and so have no bindings. */
    bool built_in = owner->kind == SORT_BOOL || (family_of(owner) && family_of(owner)->is_tuple);
    for (uint32_t i = 0; built_in && kind == SYMBOL_CONSTRUCTOR && i < owner->constructor_count;
         i++)
        if (node_is(name, owner->constructors[i]->name))
            return owner->constructors[i];
    const binding *function = context_find_global(context, SPACE_FUNCTION, name);
    for (; function; function = function->older) {
        symbol *member = member_of(function, owner);
        if (member && member->kind == kind)
            return member;
    }
    return NULL;
}

symbol *require_member(context *context, const node *name, sort *owner, symbol_kind kind)
{
    symbol *member = find_member(context, name, owner, kind);
    if (member)
        return member;
    if (!context_find(context, SPACE_FUNCTION, name))
        reject_unknown(context, SPACE_FUNCTION, name, "");
    reject(context, name, "%s is not a %s of %s", show_node(context, name),
           kind == SYMBOL_SELECTOR ? "selector" : "constructor", show_sort(context, owner));
}
