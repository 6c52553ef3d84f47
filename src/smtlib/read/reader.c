#include "smtlib/read/reader.h"

#include <inttypes.h>
#include <string.h>

#define LEAP (INT64_C(1) << 62) /* past any depth */

/* The buffer of a long command is given back if it is larger. Halving this to below the size of the
 * pieces that are read would allocate for each piece. */
enum { LARGEST_IDLE_BUFFER = 1 << 20 };

void reader_init(reader *reader, budget *budget)
{
    memset(reader, 0, sizeof *reader);
    arena_init(&reader->memory, budget);
    reader->pending.arena = &reader->memory;
    reader->origin = (place){1, 1};
}

void reader_free(reader *reader)
{
    arena_free(&reader->memory);
}

place reader_place(reader *reader, uint32_t offset)
{
    const char *bytes = text_string(&reader->pending);
    size_t rest = reader->pending.length - reader->start;
    reader->origin =
        place_after(reader->origin, bytes + reader->placed, reader->start - reader->placed);
    reader->placed = reader->start;
    return place_after(reader->origin, bytes + reader->start, offset < rest ? offset : rest);
}

static void drop_finished_text(reader *reader)
{
    text *pending = &reader->pending;
    if (reader->start == 0)
        return;
    reader_place(reader, 0);
    memmove(pending->bytes, pending->bytes + reader->start, pending->length - reader->start);
    text_truncate(pending, pending->length - reader->start);
    reader->scanned -= reader->start;
    reader->start = reader->placed = 0;
    if (pending->capacity > LARGEST_IDLE_BUFFER && pending->length < pending->capacity / 4) {
        text smaller = {.arena = pending->arena};
        text_add_bytes(&smaller, pending->bytes, pending->length);
        arena_discard(pending->arena, pending->bytes, pending->capacity);
        *pending = smaller;
    }
}

void reader_add(reader *reader, const char *bytes, size_t length, bool last)
{
    drop_finished_text(reader);
    char *room = text_reserve(&reader->pending, decoder_room(length));
    char *end = decode(&reader->decoder, bytes, length, last, room);
    *end = '\0';
    reader->pending.length += (size_t)(end - room);
    reader->ended = last;
}

/* Comments, strings and quoted symbols. A doubled quote reads as two strings, which is the same. */
static void scan_enclosed(reader *reader)
{
    static const char closers[] = {
        [WITHIN_COMMENT] = '\n', [WITHIN_STRING] = '"', [WITHIN_BARS] = '|'};
    const text *pending = &reader->pending;
    const char *closer = memchr(pending->bytes + reader->scanned, closers[reader->within],
                                pending->length - reader->scanned);
    reader->scanned = closer ? (size_t)(closer - pending->bytes) + 1 : pending->length;
    if (closer)
        reader->within = WITHIN_CODE;
}

/* The scans below return true at the end of a piece of text that the parser should see. */
static bool scan_stray(reader *reader)
{
    for (; reader->scanned < reader->pending.length; reader->scanned++) {
        char byte = reader->pending.bytes[reader->scanned];
        if (byte == '\n' || byte == '(') {
            reader->within = WITHIN_CODE;
            return true;
        }
    }
    return false;
}

static bool scan_between_commands(reader *reader)
{
    enum { DOS_END_OF_FILE = 0x1a };
    const char *at = reader->pending.bytes + reader->scanned;
    reader->start = reader->scanned++;
    if (*at == '(')
        reader->depth = 1;
    else if (*at == ';')
        reader->within = WITHIN_COMMENT;
    else if (*at == '\xef' && strncmp(at, "\xef\xbb\xbf", 3) == 0)
        reader->scanned += 2; /* the byte-order mark of a file that was joined on */
    else if (*at != ')' && *at != ' ' && (*at < '\t' || *at > '\r') && *at != DOS_END_OF_FILE)
        reader->within = WITHIN_STRAY;
    return *at == ')';
}

/* Stops after the byte that closes the command or passes the depth, or at a quote, a bar, a
 * semicolon or a zero. Parentheses come too irregularly to branch on, so one test sees all that. */
static const char *follow_parentheses(const char *at, uint64_t *depth, uint64_t deepest)
{
    static const int64_t steps[256] = {
        ['('] = 1, [')'] = -1, [';'] = LEAP, ['"'] = LEAP, ['|'] = LEAP, [0] = LEAP};
    uint64_t inner = *depth - 1; /* wraps round when the command closes */
    while (inner < deepest)
        inner += (uint64_t)steps[(unsigned char)*at++];
    *depth = (inner + 1) % LEAP;
    return inner + 1 > LEAP ? at - 1 : at;
}

static bool scan_command(reader *reader)
{
    const char *bytes = reader->pending.bytes;
    uint64_t deepest = reader->skipping ? LEAP : READER_DEEPEST;
    const char *at = follow_parentheses(bytes + reader->scanned, &reader->depth, deepest);
    reader->scanned = (size_t)(at - bytes);
    if (reader->depth == 0 || reader->depth > deepest || reader->scanned == reader->pending.length)
        return reader->depth == 0;
    reader->quote = reader->scanned++ - reader->start;
    if (*at != '\0')
        reader->within = *at == ';' ? WITHIN_COMMENT : *at == '"' ? WITHIN_STRING : WITHIN_BARS;
    return false;
}

static bool scan(reader *reader)
{
    if (reader->within == WITHIN_STRAY)
        return scan_stray(reader);
    if (reader->within == WITHIN_CODE)
        return reader->depth > 0 ? scan_command(reader) : scan_between_commands(reader);
    scan_enclosed(reader);
    return false;
}

static bool holds_command(const reader *reader)
{
    return !reader->skipping && (reader->depth > 0 || reader->within == WITHIN_STRAY);
}

static bool passes_limit(const reader *reader, diagnostic *fault)
{
    size_t length = reader->scanned - reader->start;
    if (reader->depth > READER_DEEPEST)
        diagnostic_set(fault, (uint32_t)length - 1,
                       "parentheses are nested too deeply: the limit is %d", READER_DEEPEST);
    else if (length > READER_LONGEST)
        diagnostic_set(fault, 0, "this command is too long: the limit is %d MB",
                       READER_LONGEST >> 20);
    else
        return false;
    return true;
}

static void report_unclosed(const reader *reader, diagnostic *fault)
{
    if (reader->within == WITHIN_STRING || reader->within == WITHIN_BARS)
        diagnostic_set(fault, (uint32_t)reader->quote, "this %s is never closed",
                       reader->within == WITHIN_STRING ? "string" : "quoted symbol");
    else
        diagnostic_set(fault, 0,
                       "this parenthesis is never closed: %" PRIu64 " %s still open at the end of "
                       "the input",
                       reader->depth, reader->depth == 1 ? "is" : "are");
}

static reading hand_over(const reader *reader, const char **command, uint32_t *length)
{
    *command = reader->pending.bytes + reader->start;
    *length = (uint32_t)(reader->scanned - reader->start);
    return READ_COMMAND;
}

reading reader_next(reader *reader, const char **command, uint32_t *length, diagnostic *fault)
{
    if (reader->decoder.format && !reader->skipping) {
        diagnostic_set(fault, 0, "the input is compressed with %s: unpack it first",
                       reader->decoder.format);
        reader->skipping = true;
        return READ_FAULT;
    }
    while (reader->scanned < reader->pending.length) {
        bool complete = scan(reader);
        if (complete && !reader->skipping)
            return hand_over(reader, command, length);
        if (complete) {
            reader->skipping = false;
        } else if (holds_command(reader) && passes_limit(reader, fault)) {
            reader->skipping = true;
            return READ_FAULT;
        }
    }
    if (!holds_command(reader)) {
        reader->start = reader->scanned;
        return READ_NOTHING;
    }
    if (!reader->ended)
        return READ_NOTHING;
    reader->skipping = true;
    if (reader->within == WITHIN_STRAY)
        return hand_over(reader, command, length);
    report_unclosed(reader, fault);
    return READ_FAULT;
}
