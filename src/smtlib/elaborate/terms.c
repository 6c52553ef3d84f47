#include "smtlib/elaborate/terms.h"

#include "smtlib/elaborate/application.h"
#include "smtlib/elaborate/letrec.h"
#include "smtlib/elaborate/literals.h"
#include "smtlib/elaborate/match.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/sorts.h"

term *convert_term(context *context, term *given, const sort *wanted)
{
    if (given->sort == wanted)
        return given;
    if (given->sort->kind != SORT_INT || wanted->kind != SORT_REAL)
        return NULL;
    store *store = context->store;
    sort *real = sort_builtin(store, SORT_REAL, 0);
    return term_apply(store, symbol_operator(store, OPERATOR_TO_REAL, NULL, 1, &given->sort, real),
                      &given);
}

term **bind_variables(context *context, const node *list)
{
    term **variables = arena_allocate(context->scratch, list->count * sizeof(term *));
    uint32_t siblings = context->locals.count;
    for (uint32_t i = 0; i < list->count; i++) {
        const node *name = &list->at[i].at[0];
        sort *sort = elaborate_sort(context, &list->at[i].at[1]);
        variables[i] = term_variable(context->store,
                                     arena_string(context->scratch, name->text, name->count), sort);
        context_bind_local(context, SPACE_FUNCTION, name, BINDING_TERM, siblings)->term =
            variables[i];
    }
    return variables;
}

/* Programs write long chains of lets, so this follows them in a loop. */
OUT_OF_LINE static term *elaborate_let(context *context, node *let, sort *hint)
{
    uint32_t outer = context->locals.count;
    term_vector values = {0};
    for (; let->kind == NODE_LET; let = &let->at[1]) {
        const node *bindings = &let->at[0];
        values.size = 0;
        for (uint32_t i = 0; i < bindings->count; i++)
            VECTOR_PUSH(context->scratch, values, elaborate_any(context, &bindings->at[i].at[1]));
        uint32_t siblings = context->locals.count;
        for (uint32_t i = 0; i < bindings->count; i++)
            context_bind_local(context, SPACE_FUNCTION, bindings->at[i].at, BINDING_TERM, siblings)
                ->term = values.at[i];
    }
    term *body = elaborate_with_hint(context, let, hint);
    names_truncate(&context->locals, outer);
    return body;
}

OUT_OF_LINE static term *elaborate_quantifier(context *context, node *written)
{
    store *store = context->store;
    const node *list = &written->at[0];
    uint32_t outer = context->locals.count;
    pattern_vector *outer_patterns = context->patterns;
    pattern_vector patterns = {0};
    term **variables = bind_variables(context, list);
    context->patterns = &patterns;
    term *body = elaborate_term(context, &written->at[1], store->boolean, "a quantifier's body");
    context->patterns = outer_patterns;
    names_truncate(&context->locals, outer);

    bool universal = written->kind == NODE_FORALL;
    term *exists = term_exists_with_patterns(store, variables, list->count,
                                             universal ? term_not(store, body) : body, patterns.at,
                                             patterns.size);
    return universal ? term_not(store, exists) : exists;
}

/* Patterns are hints, so one that is not a list of applications is passed over. */
static void add_pattern(context *context, const node *list)
{
    pattern_vector *patterns = context->patterns;
    for (uint32_t i = 0; i < list->count; i++)
        if (list->at[i].kind == NODE_SYMBOL &&
            !names_find(&context->locals, SPACE_FUNCTION, list->at[i].text, list->at[i].count))
            return;
    if (!patterns || list->count == 0)
        return;
    pattern added = {list->count, arena_allocate(context->scratch, list->count * sizeof(term *))};
    for (uint32_t i = 0; i < list->count; i++)
        added.terms[i] = elaborate_any(context, &list->at[i]);
    VECTOR_PUSH(context->scratch, *patterns, added);
}

static void add_label(context *context, node *attribute, term *named)
{
    const node *name = &attribute->at[attribute->count - 1];
    if (name->kind != NODE_SYMBOL)
        reject(context, attribute, ":named must be followed by a name");
    if (named->flags & TERM_OPEN)
        reject(context, name, "the term named %s has a variable that is bound outside it",
               show_node(context, name));
    if (attribute->named) /* the term is being elaborated again, with a hint */
        return;
    attribute->named = true;
    symbol *label =
        symbol_function(context->store, arena_string(context->scratch, name->text, name->count), 0,
                        NULL, named->sort);
    label->definition.body = named;
    bind_symbol(context, name, label)->kind = BINDING_LABEL;
}

OUT_OF_LINE static term *elaborate_annotated(context *context, node *written, sort *hint)
{
    term *body = elaborate_with_hint(context, &written->at[0], hint);
    for (uint32_t i = 1; body && i < written->count; i++) {
        node *attribute = &written->at[i];
        if (node_is(attribute->at, ":named"))
            add_label(context, attribute, body);
        else if (node_is(attribute->at, ":pattern"))
            add_pattern(context, &attribute->at[1]);
    }
    return body;
}

static term *elaborate_by_kind(context *context, node *written, sort *hint)
{
    switch (written->kind) {
    case NODE_SYMBOL:
    case NODE_INDEXED:
    case NODE_AS:
    case NODE_APPLY:
        return elaborate_application(context, written, hint);
    case NODE_MADE:
        return written->made;
    case NODE_LET:
        return elaborate_let(context, written, hint);
    case NODE_LETREC:
        return elaborate_letrec(context, written, hint);
    case NODE_FORALL:
    case NODE_EXISTS:
        return elaborate_quantifier(context, written);
    case NODE_MATCH:
        return elaborate_match(context, written, hint);
    case NODE_ANNOTATED:
        return elaborate_annotated(context, written, hint);
    default:
        return elaborate_literal(context, written);
    }
}

term *elaborate_with_hint(context *context, node *written, sort *hint)
{
    if (written->needs_hint && !hint)
        return NULL;
    budget_descend(context->store->budget);
    term *made = elaborate_by_kind(context, written, hint);
    if (!made && hint)
        reject_ambiguous(context, written);
    written->needs_hint |= !made;
    return made;
}

term *elaborate_any(context *context, node *written)
{
    term *made = elaborate_with_hint(context, written, NULL);
    if (!made)
        reject_ambiguous(context, written);
    return made;
}

term *elaborate_term(context *context, node *written, sort *wanted, const char *role)
{
    term *made = elaborate_with_hint(context, written, wanted);
    term *converted = convert_term(context, made, wanted);
    if (!converted)
        reject(context, written, "%s must have sort %s, but %s has sort %s", role,
               show_sort(context, wanted), show_node(context, written),
               show_sort(context, made->sort));
    return converted;
}
