#include "smtlib/read/parse_cache.h"

/* The bytes of text in one kept command, and in all. Doubling them serves clients that repeat more
 * declarations, and doubles the memory that the cache holds. */
enum { LONGEST_KEPT = 1 << 12, MOST_LOAD = 1 << 15 };

typedef struct {
    const char *source;
    uint32_t length;
    node *tree; /* NULL until the command comes a second time */
} seen_command;

static bool same_text(const void *item, const void *key)
{
    const seen_command *known = item;
    const seen_command *wanted = key;
    return known->length == wanted->length &&
           memcmp(known->source, wanted->source, known->length) == 0;
}

/* Most text is assertions, which need not be hashed to see that they are not kept. */
static bool is_assertion(const char *source, uint32_t length)
{
    static const char start[] = "(assert";
    return length >= strlen(start) && memcmp(source, start, strlen(start)) == 0;
}

static bool is_worth_keeping(command_kind command)
{
    switch (command) {
    case COMMAND_DECLARE_FUN:
    case COMMAND_DECLARE_CONST:
    case COMMAND_DECLARE_SORT:
    case COMMAND_DECLARE_DATATYPE:
    case COMMAND_DECLARE_DATATYPES:
    case COMMAND_DECLARE_CODATATYPE:
    case COMMAND_DECLARE_CODATATYPES:
    case COMMAND_SET_INFO:
    case COMMAND_PUSH:
    case COMMAND_POP:
        return true;
    default:
        return false;
    }
}

static void note(parse_cache *cache, uint32_t hash, seen_command seen)
{
    if (cache->load > MOST_LOAD) {
        arena_free(&cache->memory);
        cache->commands = (table){0};
        cache->load = 0;
    }
    cache->load += seen.length;
    seen.source = arena_copy(&cache->memory, seen.source, seen.length);
    table_insert(&cache->memory, &cache->commands, hash,
                 arena_copy(&cache->memory, &seen, sizeof seen));
}

node *parse_cache_get(parse_cache *cache, arena *scratch, const char *source, uint32_t length,
                      diagnostic *fault)
{
    if (length > LONGEST_KEPT || is_assertion(source, length))
        return syntax_parse(scratch, GOAL_COMMAND, source, length, fault);
    seen_command wanted = {source, length, NULL};
    uint32_t hash = hash_bytes(source, length);
    seen_command *known = table_find(&cache->commands, hash, same_text, &wanted);
    if (known && !known->tree)
        known->tree = syntax_parse(&cache->memory, GOAL_COMMAND, known->source, length, fault);
    if (known)
        return known->tree;
    node *tree = syntax_parse(scratch, GOAL_COMMAND, source, length, fault);
    if (tree->count == 0 || is_worth_keeping(tree->command))
        note(cache, hash, wanted);
    return tree;
}
