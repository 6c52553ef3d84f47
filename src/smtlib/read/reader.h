/* Splits a stream of bytes into whole commands, and knows the line and column of each byte.
 *
 * It follows only parentheses, strings, quoted symbols and comments, so a command is ready as soon
 * as it closes, and a fault in one command does not spill into the next. Text between commands is
 * handed on a line at a time, for the parser to refuse. Only the current command is kept.
 */
#ifndef COPSE_SMTLIB_READ_READER_H
#define COPSE_SMTLIB_READ_READER_H

#include "smtlib/read/decode.h"
#include "smtlib/read/diagnostic.h"
#include "util/text.h"

enum { READER_DEEPEST = 2500000, READER_LONGEST = 256 << 20 };

typedef enum { WITHIN_CODE, WITHIN_COMMENT, WITHIN_STRING, WITHIN_BARS, WITHIN_STRAY } within;

typedef struct {
    arena memory;
    decoder decoder;
    text pending;   /* decoded, and not yet dropped */
    size_t placed;  /* how far lines and columns have been counted, in `pending` */
    place origin;   /* of the byte there */
    size_t start;   /* of the current command, in `pending` */
    size_t scanned; /* how far `depth` and `within` are up to date */
    size_t quote;   /* where the open string or quoted symbol starts, counted from `start` */
    uint64_t depth;
    within within;
    bool skipping; /* the current command passed a limit, and is dropped as it comes */
    bool ended;
} reader;

typedef enum { READ_NOTHING, READ_COMMAND, READ_FAULT } reading;

void reader_init(reader *reader, budget *budget);
void reader_free(reader *reader);

/* Runs under the budget. `last` marks the end of the stream. */
void reader_add(reader *reader, const char *bytes, size_t length, bool last);

/* A command's text stays until the next call of this or of reader_add. */
reading reader_next(reader *reader, const char **command, uint32_t *length, diagnostic *fault);

/* The place of an offset into what reader_next found last. */
place reader_place(reader *reader, uint32_t offset);

static inline bool reader_is_between_commands(const reader *reader)
{
    return reader->depth == 0;
}

#endif
