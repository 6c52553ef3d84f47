#include "smtlib/elaborate/polymorphism.h"

#include "smtlib/elaborate/sorts.h"
#include "smtlib/elaborate/terms.h"

enum { DEEPEST_EXPANSION = 64, MOST_INSTANCES = 256 };

struct stencil {
    generic generic; /* of a function; first, so that it leads here */
    const char *source;
    uint32_t length;
    uint32_t index;  /* of the function in its command */
    node parameters; /* a list of symbols */
};

typedef VECTOR(node) node_vector;

/* Adds the declared sort parameters that occur in a sort. */
static void gather_parameters(context *context, const node *written, node_vector *found)
{
    budget_descend(context->store->budget);
    for (uint32_t i = 0; written->kind > NODE_MADE && i < written->count; i++)
        gather_parameters(context, &written->at[i], found);
    const binding *bound =
        written->kind == NODE_SYMBOL ? context_find(context, SPACE_SORT, written) : NULL;
    if (!bound || bound->kind != BINDING_PARAMETER)
        return;
    VECTOR_EACH (known, *found)
        if (node_is(known, bound->name))
            return;
    VECTOR_PUSH(context->scratch, *found, *written);
}

static stencil *new_stencil(context *context, const node *command, const node *parameters,
                            uint32_t count)
{
    arena *objects = &context->store->objects;
    stencil *made = ARENA_NEW(objects, stencil);
    made->length = command->end;
    made->source = arena_string(objects, context->source, made->length);
    made->parameters = (node){.kind = NODE_LIST, .count = count};
    made->parameters.at = arena_copy(objects, parameters, count * sizeof(node));
    for (uint32_t i = 0; i < count; i++)
        made->parameters.at[i].text = context_keep_name(context, &parameters[i]);
    return made;
}

/* What the command at hand had set in the context. */
typedef struct {
    const char *source;
    names locals;
    pattern_vector *patterns;
} suspended;

static node *enter(context *context, const node *where, const stencil *stencil,
                   sort *const *arguments, suspended *outer)
{
    if (++context->expansions > DEEPEST_EXPANSION)
        reject(context, where, "%s needs ever larger sorts: its recursion is not regular",
               show_node(context, where));
    *outer = (suspended){context->source, context_hide_locals(context), context->patterns};
    context->source = stencil->source;
    context->patterns = NULL;
    for (uint32_t i = 0; i < stencil->parameters.count; i++)
        context_bind_local(context, SPACE_SORT, &stencil->parameters.at[i], BINDING_SORT, 0)->sort =
            arguments[i];
    return syntax_parse(context->scratch, GOAL_COMMAND, stencil->source, stencil->length,
                        context->fault);
}

static void leave(context *context, const suspended *outer)
{
    context->source = outer->source;
    context->locals = outer->locals;
    context->patterns = outer->patterns;
    context->expansions--;
}

static sort **opaque_sorts(context *context, const stencil *stencil)
{
    sort **sorts = ARENA_ARRAY(context->scratch, sort *, stencil->parameters.count);
    for (uint32_t i = 0; i < stencil->parameters.count; i++)
        sorts[i] = sort_uninterpreted(context->store, stencil->parameters.at[i].text);
    return sorts;
}

static symbol *instantiate_function(context *context, const node *where, const generic *generic,
                                    sort *const *arguments)
{
    binding *known =
        instance_binding(context, generic, arguments, generic->parameter_count, BINDING_SYMBOL);
    if (known->symbol)
        return known->symbol;
    const stencil *stencil = (const struct stencil *)generic;
    suspended outer;
    signature signature =
        signature_at(enter(context, where, stencil, arguments, &outer), stencil->index);
    known->symbol = signature_symbol(context, &signature);
    symbol_qualify(known->symbol);
    signature_define(context, &signature, known->symbol);
    leave(context, &outer);
    return known->symbol;
}

static void read_rank(context *context, const signature *signature, stencil *made)
{
    arena *objects = &context->store->objects;
    generic *rank = &made->generic;
    rank->parameter_count = made->parameters.count;
    rank->arity = signature->domain->count;
    rank->instantiate = instantiate_function;
    rank->domain = ARENA_ARRAY(objects, scheme, rank->arity);
    bind_sort_parameters(context, &made->parameters);
    for (uint32_t i = 0; i < rank->arity; i++)
        rank->domain[i] = elaborate_scheme(context, objects, signature_domain(signature, i));
    rank->range = elaborate_scheme(context, objects, signature->range);
    names_truncate(&context->locals, 0);
}

generic *polymorphic_function(context *context, const node *command, uint32_t index,
                              const signature *signature)
{
    node_vector found = {0};
    if (signature->sort_parameters) {
        found.at = signature->sort_parameters->at;
        found.size = signature->sort_parameters->count;
    } else if (context->has_sort_parameters) {
        for (uint32_t i = 0; i < signature->domain->count; i++)
            gather_parameters(context, signature_domain(signature, i), &found);
        gather_parameters(context, signature->range, &found);
    }
    if (found.size == 0)
        return NULL;
    stencil *made = new_stencil(context, command, found.at, found.size);
    made->index = index;
    read_rank(context, signature, made);
    return &made->generic;
}

void check_polymorphic_function(context *context, const node *name, const generic *function)
{
    context_mark before = context_save(context);
    instantiate_function(context, name, function, opaque_sorts(context, (const stencil *)function));
    context_restore(context, before);
}

static term *assertion_at(context *context, const node *where, const stencil *assertion,
                          sort *const *arguments)
{
    suspended outer;
    node *written = enter(context, where, assertion, arguments, &outer)->at;
    if (written->kind == NODE_PAR)
        written = &written->at[1];
    while (written->kind == NODE_ANNOTATED) /* a name cannot stand for every instance */
        written = written->at;
    term *formula = elaborate_term(context, written, context->store->boolean, "an assertion");
    leave(context, &outer);
    return formula;
}

/* Only binders and `as` hold sorts, so a term's other symbols are passed over. */
static void gather_from_term(context *context, const node *written, node_vector *found)
{
    budget_descend(context->store->budget);
    if (written->kind == NODE_AS)
        gather_parameters(context, &written->at[1], found);
    bool binds = written->kind >= NODE_LETREC && written->kind <= NODE_EXISTS;
    for (uint32_t i = 0; binds && i < written->at[0].count; i++)
        gather_parameters(context, &written->at[0].at[i].at[1], found);
    for (uint32_t i = 0; written->kind > NODE_MADE && i < written->count; i++)
        gather_from_term(context, &written->at[i], found);
}

stencil *polymorphic_assertion(context *context, node *command)
{
    node *written = command->at;
    node_vector found = {0};
    if (written->kind == NODE_PAR) {
        if (written->at[0].count == 0)
            reject(context, written, "par needs at least one sort parameter");
        found.at = written->at[0].at;
        found.size = written->at[0].count;
    } else if (context->has_sort_parameters) {
        gather_from_term(context, written, &found);
    }
    if (found.size == 0)
        return NULL;
    stencil *made = new_stencil(context, command, found.at, found.size);
    context_mark before = context_save(context);
    assertion_at(context, command, made, opaque_sorts(context, made));
    context_restore(context, before);
    return made;
}

void instantiate_assertion(context *context, const node *where, const stencil *assertion,
                           uint32_t sort_count, term_vector *instances)
{
    uint32_t count = assertion->parameters.count;
    sort **arguments = ARENA_ARRAY(context->scratch, sort *, count);
    for (uint32_t choice = 0; choice < MOST_INSTANCES; choice++) {
        uint32_t rest = choice;
        for (uint32_t i = 0; i < count; i++, rest /= sort_count)
            arguments[i] = context->store->sorts.at[rest % sort_count];
        if (rest > 0)
            return;
        VECTOR_PUSH(context->scratch, *instances,
                    assertion_at(context, where, assertion, arguments));
    }
}
