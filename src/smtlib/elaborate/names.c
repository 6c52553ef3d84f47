#include "smtlib/elaborate/names.h"

enum { FEWEST_BUCKETS = 32 };

/* FNV-1a, since names are short. The final shift brings high bits down to where buckets look. */
static uint32_t hash_name(name_space space, const char *name, uint32_t length)
{
    uint32_t hash = UINT32_C(2166136261) + space;
    for (uint32_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)name[i]) * UINT32_C(16777619);
    return hash ^ hash >> 16;
}

static binding **bucket_of(const names *names, uint32_t hash)
{
    return &names->buckets[hash & (names->bucket_count - 1)];
}

/* The link that leads to the name's newest binding, or else the one that ends its bucket. */
static inline binding **link_to(const names *names, uint32_t hash, name_space space,
                                const char *name, uint32_t length)
{
    binding **link = bucket_of(names, hash);
    while (*link && ((*link)->hash != hash || (*link)->space != space ||
                     (*link)->length != length || memcmp((*link)->name, name, length) != 0))
        link = &(*link)->next;
    return link;
}

binding *names_find(const names *names, name_space space, const char *name, uint32_t length)
{
    if (names->count == 0)
        return NULL;
    return *link_to(names, hash_name(space, name, length), space, name, length);
}

static void add_buckets(names *names)
{
    binding **old = names->buckets;
    uint32_t old_count = names->bucket_count;
    uint32_t count = old_count ? 2 * old_count : FEWEST_BUCKETS;
    names->buckets = ARENA_ARRAY(names->table_arena, binding *, count);
    names->bucket_count = count;
    for (uint32_t i = 0; i < old_count; i++) {
        while (old[i]) {
            binding *moved = old[i];
            binding **bucket = bucket_of(names, moved->hash);
            old[i] = moved->next;
            moved->next = *bucket;
            *bucket = moved;
        }
    }
    arena_discard(names->table_arena, old, old_count * sizeof(binding *));
}

binding *names_bind(names *names, name_space space, const char *name, uint32_t length,
                    binding_kind kind)
{
    if (names->count == names->bucket_count)
        add_buckets(names);
    binding *fresh = arena_allocate(names->binding_arena, sizeof *fresh);
    uint32_t hash = hash_name(space, name, length);
    binding **link = link_to(names, hash, space, name, length);
    *fresh = (binding){.name = name,
                       .length = length,
                       .hash = hash,
                       .position = names->count++,
                       .space = (uint8_t)space,
                       .kind = (uint8_t)kind,
                       .older = *link,
                       .below = names->top,
                       .next = *link ? (*link)->next : NULL};
    return names->top = *link = fresh;
}

void names_truncate(names *names, uint32_t count)
{
    for (; names->count > count; names->count--) {
        const binding *gone = names->top;
        binding **link = bucket_of(names, gone->hash);
        while (*link != gone)
            link = &(*link)->next;
        if (gone->older)
            gone->older->next = gone->next;
        *link = gone->older ? gone->older : gone->next;
        names->top = gone->below;
    }
}
