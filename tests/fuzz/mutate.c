/* Mutations that keep parentheses balanced, since most changes of bytes end in the parser. */
#include "target.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t start, end;
} span;

static bool is_in_word(uint8_t byte)
{
    return byte != '(' && byte != ')' && !isspace(byte);
}

static span list_from(const uint8_t *bytes, size_t size, size_t start)
{
    size_t end = start + 1;
    for (size_t depth = 1; depth > 0 && end < size; end++)
        depth = depth + (bytes[end] == '(') - (bytes[end] == ')');
    return (span){start, end};
}

/* A word or a list near a random place; empty if there is none. */
static span pick_expression(const uint8_t *bytes, size_t size, unsigned *seed)
{
    size_t start = (size_t)rand_r(seed) % size;
    bool wants_list = rand_r(seed) % 2;
    while (start > 0 && bytes[start] != '(' && (wants_list || !is_in_word(bytes[start])))
        start--;
    if (bytes[start] == '(')
        return list_from(bytes, size, start);
    size_t end = start;
    while (end < size && is_in_word(bytes[end]))
        end++;
    while (start > 0 && is_in_word(bytes[start - 1]))
        start--;
    return (span){start, end};
}

/* Puts a copy of `source` and a space in the place of `target`, if that fits. */
static size_t replace(uint8_t *bytes, size_t size, size_t capacity, span target, span source)
{
    size_t length = source.end - source.start;
    size_t new_size = size - (target.end - target.start) + length + 1;
    uint8_t *copy = new_size <= capacity ? malloc(length + 1) : NULL;
    if (!copy)
        return size;
    memcpy(copy, bytes + source.start, length);
    copy[length] = ' ';
    memmove(bytes + target.start + length + 1, bytes + target.end, size - target.end);
    memcpy(bytes + target.start, copy, length + 1);
    free(copy);
    return new_size;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t capacity, unsigned seed)
{
    enum { CHANGE_BYTES, CHANGE_MORE_BYTES, DELETE, INSERT, REPLACE, REPLACE_TOO, KINDS };
    int kind = rand_r(&seed) % KINDS;
    if (size == 0 || kind == CHANGE_BYTES || kind == CHANGE_MORE_BYTES)
        return LLVMFuzzerMutate(bytes, size, capacity);
    span target = pick_expression(bytes, size, &seed);
    span source = pick_expression(bytes, size, &seed);
    if (kind == DELETE)
        source.end = source.start;
    if (kind == INSERT)
        target.end = target.start;
    return replace(bytes, size, capacity, target, source);
}
