#include "smtlib/read/diagnostic.h"

#include "smtlib/read/unicode.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_EXCERPT = 100 };

place place_after(place from, const char *bytes, size_t length)
{
    const char *end = bytes + length;
    for (const char *newline; (newline = memchr(bytes, '\n', (size_t)(end - bytes)));) {
        from = (place){from.line + 1, 1};
        bytes = newline + 1;
    }
    for (; bytes < end; bytes++)
        from.column += !utf8_continues(*bytes);
    return from;
}

void diagnostic_set_list(diagnostic *diagnostic, uint32_t offset, const char *format,
                         va_list arguments)
{
    diagnostic->offset = offset;
    (void)vsnprintf(diagnostic->cause, sizeof diagnostic->cause, format, arguments);
}

void diagnostic_set(diagnostic *diagnostic, uint32_t offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostic_set_list(diagnostic, offset, format, arguments);
    va_end(arguments);
}

const char *diagnostic_excerpt(arena *arena, const char *bytes, size_t length)
{
    if (length <= LONGEST_EXCERPT)
        return arena_string(arena, bytes, length);
    int kept = LONGEST_EXCERPT;
    while (kept > 0 && utf8_continues(bytes[kept]))
        kept--;
    return arena_format(arena, "%.*s...", kept, bytes);
}

static bool is_closed(const char *opening)
{
    size_t depth = 0;
    for (const char *at = opening; *at; at++) {
        if (*at == '(')
            depth++;
        else if (*at == ')' && --depth == 0)
            return true;
    }
    return false;
}

size_t diagnostic_reply(char *out, const char *message)
{
    char *end = stpcpy(out, "(error \"");
    size_t depth = 0;
    for (const char *at = message; *at; at++) {
        bool unbalanced = (*at == '(' && !is_closed(at)) || (*at == ')' && depth == 0);
        if (unbalanced || (unsigned char)*at < ' ') {
            end += sprintf(end, "\\u{%x}", (unsigned)*at);
            continue;
        }
        if (*at == '(')
            depth++;
        else if (*at == ')')
            depth--;
        else if (*at == '"')
            *end++ = '"';
        *end++ = *at;
    }
    return (size_t)(stpcpy(end, "\")\n") - out);
}
