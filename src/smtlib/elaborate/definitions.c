#include "smtlib/elaborate/definitions.h"

#include "smtlib/elaborate/overloads.h"
#include "smtlib/elaborate/polymorphism.h"
#include "smtlib/elaborate/signature.h"

/* A function has a symbol or, if it has sort parameters, a generic. */
typedef struct {
    signature signature;
    symbol *symbol;
    generic *generic;
} function;

static function introduce(context *context, node *command, uint32_t index)
{
    function made = {.signature = signature_at(command, index)};
    made.generic = polymorphic_function(context, command, index, &made.signature);
    if (!made.generic)
        made.symbol = signature_symbol(context, &made.signature);
    return made;
}

static void bind(context *context, const function *made)
{
    if (made->generic)
        bind_generic(context, made->signature.name, made->generic);
    else
        bind_symbol(context, made->signature.name, made->symbol);
}

static void define(context *context, const function *made)
{
    if (made->generic)
        check_polymorphic_function(context, made->signature.name, made->generic);
    else
        signature_define(context, &made->signature, made->symbol);
}

void declare_function(context *context, node *command)
{
    function made = introduce(context, command, 0);
    define(context, &made);
    bind(context, &made);
}

void define_recursive_functions(context *context, node *command)
{
    uint32_t count = signature_count(command);
    if (command->command == COMMAND_DEFINE_FUNS_REC && command->at[1].count != count)
        reject(context, &command->at[1], "each function needs one body: there are %u and %u", count,
               command->at[1].count);
    function *made = ARENA_ARRAY(context->scratch, function, count);
    for (uint32_t i = 0; i < count; i++) {
        made[i] = introduce(context, command, i);
        bind(context, &made[i]);
    }
    for (uint32_t i = 0; i < count; i++)
        define(context, &made[i]);
}
