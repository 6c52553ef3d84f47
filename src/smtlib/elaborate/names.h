/* A stack of bindings from names to what they stand for, with lookup by hash.
 *
 * A bucket chains the newest binding of each of its names, and that leads to the older ones, which
 * it hides or overloads. Bindings go in the reverse order of their making and leave nothing behind;
 * every let and pop takes some away, which is cheaper with chains than with util's open table.
 */
#ifndef COPSE_SMTLIB_ELABORATE_NAMES_H
#define COPSE_SMTLIB_ELABORATE_NAMES_H

#include "term/types.h"
#include "util/arena.h"

/* Users write the names of the first two. The others remember what was made on demand, and what
 * the library has handed out. */
typedef enum {
    SPACE_SORT,
    SPACE_FUNCTION,
    SPACE_INSTANCE,
    SPACE_BUILT_IN,
    SPACE_PARAMETER,
    SPACE_HANDLE,
    SPACE_RECORD,
} name_space;

typedef enum {
    BINDING_SORT,
    BINDING_FAMILY,
    BINDING_PARAMETER, /* a sort parameter; `index` is its place if it is local */
    BINDING_SYMBOL,    /* a macro if it has a definition and is not recursive */
    BINDING_LABEL,     /* from :named; `symbol` is a macro */
    BINDING_GENERIC,
    BINDING_TERM,
    BINDING_RECORD,
} binding_kind;

typedef struct binding {
    const char *name;
    uint32_t length, hash;
    uint32_t position; /* in the stack */
    uint8_t space, kind;
    bool hides_built_in;   /* a function with arguments, which has a built-in one's name */
    struct binding *older; /* of the same name */
    struct binding *below; /* in the stack */
    struct binding *next;  /* in the bucket */
    union {
        sort *sort;
        struct family *family;
        uint32_t index;
        symbol *symbol;
        struct generic *generic;
        term *term;
        void *record;
    };
} binding;

/* Set the arenas and leave the rest zero. */
typedef struct {
    arena *table_arena, *binding_arena;
    binding **buckets;
    binding *top;
    uint32_t count, bucket_count;
} names;

binding *names_find(const names *names, name_space space, const char *name, uint32_t length);

/* The name is not copied. The caller fills in what it stands for. */
binding *names_bind(names *names, name_space space, const char *name, uint32_t length,
                    binding_kind kind);

/* Cannot stop the budget. */
void names_truncate(names *names, uint32_t count);

#endif
