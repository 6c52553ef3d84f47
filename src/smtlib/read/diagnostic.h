/* Why a command failed. Recording it allocates nothing, so running out of memory is told too. */
#ifndef COPSE_SMTLIB_READ_DIAGNOSTIC_H
#define COPSE_SMTLIB_READ_DIAGNOSTIC_H

#include "util/arena.h"

#include <stdarg.h>

typedef struct {
    uint64_t line, column; /* from 1; columns count characters */
} place;

/* Where the bytes end, if they start at `from`. */
place place_after(place from, const char *bytes, size_t length);

enum { DIAGNOSTIC_CAPACITY = 640 };

typedef struct {
    uint32_t offset; /* of the fault, in the command's text */
    char cause[DIAGNOSTIC_CAPACITY];
} diagnostic;

void diagnostic_set(diagnostic *diagnostic, uint32_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void diagnostic_set_list(diagnostic *diagnostic, uint32_t offset, const char *format,
                         va_list arguments) __attribute__((format(printf, 3, 0)));

/* A copy of the user's text that is short enough for a message. */
const char *diagnostic_excerpt(arena *arena, const char *bytes, size_t length);

/* Writes (error "message") and a newline, and returns the length. The reply is one line whose
 * parentheses balance, since some clients do not lex strings. `out` has room for six bytes for
 * each byte of the message, and DIAGNOSTIC_FRAME more. */
size_t diagnostic_reply(char *out, const char *message);
enum { DIAGNOSTIC_FRAME = 16 };

#endif
