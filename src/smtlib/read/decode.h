/* Turns bytes, as editors save them, into UTF-8 whose lines end in a line feed.
 *
 * The first bytes tell UTF-16 and UTF-32 from UTF-8, with or without a byte-order mark. A byte that
 * is no part of a UTF-8 sequence is read as Windows-1252, which extends Latin-1. Input may be cut
 * anywhere, and a closing parenthesis is never held back. All zero is the start of a stream.
 */
#ifndef COPSE_SMTLIB_READ_DECODE_H
#define COPSE_SMTLIB_READ_DECODE_H

#include "smtlib/read/unicode.h"

typedef struct {
    uint8_t unit; /* bytes in a code unit; 0 until the first bytes have been seen */
    bool big_endian;
    bool started;      /* a character has been decoded */
    bool after_return; /* so a line feed is dropped */
    uint8_t held_count;
    char held[UTF8_LONGEST]; /* the start of a character, or of the stream */
    const char *format;      /* such as "gzip", if the stream is no text; nothing is decoded then */
} decoder;

/* Enough output for so many bytes of input. */
static inline size_t decoder_room(size_t length)
{
    return 3 * (length + UTF8_LONGEST);
}

/* Returns the end of what it wrote. `last` says that no more bytes follow these. */
char *decode(decoder *decoder, const char *bytes, size_t length, bool last, char *out);

#endif
