#include "smtlib/elaborate/attributes.h"

#include "smtlib/elaborate/application.h"
#include "smtlib/elaborate/literals.h"
#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/terms.h"

/* Patterns are hints, so one that is not a list of applications is passed over. */
static void add_pattern(context *context, const node *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (list->at[i].kind == NODE_SYMBOL &&
            !names_find(&context->locals, SPACE_FUNCTION, list->at[i].text, list->at[i].count))
            return;
    if (list->count == 0)
        return;
    pattern added = {.count = list->count,
                     .terms = arena_allocate(context->scratch, list->count * sizeof(term *))};
    for (uint32_t i = 0; i < list->count; i++)
        added.terms[i] = elaborate_any(context, &list->at[i]);
    VECTOR_PUSH(context->scratch, context->quantifier->patterns, added);
}

/* The grammar takes any S-expression after :no-pattern. This makes a term of one that has only
 * applications of known names, and is false for any other. */
static bool read_as_term(context *context, const node *written, node *made)
{
    budget_descend(context->store->budget);
    *made = *written;
    if (written->kind != NODE_LIST)
        return written->kind != NODE_KEYWORD &&
               (written->kind != NODE_SYMBOL || context_find(context, SPACE_FUNCTION, written) ||
                builtin_named(context, written));
    if (written->count < 2 || written->at->kind != NODE_SYMBOL)
        return false;
    made->kind = NODE_APPLY;
    made->at = ARENA_ARRAY(context->scratch, node, written->count);
    for (uint32_t i = 0; i < written->count; i++)
        if (!read_as_term(context, &written->at[i], &made->at[i]))
            return false;
    return true;
}

/* Some clients write a list of terms, as for :pattern. */
static void exclude_patterns(context *context, const node *value)
{
    bool is_list = value->kind == NODE_LIST && value->count > 0 && value->at->kind == NODE_LIST;
    for (uint32_t i = 0; i < (is_list ? value->count : 1); i++) {
        node written;
        if (!read_as_term(context, is_list ? &value->at[i] : value, &written))
            continue;
        term *excluded = elaborate_with_hint(context, &written, NULL);
        if (excluded)
            VECTOR_PUSH(
                context->scratch, context->quantifier->patterns,
                (pattern){1, arena_copy(context->scratch, &excluded, sizeof excluded), true});
    }
}

static void add_label(context *context, node *attribute, term *named)
{
    const node *name = &attribute->at[attribute->count - 1];
    if (name->kind != NODE_SYMBOL)
        reject(context, attribute, ":named must be followed by a name");
    if (named->flags & TERM_OPEN)
        reject(context, name, "the term named %s has a variable that is bound outside it",
               show_node(context, name));
    const binding *known = context_find_global(context, SPACE_FUNCTION, name);
    bool is_read_again = attribute->named && known && known->kind == BINDING_LABEL;
    if (is_read_again || context->stencil) /* which has instances, and no one value */
        return;
    attribute->named = true;
    keep_abstract_values(context);
    symbol *label =
        symbol_function(context->store, arena_string(context->scratch, name->text, name->count), 0,
                        NULL, named->sort);
    label->definition.body = named;
    bind_symbol(context, name, label)->kind = BINDING_LABEL;
}

void obey_attribute(context *context, node *attribute, term *annotated)
{
    const node *keyword = attribute->at;
    if (node_is(keyword, ":named"))
        add_label(context, attribute, annotated);
    if (!context->quantifier || attribute->count < 2)
        return;
    const node *value = &attribute->at[1];
    quantifier_label *label = &context->quantifier->label;
    uint64_t weight = 0;
    if (node_is(keyword, ":pattern"))
        add_pattern(context, value);
    else if (node_is(keyword, ":no-pattern"))
        exclude_patterns(context, value);
    else if (node_is(keyword, ":qid") && value->kind < NODE_MADE)
        label->name = context_keep_name(context, value);
    else if (node_is(keyword, ":weight") && value->kind == NODE_NUMERAL &&
             syntax_number(value->text, value->count, &weight))
        label->weight = weight < UINT16_MAX ? (uint32_t)weight : UINT16_MAX;
}
