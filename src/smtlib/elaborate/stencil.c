#include "smtlib/elaborate/stencil.h"

#include "smtlib/elaborate/prelude.h"
#include "smtlib/elaborate/stand_ins.h"

static void declare_prelude_for(context *context, const node *written)
{
    budget_descend(context->store->budget);
    if (written->kind == NODE_SYMBOL && !context_find(context, SPACE_FUNCTION, written))
        prelude_declare_function(context, written);
    if (written->kind == NODE_APPLY && written->count == 2 && written->at->kind == NODE_SYMBOL &&
        !context_find(context, SPACE_SORT, written->at))
        prelude_declare_sort(context, written->at);
    for (uint32_t i = 0; written->kind > NODE_MADE && i < written->count; i++)
        declare_prelude_for(context, &written->at[i]);
}

node *stencil_keep_command(context *context, const node *command)
{
    arena *objects = &context->store->objects;
    declare_prelude_for(context, command);
    const char *source = arena_string(objects, context->source, command->end);
    node kept = syntax_copy(objects, command, source);
    context->source = source;
    return arena_copy(objects, &kept, sizeof kept);
}

stencil *stencil_new(context *context, const node *parameters, uint32_t count, signature signature)
{
    arena *objects = &context->store->objects;
    stencil *made = ARENA_NEW(objects, stencil);
    made->signature = signature;
    made->parameters = (node){.kind = NODE_LIST, .count = count};
    made->parameters.at = arena_copy(objects, parameters, count * sizeof(node));
    made->is_numeric = ARENA_ARRAY(objects, bool, count);
    made->source = context->source;
    made->start = context->cursor.start;
    made->real_numerals = context->real_numerals;
    made->horizon = UINT32_MAX;
    return made;
}

void stencil_enter(context *context, stencil_use *use, const node *where, const stencil *stencil,
                   sort *const *arguments)
{
    *use = (stencil_use){.stencil = stencil, .outer = *context};
    context_hide_locals(context);
    context->source = stencil->source;
    context->cursor = (place_cursor){stencil->start, stencil->start, 0};
    context->real_numerals = stencil->real_numerals;
    context->horizon = stencil->horizon;
    context->quantifier = NULL;
    context->stencil = use;
    context->blamed = context->blamed ? context->blamed : where;
    context->is_in_rule = false;
    for (uint32_t i = 0; i < stencil->parameters.count; i++)
        context_bind_local(context, SPACE_SORT, &stencil->parameters.at[i], BINDING_SORT, 0)->sort =
            arguments[i];
}

void stencil_leave(context *context, const stencil_use *use)
{
    const struct context *outer = &use->outer;
    context->locals = outer->locals;
    context->source = outer->source;
    context->cursor = outer->cursor;
    context->real_numerals = outer->real_numerals;
    context->horizon = outer->horizon;
    context->quantifier = outer->quantifier;
    context->stencil = outer->stencil;
    context->blamed = outer->blamed;
    context->is_in_rule = outer->is_in_rule;
}

sort **stencil_any_sorts(context *context, const stencil *stencil)
{
    sort **sorts = ARENA_ARRAY(context->scratch, sort *, stencil->parameters.count);
    for (uint32_t i = 0; i < stencil->parameters.count; i++)
        sorts[i] = stencil->is_numeric[i]
                       ? sort_builtin(context->store, SORT_INT, 0)
                       : stand_in_for_parameter(context, &stencil->parameters.at[i]);
    return sorts;
}

bool stencil_learn_numeric(context *context, stencil *stencil)
{
    const char *name = context->numeric_parameter;
    context->numeric_parameter = NULL;
    for (uint32_t i = 0; name && i < stencil->parameters.count; i++)
        if (node_is(&stencil->parameters.at[i], name) && !stencil->is_numeric[i])
            return stencil->is_numeric[i] = true;
    return false;
}

typedef struct {
    stencil *stencil;
    void (*elaborate)(context *, const stencil *);
} trial;

static void run_trial(context *context, void *data)
{
    stencil *stencil = ((trial *)data)->stencil;
    bool had_stand_ins = context->has_stand_ins;
    context_mark before = context_save(context);
    stencil_use use;
    stencil_enter(context, &use, NULL, stencil, stencil_any_sorts(context, stencil));
    use.is_trial = true;
    ((trial *)data)->elaborate(context, stencil);
    stencil_leave(context, &use);
    context_restore(context, before);
    context->has_stand_ins = had_stand_ins;
    VECTOR_EACH (choice, use.choices)
        map_put(&context->store->objects, &stencil->choices, choice->offset,
                (void *)choice->chosen);
}

void stencil_try(context *context, stencil *stencil,
                 void (*elaborate)(struct context *context, const struct stencil *stencil))
{
    stencil->horizon = context->globals.count;
    while (!context_attempt(context, run_trial, &(trial){stencil, elaborate}))
        if (!stencil->signature.sort_parameters || !stencil_learn_numeric(context, stencil))
            budget_stop(context->store->budget, STOP_REJECTED);
}

bool stencil_is_on_trial(const context *context)
{
    const stencil_use *use = context->stencil;
    while (use && !use->is_trial)
        use = use->outer.stencil;
    return use != NULL;
}

bool stencil_has_choice(const context *context, const node *name, const binding **chosen)
{
    const stencil_use *use = context->stencil;
    if (!use || !map_has(&use->stencil->choices, name->start))
        return false;
    *chosen = map_get(&use->stencil->choices, name->start);
    return true;
}

void stencil_note_choice(context *context, const node *name, const binding *chosen)
{
    if (context->stencil && context->stencil->is_trial)
        VECTOR_PUSH(context->scratch, context->stencil->choices,
                    (overload_choice){name->start, chosen});
}
