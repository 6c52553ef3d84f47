/* Which quantifiers had how many instances, and which of them feed each other in a loop.
 *
 * The profile outlives the solvers that add to it, and is whole after a stop: it is wanted most
 * after a time-out. Quantifiers count together if they have one name.
 */
#ifndef COPSE_QUANTIFIER_PROFILE_H
#define COPSE_QUANTIFIER_PROFILE_H

#include "util/table.h"
#include "util/text.h"
#include "util/vector.h"

/* Longer loops are not found. */
enum { LONGEST_LOOP = 8 };

typedef struct profile_entry {
    const char *name;
    uint64_t instances;
    uint32_t depth; /* the longest chain of instances that ends in one of these */
    uint32_t turns; /* the most times that such a chain went round `loop` */
    uint32_t loop_length;
    const struct profile_entry *loop[LONGEST_LOOP]; /* starts with itself */
} profile_entry;

/* An instance's place in its chain: its cause made the newest term that it matched. */
typedef struct instance_link {
    const struct instance_link *cause;
    profile_entry *entry;
    uint32_t depth, turns;
} instance_link;

/* Set the arena; the rest starts as zero. */
typedef struct instance_profile {
    arena *arena;
    table by_name;
    VECTOR(profile_entry *) entries;
} instance_profile;

/* The name is copied. */
profile_entry *profile_entry_named(instance_profile *profile, const char *name);
/* Counts a link whose cause and entry are set, and fills in the rest. */
void profile_count(instance_link *link);

/* Appends lines of comment: the most instantiated first, then the loops. */
void profile_report(instance_profile *profile, text *out);

#endif
