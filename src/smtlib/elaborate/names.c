#include "smtlib/elaborate/names.h"

static bool same_name(const void *item, const void *key)
{
    const binding *known = item;
    const binding *wanted = key;
    return known->length == wanted->length && known->space == wanted->space &&
           memcmp(known->name, wanted->name, known->length) == 0;
}

static binding key_for(name_space space, const char *name, uint32_t length)
{
    return (binding){
        .name = name, .length = length, .hash = hash_bytes(name, length), .space = (uint8_t)space};
}

binding *names_find(const names *names, name_space space, const char *name, uint32_t length)
{
    if (names->count == 0)
        return NULL;
    binding key = key_for(space, name, length);
    return table_find(&names->table, key.hash, same_name, &key);
}

binding *names_bind(names *names, name_space space, const char *name, uint32_t length,
                    binding_kind kind)
{
    binding *fresh = arena_allocate(names->binding_arena, sizeof *fresh);
    table_reserve(names->table_arena, &names->table);
    *fresh = key_for(space, name, length);
    fresh->kind = (uint8_t)kind;
    fresh->position = names->count++;
    fresh->below = names->top;
    fresh->older = table_find(&names->table, fresh->hash, same_name, fresh);
    if (fresh->older)
        table_remove(&names->table, fresh->hash, fresh->older);
    table_insert(names->table_arena, &names->table, fresh->hash, fresh);
    return names->top = fresh;
}

void names_truncate(names *names, uint32_t count)
{
    for (; names->count > count; names->count--) {
        const binding *gone = names->top;
        table_remove(&names->table, gone->hash, gone);
        if (gone->older) /* takes the room that was just freed */
            table_insert(names->table_arena, &names->table, gone->hash, gone->older);
        names->top = gone->below;
    }
}
