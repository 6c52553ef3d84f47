/* UTF-8, the encoding of all text behind the reader. */
#ifndef COPSE_SMTLIB_READ_UNICODE_H
#define COPSE_SMTLIB_READ_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_LONGEST = 4 };

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

/* The length of the sequence that this byte starts, or 0 if it starts none. */
unsigned utf8_length(char first);

/* The length of the valid sequence at `bytes`, or 0 if there is none. */
unsigned utf8_read(const char *bytes, size_t available, uint32_t *code_point);

/* Returns the end of what it wrote. */
char *utf8_write(char *out, uint32_t code_point);

#endif
