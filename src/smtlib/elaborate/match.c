#include "smtlib/elaborate/match.h"

#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/stand_ins.h"
#include "smtlib/elaborate/terms.h"

typedef struct {
    symbol *constructor; /* NULL if the pattern takes every value */
    term *result;
} match_case;

static symbol *pattern_constructor(context *context, const node *pattern, sort *subject)
{
    if (pattern->kind == NODE_WILDCARD)
        return NULL;
    if (pattern->kind == NODE_SYMBOL) {
        symbol *constructor = find_member(context, pattern, subject, SYMBOL_CONSTRUCTOR);
        return constructor && constructor->arity == 0 ? constructor : NULL;
    }
    symbol *constructor = require_member(context, pattern->at, subject, SYMBOL_CONSTRUCTOR);
    if (constructor->arity != pattern->count - 1)
        reject(context, pattern, "%s has %u field%s, but the pattern has %u",
               show_node(context, pattern->at), constructor->arity, plural(constructor->arity),
               pattern->count - 1);
    return constructor;
}

static void bind_pattern_variable(context *context, const node *name, term *value,
                                  uint32_t siblings)
{
    if (name->kind == NODE_SYMBOL)
        context_bind_local(context, SPACE_FUNCTION, name, BINDING_TERM, siblings)->term = value;
}

static term *elaborate_case(context *context, node *written, const symbol *constructor, term *whole,
                            sort *hint)
{
    term *subject = stand_in_to_view(context, written, whole);
    uint32_t outer = context->locals.count;
    const node *pattern = &written->at[0];
    if (!constructor)
        bind_pattern_variable(context, pattern, whole, outer);
    for (uint32_t i = 0; constructor && i < constructor->arity; i++)
        bind_pattern_variable(context, &pattern->at[i + 1],
                              term_select(context->store, constructor->selectors[i], subject),
                              outer);
    term *result = elaborate_with_hint(context, &written->at[1], hint);
    names_truncate(&context->locals, outer);
    return result;
}

/* How many of the cases it takes to cover every value. */
static uint32_t cases_needed(context *context, const node *written, const match_case *cases,
                             const sort *subject)
{
    bool *covered = ARENA_ARRAY(context->scratch, bool, subject->constructor_count);
    uint32_t open = subject->constructor_count;
    for (uint32_t i = 0; i < written->at[1].count; i++) {
        const symbol *constructor = cases[i].constructor;
        if (!constructor || (!covered[constructor->index] && --open == 0))
            return i + 1;
        covered[constructor->index] = true;
    }
    uint32_t missing = 0;
    while (covered[missing])
        missing++;
    node name = syntax_symbol(subject->constructors[missing]->name);
    reject(context, written, "this match has no case for %s", show_node(context, &name));
}

term *elaborate_match(context *context, node *written, sort *hint)
{
    term *whole = elaborate_any(context, &written->at[0]);
    term *subject = stand_in_to_view(context, written, whole);
    if (!sort_has_constructors(subject->sort))
        reject(context, &written->at[0], "match needs a datatype, but %s has sort %s",
               show_node(context, &written->at[0]), show_sort(context, subject->sort));
    const node *list = &written->at[1];
    match_case *cases = ARENA_ARRAY(context->scratch, match_case, list->count);
    sort *common = NULL;
    for (uint32_t i = 0; i < list->count; i++) {
        cases[i].constructor = pattern_constructor(context, list->at[i].at, subject->sort);
        cases[i].result = elaborate_case(context, &list->at[i], cases[i].constructor, whole,
                                         common ? common : hint);
        common = wider_sort(common, cases[i].result);
    }
    if (!common)
        return NULL;
    for (uint32_t i = 0; i < list->count; i++) {
        term *result = cases[i].result ? cases[i].result
                                       : elaborate_case(context, &list->at[i], cases[i].constructor,
                                                        whole, common);
        cases[i].result = convert_term(context, result, common);
        if (!cases[i].result)
            reject(context, &list->at[i].at[1], "this case has sort %s, but another has sort %s",
                   show_sort(context, result->sort), show_sort(context, common));
    }
    uint32_t last = cases_needed(context, written, cases, subject->sort) - 1;
    term *chain = cases[last].result;
    while (last-- > 0)
        chain =
            term_ite(context->store, term_test(context->store, cases[last].constructor, subject),
                     cases[last].result, chain);
    return chain;
}
