#include "smtlib/elaborate/specialise.h"

#include "smtlib/elaborate/axioms.h"
#include "smtlib/elaborate/closures.h"
#include "smtlib/elaborate/definitions.h"
#include "term/array.h"
#include "term/utilities.h"

/* The closures that one copy of a function is specialised to. A recursion that wraps its argument
 * in ever more of them stops here. Doubling it may square the number of such copies. */
enum { MOST_CLOSURES = 6 };

static const definition *closure_at(const context *context, const term *function)
{
    return function->kind == TERM_APPLY ? closure_definition(context, function->symbol) : NULL;
}

static bool is_known_function(const context *context, const term *function)
{
    return closure_at(context, function) || term_applies(function, OPERATOR_ARRAY_CONST);
}

/* A call, split into its form over standard variables and the terms that these stand for. */
typedef struct {
    context *context;
    term_vector variables, arguments;
    uint32_t closures;
} call_form;

/* Truth values stay in the form, since the copy then loses whole branches. */
static term *form_of(call_form *form, term *part, bool is_call)
{
    context *context = form->context;
    if (is_call || (form->closures < MOST_CLOSURES && is_known_function(context, part))) {
        form->closures += !is_call;
        term **parts = ARENA_ARRAY(context->scratch, term *, part->arity);
        for (uint32_t i = 0; i < part->arity; i++) {
            bool stays =
                !is_call && term_is_value(part->args[i]) && part->args[i]->sort->kind == SORT_BOOL;
            parts[i] = stays ? part->args[i] : form_of(form, part->args[i], false);
        }
        return term_rebuild(context->store, part, parts);
    }
    term *variable = standard_variable(context, part->sort, form->variables.size);
    VECTOR_PUSH(context->scratch, form->variables, variable);
    VECTOR_PUSH(context->scratch, form->arguments, part);
    return variable;
}

/* Its body waits for specialise_definitions. */
static symbol *new_copy(context *context, const term *call, term_vector variables)
{
    store *store = context->store;
    const symbol *original = call->symbol;
    sort **domain = ARENA_ARRAY(context->scratch, sort *, variables.size);
    for (uint32_t i = 0; i < variables.size; i++)
        domain[i] = variables.at[i]->sort;
    symbol *copy = symbol_function(store, original->name, variables.size, domain, original->range);
    copy->recursive = copy->internal = true;
    term **parameters = variables_like(store, &store->objects, variables.at, variables.size);
    term *body = definition_at(store, &original->definition, call);
    copy->definition = (definition){
        parameters, term_substitute(store, body, variables.at, parameters, variables.size)};
    VECTOR_PUSH(context->scratch, context->recursive, copy);
    return copy;
}

static void note_copy(context *context, symbol *original, symbol *copy)
{
    const symbol *first = context_recall(context, RECORD_COPY, original->id);
    if (!first) {
        context_record(context, RECORD_COPY, original->id, copy);
        return;
    }
    withheld_definition withheld = {.symbol = original};
    context_record(context, RECORD_COPIED_AGAIN, 0,
                   arena_copy(&context->store->objects, &withheld, sizeof withheld));
}

static term *call_copy(context *context, term *call)
{
    call_form form = {.context = context};
    const term *standard = form_of(&form, call, true);
    symbol *copy = context_recall(context, RECORD_SPECIALISATION, standard->id);
    if (!copy) {
        copy = new_copy(context, standard, form.variables);
        context_record(context, RECORD_SPECIALISATION, standard->id, copy);
        note_copy(context, call->symbol, copy);
    }
    return term_apply(context->store, copy, form.arguments.at);
}

static term *body_at(context *context, const term *closure, term *argument)
{
    const definition *meaning = closure_at(context, closure);
    term **values = ARENA_ARRAY(context->scratch, term *, closure->arity + 1);
    memcpy(values, closure->args, closure->arity * sizeof(term *));
    values[closure->arity] = argument;
    return term_substitute(context->store, meaning->body, meaning->parameters, values,
                           closure->arity + 1);
}

typedef struct {
    context *context;
    map holders; /* the ids of the terms that are closures, or lead to one by ite and store */
} specialiser;

static bool holds_closure(const specialiser *pass, const term *function)
{
    return map_has(&pass->holders, function->id);
}

static term *apply_function(rewriter *rewriter, term *function, term *argument)
{
    store *store = rewriter->store;
    return term_rewrite(rewriter, term_array_select(store, function, argument));
}

static term *reduce_application(rewriter *rewriter, term *function, term *argument)
{
    const specialiser *pass = rewriter->data;
    store *store = rewriter->store;
    term *const *parts = function->args;
    if (closure_at(pass->context, function))
        return term_rewrite(rewriter, body_at(pass->context, function, argument));
    if (function->kind == TERM_ITE) {
        term *then = apply_function(rewriter, parts[1], argument);
        return term_ite(store, parts[0], then, apply_function(rewriter, parts[2], argument));
    }
    term *is_written = term_equal(store, parts[1], argument);
    return term_ite(store, is_written, parts[2], apply_function(rewriter, parts[0], argument));
}

static term *equal_everywhere(rewriter *rewriter, term *left, term *right)
{
    store *store = rewriter->store;
    term *argument = term_variable(store, "x", left->sort->index);
    term *left_result = apply_function(rewriter, left, argument);
    term *equation = term_equal(store, left_result, apply_function(rewriter, right, argument));
    return term_forall(store, &argument, 1, term_rewrite(rewriter, equation));
}

static term *specialise_root(rewriter *rewriter, term *root)
{
    specialiser *pass = rewriter->data;
    context *context = pass->context;
    term *const *parts = root->args;
    if (term_applies(root, OPERATOR_ARRAY_SELECT) && holds_closure(pass, parts[0]))
        return reduce_application(rewriter, parts[0], parts[1]);
    if (root->kind == TERM_EQUAL &&
        (holds_closure(pass, parts[0]) || holds_closure(pass, parts[1])))
        return equal_everywhere(rewriter, parts[0], parts[1]);
    if (root->kind == TERM_APPLY && root->symbol->recursive &&
        context_recall(context, RECORD_HIGHER_ORDER, root->symbol->id))
        return call_copy(context, root);
    if (closure_at(context, root) ||
        (term_applies(root, OPERATOR_ARRAY_STORE) && holds_closure(pass, parts[0])) ||
        (root->kind == TERM_ITE &&
         (holds_closure(pass, parts[1]) || holds_closure(pass, parts[2]))))
        map_add(rewriter->arena, &pass->holders, root->id);
    return root;
}

static term *specialise_term(context *context, term *root)
{
    specialiser pass = {.context = context};
    rewriter rewriter = {
        context->store, context->scratch, TERM_HAS_ARRAY, specialise_root, &pass, {0}};
    return term_rewrite(&rewriter, root);
}

void specialise_definitions(context *context)
{
    for (uint32_t i = 0; context->has_function_values && i < context->recursive.size; i++) {
        definition *given = &context->recursive.at[i]->definition;
        given->body = specialise_term(context, given->body);
    }
}

term *specialise(context *context, term *root)
{
    if (!context->has_function_values)
        return root;
    term *result = specialise_term(context, root);
    specialise_definitions(context);
    return result;
}

term *closure_axiom(context *context, symbol *symbol)
{
    const definition *meaning = closure_definition(context, symbol);
    if (!meaning)
        return NULL;
    store *store = context->store;
    uint32_t count = symbol->arity + 1;
    term **variables = variables_like(store, context->scratch, meaning->parameters, count);
    term *closure = term_apply(store, symbol, variables);
    term *result = specialise(context, body_at(context, closure, variables[count - 1]));
    term *read = term_array_select(store, closure, variables[count - 1]);
    term *axiom =
        axiom_with_trigger(store, variables, count, term_equal(store, read, result), &read, 1);
    axiom_add(context, symbol, axiom);
    return axiom;
}
