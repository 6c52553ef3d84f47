#include "util/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer every object is a block of its own, so that overruns are seen. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SEPARATE_OBJECTS true
#endif
#endif
#if !defined(SEPARATE_OBJECTS) && defined(__SANITIZE_ADDRESS__)
#define SEPARATE_OBJECTS true
#endif
#ifndef SEPARATE_OBJECTS
#define SEPARATE_OBJECTS false
#endif

enum { OPENING_SPACE = 896, FIRST_CHUNK = 4096, LARGEST_CHUNK = 1 << 16 };

/* Stands before a chunk or a large object. */
typedef struct arena_block {
    struct arena_block *older, *newer;
    uint64_t serial;
    size_t size;
} arena_block;

typedef struct arena_cleanup {
    struct arena_cleanup *older;
    void (*release)(void *);
    void *data;
} arena_cleanup;

/* Most open arenas need little, so they come with their first space. */
typedef struct {
    arena arena;
    budget_resource resource;
    uint64_t space[OPENING_SPACE / sizeof(uint64_t)];
} open_arena;

void arena_init(arena *arena, budget *budget)
{
    *arena = (struct arena){.budget = budget};
}

static void *obtain(budget *budget, void *old, size_t more, size_t total)
{
    budget_charge(budget, more);
    void *memory = realloc(old, total);
    if (!memory) {
        budget_refund(budget, more);
        budget_stop(budget, STOP_MEMORY);
    }
    return memory;
}

static void link_block(arena *arena, arena_block *block)
{
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        arena->blocks = block;
}

static void *new_block(arena *arena, size_t size)
{
    arena_block *block = obtain(arena->budget, NULL, size, sizeof *block + size);
    *block = (arena_block){.older = arena->blocks, .serial = ++arena->serial, .size = size};
    link_block(arena, block);
    return block + 1;
}

static void free_block(arena *arena, arena_block *block)
{
    if (block->older)
        block->older->newer = block->newer;
    if (block == arena->blocks)
        arena->blocks = block->older;
    else
        block->newer->older = block->older;
    budget_refund(arena->budget, block->size);
    free(block);
}

void *arena_allocate_slowly(arena *arena, size_t size)
{
    if (size >= ARENA_LARGE || SEPARATE_OBJECTS)
        return new_block(arena, size);
    size_t chunk_size = arena->chunk_size < FIRST_CHUNK ? FIRST_CHUNK : arena->chunk_size;
    while (chunk_size < size + ARENA_ALIGNMENT)
        chunk_size *= 2;
    char *chunk = new_block(arena, chunk_size);
    arena->chunk_size = chunk_size < LARGEST_CHUNK ? 2 * chunk_size : chunk_size;
    arena->next = chunk + ((size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1));
    arena->end = chunk + chunk_size;
    return chunk;
}

arena_mark arena_save(const arena *arena)
{
    return (arena_mark){arena->next, arena->end, arena->serial, arena->chunk_size};
}

void arena_restore(arena *arena, arena_mark mark)
{
    while (arena->blocks && arena->blocks->serial > mark.serial)
        free_block(arena, arena->blocks);
    arena->next = mark.next;
    arena->end = mark.end;
    arena->chunk_size = mark.chunk_size;
}

void arena_free(arena *arena)
{
    for (arena_cleanup *cleanup = arena->cleanups; cleanup; cleanup = cleanup->older)
        cleanup->release(cleanup->data);
    arena->cleanups = NULL;
    arena_restore(arena, (arena_mark){0});
}

static void destroy(budget_resource *resource)
{
    open_arena *open = (open_arena *)((char *)resource - offsetof(open_arena, resource));
    arena_free(&open->arena);
    budget_refund(open->arena.budget, sizeof *open);
    free(open);
}

arena *arena_open(budget *budget)
{
    open_arena *open = obtain(budget, NULL, sizeof *open, sizeof *open);
    arena_init(&open->arena, budget);
    if (!SEPARATE_OBJECTS) {
        open->arena.next = (char *)open->space;
        open->arena.end = open->arena.next + sizeof open->space;
    }
    open->resource.release = destroy;
    budget_hold(budget, &open->resource);
    return &open->arena;
}

void arena_close(arena *arena)
{
    open_arena *open = (open_arena *)arena;
    budget_let_go(arena->budget, &open->resource);
    destroy(&open->resource);
}

void arena_on_free(arena *arena, void (*release)(void *), void *data)
{
    arena_cleanup *cleanup = arena_allocate(arena, sizeof *cleanup);
    *cleanup = (arena_cleanup){arena->cleanups, release, data};
    arena->cleanups = cleanup;
}

static void free_inner(void *inner)
{
    arena_free(inner);
}

void arena_init_inside(arena *inner, arena *owner)
{
    arena_init(inner, owner->budget);
    arena_on_free(owner, free_inner, inner);
}

void *arena_zeroed(arena *arena, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total))
        budget_stop(arena->budget, STOP_MEMORY);
    return memset(arena_allocate(arena, total), 0, total);
}

void *arena_copy(arena *arena, const void *bytes, size_t size)
{
    void *copy = arena_allocate(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *arena_format(arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        budget_stop(arena->budget, STOP_MEMORY);
    char *text = arena_allocate(arena, (size_t)length + 1);
    va_start(arguments, format);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

void *arena_resize(arena *arena, void *block, size_t old_size, size_t new_size)
{
    if (old_size >= ARENA_LARGE && new_size >= old_size) {
        arena_block *header = (arena_block *)block - 1;
        header = obtain(arena->budget, header, new_size - old_size, sizeof *header + new_size);
        header->size = new_size;
        link_block(arena, header);
        return header + 1;
    }
    void *moved = arena_allocate(arena, new_size);
    if (old_size)
        memcpy(moved, block, old_size < new_size ? old_size : new_size);
    arena_discard(arena, block, old_size);
    return moved;
}

void arena_discard(arena *arena, void *block, size_t size)
{
    if (size >= ARENA_LARGE)
        free_block(arena, (arena_block *)block - 1);
}
