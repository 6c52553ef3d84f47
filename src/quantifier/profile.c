#include "quantifier/profile.h"

#include <inttypes.h>
#include <stdlib.h>

/* A chain that goes round this often is called a loop. Fewer would name the unfolding of any short
 * list; more would miss loops that a time limit cuts short. */
enum { SUSPICIOUS_TURNS = 8 };

static bool has_name(const void *item, const void *name)
{
    return strcmp(((const profile_entry *)item)->name, name) == 0;
}

profile_entry *profile_entry_named(instance_profile *profile, const char *name)
{
    uint32_t hash = hash_bytes(name, strlen(name));
    profile_entry *entry = table_find(&profile->by_name, hash, has_name, name);
    if (entry)
        return entry;
    entry = ARENA_NEW(profile->arena, profile_entry);
    entry->name = arena_string(profile->arena, name, strlen(name));
    table_reserve(profile->arena, &profile->by_name);
    VECTOR_PUSH(profile->arena, profile->entries, entry);
    table_insert(profile->arena, &profile->by_name, hash, entry);
    return entry;
}

void profile_count(instance_link *link)
{
    profile_entry *entry = link->entry;
    entry->instances++;
    link->depth = link->cause ? link->cause->depth + 1 : 1;
    entry->depth = link->depth > entry->depth ? link->depth : entry->depth;

    const profile_entry *between[LONGEST_LOOP];
    uint32_t count = 0;
    const instance_link *earlier = link->cause;
    for (; earlier && earlier->entry != entry && count + 1 < LONGEST_LOOP; earlier = earlier->cause)
        between[count++] = earlier->entry;
    link->turns = earlier && earlier->entry == entry ? earlier->turns + 1 : 0;
    if (link->turns <= entry->turns)
        return;
    entry->turns = link->turns;
    entry->loop[0] = entry;
    entry->loop_length = count + 1;
    for (uint32_t i = 0; i < count; i++)
        entry->loop[1 + i] = between[count - 1 - i];
}

static int most_instances_first(const void *left, const void *right)
{
    const profile_entry *first = *(profile_entry *const *)left;
    const profile_entry *second = *(profile_entry *const *)right;
    if (first->instances != second->instances)
        return first->instances > second->instances ? -1 : 1;
    return strcmp(first->name, second->name);
}

/* Each member of a loop knows it; the first of them in the report speaks for the others. */
static bool speaks_for_loop(const profile_entry *entry)
{
    for (uint32_t i = 1; i < entry->loop_length; i++) {
        const profile_entry *other = entry->loop[i];
        if (other->turns >= SUSPICIOUS_TURNS && most_instances_first(&other, &entry) < 0)
            for (uint32_t j = 0; j < other->loop_length; j++)
                if (other->loop[j] == entry)
                    return false;
    }
    return entry->turns >= SUSPICIOUS_TURNS;
}

/* A name in bars may have line breaks, which would end the comment. */
static void add_name(text *out, const char *name)
{
    for (; *name; name++)
        text_format(out, "%c", *name == '\n' || *name == '\r' ? ' ' : *name);
}

void profile_report(instance_profile *profile, text *out)
{
    if (profile->entries.size > 1)
        qsort(profile->entries.at, profile->entries.size, sizeof(profile_entry *),
              most_instances_first);
    text_add(out, "; instances  depth  quantifier\n");
    VECTOR_EACH (entry, profile->entries) {
        text_format(out, "; %9" PRIu64 "  %5" PRIu32 "  ", (*entry)->instances, (*entry)->depth);
        add_name(out, (*entry)->name);
        text_add(out, "\n");
    }
    VECTOR_EACH (each, profile->entries) {
        const profile_entry *entry = *each;
        if (!speaks_for_loop(entry))
            continue;
        text_format(out, "; matching loop, %" PRIu32 " times round: ", entry->turns);
        for (uint32_t i = 0; i < entry->loop_length; i++) {
            add_name(out, entry->loop[i]->name);
            text_add(out, " -> ");
        }
        add_name(out, entry->name);
        text_add(out, "\n");
    }
}
