#include "smtlib/read/syntax.h"

#define COMMAND_ROW(kind, name, token, form) {name, sizeof(name) - 1, form},
static const struct {
    char name[23];
    uint8_t length;
    char form[64];
} commands[] = {COMMANDS(COMMAND_ROW)};

command_kind command_named(const char *name, size_t length)
{
    command_kind command = 0;
    while (command < COMMAND_UNKNOWN && (commands[command].length != length ||
                                         memcmp(commands[command].name, name, length) != 0))
        command++;
    return command;
}

const char *command_name(command_kind command)
{
    return commands[command].name;
}

const char *command_form(command_kind command)
{
    return commands[command].form;
}

static const char *past(const char *from, const char *end, char byte)
{
    const char *found = memchr(from, byte, (size_t)(end - from));
    return found ? found + 1 : end;
}

void syntax_write(text *out, const char *source, const node *node)
{
    const char *end = source + node->end;
    bool spaced = false;
    char previous = '(';
    for (const char *at = source + node->start; at < end;) {
        if (*at == ';' || (unsigned char)*at <= ' ') {
            at = *at == ';' ? past(at, end, '\n') : at + 1;
            spaced = true;
            continue;
        }
        if (spaced && previous != '(' && *at != ')')
            text_add_char(out, ' ');
        const char *next = *at == '"' || *at == '|' ? past(at + 1, end, *at) : at + 1;
        text_add_bytes(out, at, (size_t)(next - at));
        previous = *at;
        spaced = false;
        at = next;
    }
}

node syntax_copy(arena *arena, const node *tree, const char *source)
{
    budget_descend(arena->budget);
    node made = *tree;
    if (tree->kind < NODE_MADE)
        made.text =
            source + tree->start + (tree->kind == NODE_SYMBOL && source[tree->start] == '|');
    if (tree->kind <= NODE_MADE)
        return made;
    made.at = arena_allocate(arena, tree->count * sizeof(node));
    for (uint32_t i = 0; i < tree->count; i++)
        made.at[i] = syntax_copy(arena, &tree->at[i], source);
    return made;
}

bool syntax_number(const char *digits, size_t length, uint64_t *number)
{
    *number = 0;
    for (size_t i = 0; i < length; i++) {
        if (digits[i] < '0' || digits[i] > '9')
            return false;
        uint64_t digit = (uint64_t)(digits[i] - '0');
        *number = *number > (UINT64_MAX - digit) / 10 ? UINT64_MAX : *number * 10 + digit;
    }
    return length > 0;
}

char *syntax_string(arena *arena, const node *string, size_t *length)
{
    char *characters = arena_allocate(arena, string->count);
    *length = 0;
    for (uint32_t i = 1; i + 1 < string->count; i += string->text[i] == '"' ? 2 : 1)
        characters[(*length)++] = string->text[i];
    characters[*length] = '\0';
    return characters;
}
