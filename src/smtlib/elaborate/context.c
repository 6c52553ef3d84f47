#include "smtlib/elaborate/context.h"

names context_hide_locals(context *context)
{
    names hidden = context->locals;
    context->locals = (names){.table_arena = context->scratch, .binding_arena = context->scratch};
    return hidden;
}

void context_begin(context *context, const char *source, place start)
{
    context->source = source;
    context_hide_locals(context);
    context->cursor = (place_cursor){start, start, 0};
    context->horizon = UINT32_MAX;
    context->quantifier = NULL;
    context->recursive = (symbol_vector){0};
    context->stencil = NULL;
    context->blamed = NULL;
    context->names_element = false;
    context->numeric_parameter = NULL;
    context->is_in_rule = context->is_transient = context->met_unsupported = false;
    context->abstract_values = (term_vector){0};
}

context_mark context_save(const context *context)
{
    return (context_mark){context->globals.count, context->recursive.size,
                          store_save(context->store)};
}

void context_restore(context *context, context_mark mark)
{
    names_truncate(&context->globals, mark.names);
    context->recursive.size = mark.recursive;
    store_restore(context->store, mark.store);
}

typedef struct {
    context *context;
    context before;
    context_mark mark;
    void (*work)(context *, void *);
    void *data;
} attempt;

static void run_attempt(void *data)
{
    const attempt *running = data;
    running->work(running->context, running->data);
}

/* The tables and vectors may have moved, so they are cut back and not put back. */
static void undo_attempt(void *data)
{
    const attempt *failed = data;
    context *now = failed->context;
    context_restore(now, failed->mark);
    context restored = failed->before;
    restored.globals = now->globals;
    restored.recursive = now->recursive;
    restored.abstract_values = now->abstract_values;
    restored.abstract_values.size = failed->before.abstract_values.size;
    restored.met_unsupported = now->met_unsupported;
    restored.numeric_parameter = now->numeric_parameter;
    *now = restored;
    context_hide_locals(now);
}

bool context_attempt(context *context, void (*work)(struct context *, void *), void *data)
{
    budget *budget = context->store->budget;
    names outer = context_hide_locals(context);
    attempt only = {context, *context, context_save(context), work, data};
    stop_reason reason = budget_run(budget, run_attempt, undo_attempt, &only);
    if (reason != STOP_NONE && reason != STOP_REJECTED)
        budget_stop(budget, reason);
    context->locals = outer;
    return reason == STOP_NONE;
}

binding *context_find_global(const context *context, name_space space, const node *name)
{
    binding *found = names_find(&context->globals, space, name->text, name->count);
    while (found && found->position >= context->horizon)
        found = found->older;
    return found;
}

binding *context_find(const context *context, name_space space, const node *name)
{
    binding *local = names_find(&context->locals, space, name->text, name->count);
    return local ? local : context_find_global(context, space, name);
}

binding *context_bind_local(context *context, name_space space, const node *name, binding_kind kind,
                            uint32_t siblings)
{
    binding *fresh = names_bind(&context->locals, space, name->text, name->count, kind);
    if (fresh->older && fresh->older->position >= siblings)
        reject(context, name, "%s is bound twice in the same list", show_node(context, name));
    return fresh;
}

static binding *find_record(const context *context, record_kind kind, uint64_t key)
{
    uint64_t name[] = {kind, key};
    return names_find(&context->globals, SPACE_RECORD, (const char *)name, sizeof name);
}

void context_record(context *context, record_kind kind, uint64_t key, void *record)
{
    uint64_t name[] = {kind, key};
    const char *kept = arena_copy(&context->store->objects, name, sizeof name);
    names_bind(&context->globals, SPACE_RECORD, kept, sizeof name, BINDING_RECORD)->record = record;
}

void *context_recall(const context *context, record_kind kind, uint64_t key)
{
    const binding *found = find_record(context, kind, key);
    return found ? found->record : NULL;
}

const binding *context_records(const context *context, record_kind kind)
{
    return find_record(context, kind, 0);
}

void context_doubt(context *context, const char *reason)
{
    context_record(context, RECORD_DOUBT, 0, (void *)reason);
}

place context_place(context *context, const node *node)
{
    place_cursor *cursor = &context->cursor;
    if (node->start < cursor->offset)
        *cursor = (place_cursor){cursor->start, cursor->start, 0};
    uint32_t distance = node->start - cursor->offset;
    budget_tick(context->store->budget, distance / 16);
    cursor->reached = place_after(cursor->reached, context->source + cursor->offset, distance);
    cursor->offset = node->start;
    return cursor->reached;
}

const char *context_keep_name(context *context, const node *name)
{
    return arena_string(&context->store->objects, name->text, name->count);
}

uint32_t context_number(context *context, const node *numeral, uint32_t least, uint32_t most,
                        const char *what)
{
    uint64_t number = 0;
    if (numeral->kind != NODE_NUMERAL || !syntax_number(numeral->text, numeral->count, &number) ||
        number < least || number > most)
        reject(context, numeral, "%s must be a numeral from %u to %u, not %s", what, least, most,
               show_node(context, numeral));
    return (uint32_t)number;
}
