#include "smtlib/elaborate/definitions.h"

#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/polymorphism.h"
#include "smtlib/elaborate/unsupported.h"
#include "util/components.h"

/* A function has a symbol or, if it has sort parameters, a stencil. */
typedef struct {
    signature signature;
    symbol *symbol;
    stencil *stencil;
} function;

static node *keep_if_polymorphic(context *context, node *command)
{
    for (uint32_t i = 0; i < signature_count(command); i++) {
        signature written = signature_at(command, i);
        if (signature_is_polymorphic(context, &written))
            return stencil_keep_command(context, command);
    }
    return command;
}

static function introduce(context *context, signature signature)
{
    function made = {.signature = signature};
    if (signature_is_polymorphic(context, &signature))
        made.stencil = polymorphic_function(context, &signature);
    else
        made.symbol = signature_symbol(context, &signature);
    return made;
}

static void bind(context *context, const function *made)
{
    if (made->stencil)
        bind_generic(context, made->signature.name, &made->stencil->generic);
    else
        bind_symbol(context, made->signature.name, made->symbol);
}

static void define(context *context, const function *made)
{
    if (made->stencil)
        check_polymorphic_function(context, made->stencil);
    else
        signature_define(context, &made->signature, made->symbol);
    if (!made->signature.recursive ||
        (made->symbol && !context_recall(context, RECORD_HIGHER_ORDER, made->symbol->id)))
        return;
    withheld_definition withheld = {.stencil = made->stencil, .symbol = made->symbol};
    context_record(context, RECORD_WITHHELD, 0,
                   arena_copy(&context->store->objects, &withheld, sizeof withheld));
}

static void declare_plain_function(context *context, void *command)
{
    function made = introduce(context, signature_at(keep_if_polymorphic(context, command), 0));
    define(context, &made);
    bind(context, &made);
}

static void add_mentions(context *context, const names *group, const node *written,
                         index_vector *targets)
{
    budget_descend(context->store->budget);
    const binding *named = written->kind == NODE_SYMBOL
                               ? names_find(group, SPACE_FUNCTION, written->text, written->count)
                               : NULL;
    for (; named; named = named->older)
        VECTOR_PUSH(context->scratch, *targets, named->position);
    for (uint32_t i = 0; written->kind > NODE_MADE && i < written->count; i++)
        add_mentions(context, group, &written->at[i], targets);
}

/* An edge leads from each function to those of the command whose names its body has. */
static digraph mention_graph(context *context, node *command, uint32_t count)
{
    names group = {.table_arena = context->scratch, .binding_arena = context->scratch};
    for (uint32_t i = 0; i < count; i++) {
        const node *name = signature_at(command, i).name;
        names_bind(&group, SPACE_FUNCTION, name->text, name->count, BINDING_SYMBOL);
    }
    uint32_t *starts = ARENA_ARRAY(context->scratch, uint32_t, count + 1);
    index_vector targets = {0};
    for (uint32_t i = 0; i < count; i++) {
        add_mentions(context, &group, signature_at(command, i).body, &targets);
        starts[i + 1] = targets.size;
    }
    return (digraph){count, starts, targets.at};
}

static void define_group(context *context, void *command)
{
    command = keep_if_polymorphic(context, command);
    uint32_t count = signature_count(command);
    components calls = components_find(context->scratch, mention_graph(context, command, count));
    function *made = ARENA_ARRAY(context->scratch, function, count);
    for (uint32_t i = 0; i < count; i++) {
        signature written = signature_at(command, i);
        written.recursive = calls.cyclic[calls.of[i]];
        made[i] = introduce(context, written);
        bind(context, &made[i]);
    }
    /* Callees come first. In a cycle the stencils do, as the others make instances of them. */
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && calls.of[calls.order[end]] == calls.of[calls.order[first]])
            end++;
        for (uint32_t i = first; i < end; i++)
            if (made[calls.order[i]].stencil)
                define(context, &made[calls.order[i]]);
        for (uint32_t i = first; i < end; i++)
            if (!made[calls.order[i]].stencil)
                define(context, &made[calls.order[i]]);
    }
}

/* Declares the functions of a command whose bodies need a theory that copse lacks. */
static void declare_unusable(context *context, node *command, const char *cause)
{
    command = keep_if_polymorphic(context, command);
    for (uint32_t i = 0; i < signature_count(command); i++) {
        signature written = signature_at(command, i);
        function made = introduce(context, written);
        if (made.stencil)
            made.stencil->unusable = cause;
        if (made.symbol) {
            made.symbol->internal = true;
            context_record(context, RECORD_UNUSABLE, made.symbol->id, (void *)cause);
        }
        bind(context, &made);
    }
}

void declare_function(context *context, node *command)
{
    signature written = signature_at(command, 0);
    if (!written.body && !signature_is_polymorphic(context, &written)) {
        bind_symbol(context, written.name, signature_symbol(context, &written));
        return;
    }
    const char *cause = unsupported_attempt(context, declare_plain_function, command);
    if (cause)
        declare_unusable(context, command, cause);
}

void define_recursive_functions(context *context, node *command)
{
    uint32_t count = signature_count(command);
    if (command->command == COMMAND_DEFINE_FUNS_REC && command->at[1].count != count)
        reject(context, &command->at[1], "each function needs one body: there are %u and %u", count,
               command->at[1].count);
    const char *cause = unsupported_attempt(context, define_group, command);
    if (!cause)
        return;
    declare_unusable(context, command, cause);
    components calls = components_find(context->scratch, mention_graph(context, command, count));
    if (memchr(calls.cyclic, true, calls.count))
        context_doubt(context, "incomplete: a recursive definition needs a theory that is not "
                               "supported, and may have no solution");
}
