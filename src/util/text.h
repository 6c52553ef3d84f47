/* A growing string in an arena. It may hold any bytes; a zero byte always follows them. */
#ifndef COPSE_UTIL_TEXT_H
#define COPSE_UTIL_TEXT_H

#include "util/arena.h"

/* Set `arena` and leave the rest zero for the empty text. */
typedef struct {
    arena *arena;
    char *bytes; /* NULL until something is added */
    size_t length, capacity;
} text;

void text_add(text *text, const char *string);
void text_add_bytes(text *text, const char *bytes, size_t length);
void text_add_char(text *text, char byte);
void text_format(text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Room at the end for `length` bytes and a zero. The caller fills it and adds to text->length. */
char *text_reserve(text *text, size_t length);
/* Keeps the first `length` bytes. */
void text_truncate(text *text, size_t length);

static inline const char *text_string(const text *text)
{
    return text->bytes ? text->bytes : "";
}

#endif
