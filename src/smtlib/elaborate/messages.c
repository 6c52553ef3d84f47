/* The errors of elaboration, and how they show names, terms and sorts. */
#include "smtlib/elaborate/context.h"

#include "smtlib/elaborate/family.h"
#include "smtlib/elaborate/spelling.h"
#include "smtlib/print/print.h"

void reject(context *context, const node *where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostic_set_list(context->fault, (context->blamed ? context->blamed : where)->start, format,
                        arguments);
    va_end(arguments);
    budget_stop(context->store->budget, STOP_REJECTED);
}

static void consider_names(speller *speller, const names *names, name_space space)
{
    for (const binding *known = names->top; known; known = known->below)
        if (known->space == space)
            speller_consider(speller, known->name, known->length);
}

void reject_unknown(context *context, name_space space, const node *name, const char *builtins)
{
    speller speller = speller_for(name->text, name->count);
    consider_names(&speller, &context->locals, space);
    consider_names(&speller, &context->globals, space);
    speller_consider_words(&speller, builtins);
    const char *what = space == SPACE_SORT ? "the sort " : "";
    if (!speller.nearest)
        reject(context, name, "%s%s is not declared", what, show_node(context, name));
    reject(context, name, "%s%s is not declared; did you mean %s?", what, show_node(context, name),
           diagnostic_excerpt(context->scratch, speller.nearest, speller.nearest_length));
}

const char *show_node(context *context, const node *node)
{
    text shown = {.arena = context->scratch};
    if (node->kind == NODE_SYMBOL)
        print_symbol(&shown, arena_string(context->scratch, node->text, node->count));
    else if (node->kind < NODE_MADE)
        text_add_bytes(&shown, node->text, node->count);
    else if (context->source && node->start < node->end)
        syntax_write(&shown, context->source, node);
    else
        text_add(&shown, "the given term");
    return diagnostic_excerpt(context->scratch, text_string(&shown), shown.length);
}

/* Through define-sort, a sort can be exponentially longer than the script. */
static bool has_few_parts(const sort *sort, uint32_t *allowance)
{
    if (*allowance == 0)
        return false;
    --*allowance;
    if (sort->kind == SORT_ARRAY)
        return has_few_parts(sort->index, allowance) && has_few_parts(sort->element, allowance);
    const sort_spelling *spelling = sort->origin;
    for (uint32_t i = 0; spelling && i < spelling->count; i++)
        if (!has_few_parts(spelling->arguments[i], allowance))
            return false;
    return true;
}

/* A script's own sort may have taken the name. */
static bool is_hidden_built_in(const context *context, const sort *sort)
{
    node name = syntax_symbol(sort->name);
    const binding *bound = context_find_global(context, SPACE_SORT, &name);
    if (!bound || sort->kind == SORT_BITVECTOR)
        return false;
    if (!sort_has_constructors(sort) && sort->kind != SORT_UNINTERPRETED)
        return bound->kind != BINDING_SORT || bound->sort != sort;
    const family *owner = family_of(sort);
    return owner && (bound->kind != BINDING_FAMILY || bound->family != owner);
}

const char *show_sort(context *context, const sort *sort)
{
    enum { MOST_PARTS = 100 };
    if (!has_few_parts(sort, &(uint32_t){MOST_PARTS}))
        return arena_format(context->scratch, "(%.100s ...)", sort->name);
    text shown = {.arena = context->scratch};
    print_sort(&shown, sort);
    if (is_hidden_built_in(context, sort))
        text_add(&shown, " (built in, not the script's own)");
    return diagnostic_excerpt(context->scratch, text_string(&shown), shown.length);
}
