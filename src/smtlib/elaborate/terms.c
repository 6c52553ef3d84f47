#include "smtlib/elaborate/terms.h"

#include "smtlib/elaborate/application.h"
#include "smtlib/elaborate/attributes.h"
#include "smtlib/elaborate/higher_order.h"
#include "smtlib/elaborate/letrec.h"
#include "smtlib/elaborate/literals.h"
#include "smtlib/elaborate/match.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/unsupported.h"

#include <inttypes.h>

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

static const quantifier_label *keep_label(context *context, quantifier_label label, place start)
{
    arena *objects = &context->store->objects;
    if (!label.name)
        label.name = arena_format(objects, "%" PRIu64 ":%" PRIu64, start.line, start.column);
    return arena_copy(objects, &label, sizeof label);
}

OUT_OF_LINE static term *elaborate_quantifier(context *context, node *written)
{
    store *store = context->store;
    const node *list = &written->at[0];
    place start = context_place(context, written);
    uint32_t outer = context->locals.count;
    quantifier_hints *outer_hints = context->quantifier;
    quantifier_hints hints = {.label.weight = 1};
    term **variables = bind_variables(context, list);
    context->quantifier = &hints;
    term *body = elaborate_term(context, &written->at[1], store->boolean, "a quantifier's body");
    context->quantifier = outer_hints;
    names_truncate(&context->locals, outer);

    bool universal = written->kind == NODE_FORALL;
    term *exists = term_exists_labelled(
        store, variables, list->count, universal ? term_not(store, body) : body, hints.patterns.at,
        hints.patterns.size, keep_label(context, hints.label, start));
    return universal ? term_not(store, exists) : exists;
}

OUT_OF_LINE static term *elaborate_annotated(context *context, node *written, sort *hint)
{
    term *body = elaborate_with_hint(context, &written->at[0], hint);
    for (uint32_t i = 1; body && i < written->count; i++)
        obey_attribute(context, &written->at[i], body);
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
    case NODE_LAMBDA:
        return elaborate_lambda(context, written, hint);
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
    if (context->has_stand_ins && made)
        reject_if_of_unsupported_sort(context, written, made);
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
