#include "smtlib/print/names.h"

typedef struct {
    const char *name;
    bool in_use;
    uint32_t last_number; /* the numbered forms up to this one are in use */
} name_record;

typedef struct name_claim {
    name_record *wanted, *given;
    uint32_t number_before;
} name_claim;

static bool has_name(const void *item, const void *name)
{
    return strcmp(((const name_record *)item)->name, name) == 0;
}

static name_record *record_of(name_set *names, const char *name)
{
    uint32_t hash = hash_bytes(name, strlen(name));
    name_record *record = table_find(&names->records, hash, has_name, name);
    if (!record) {
        record = ARENA_NEW(names->arena, name_record);
        record->name = name;
        table_insert(names->arena, &names->records, hash, record);
    }
    return record;
}

void names_reserve(name_set *names, const char *name)
{
    record_of(names, name)->in_use = true;
}

const char *names_claim(name_set *names, const char *wanted)
{
    name_record *record = record_of(names, wanted);
    name_claim claim = {record, record, record->last_number};
    while (claim.given->in_use)
        claim.given =
            record_of(names, arena_format(names->arena, "%s_%u", wanted, ++record->last_number));
    claim.given->in_use = true;
    VECTOR_PUSH(names->arena, names->claims, claim);
    return claim.given->name;
}

void names_release(name_set *names, uint32_t count)
{
    while (names->claims.size > count) {
        name_claim claim = VECTOR_POP(names->claims);
        claim.given->in_use = false;
        claim.wanted->last_number = claim.number_before;
    }
}
