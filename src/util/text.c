#include "util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

char *text_reserve(text *text, size_t length)
{
    size_t needed = text->length + length + 1;
    if (needed > text->capacity) {
        size_t capacity = text->capacity ? 2 * text->capacity : FIRST_CAPACITY;
        if (capacity < needed)
            capacity = needed;
        text->bytes = arena_resize(text->arena, text->bytes, text->capacity, capacity);
        text->capacity = capacity;
        text->bytes[text->length] = '\0';
    }
    return text->bytes + text->length;
}

void text_add_bytes(text *text, const char *bytes, size_t length)
{
    if (length == 0)
        return;
    char *end = text_reserve(text, length);
    memcpy(end, bytes, length);
    end[length] = '\0';
    text->length += length;
}

void text_add(text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(text *text, char byte)
{
    text_add_bytes(text, &byte, 1);
}

void text_format(text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    char *end = text_reserve(text, (size_t)length);
    va_start(arguments, format);
    text->length += (size_t)vsnprintf(end, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void text_truncate(text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}
