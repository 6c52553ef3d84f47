/* The simplex's variables and bounds, and the upkeep of its memory. */
#include "theory/arith/simplex.h"

#include "util/table.h"

enum {
    FIRST_BUCKETS = 16,
/* Blocks of dead numbers that are always tolerated. Doubling it costs a megabyte, and halves
 * the collections while few numbers are big. The checked build collects as often as it can. */
#ifdef COPSE_CHECKED
    SPARE_BLOCKS = 1,
#else
    SPARE_BLOCKS = 16,
#endif
};

void simplex_init(simplex *lp, arena *owner)
{
    arena *halves = ARENA_ARRAY(owner, arena, 2);
    *lp = (simplex){.arena = owner,
                    .numbers = &halves[0],
                    .spare_numbers = &halves[1],
                    .collect_at = SPARE_BLOCKS};
    arena_init_inside(lp->numbers, owner);
    arena_init_inside(lp->spare_numbers, owner);
    VECTOR_EXTEND(owner, lp->bounds, 1);
    VECTOR_RESERVE(owner, lp->definitions, 1);
}

static variable_id new_variable(simplex *lp, bool is_integer)
{
    variable_id id = lp->variables.size;
    if (id == lp->ever_made) {
        VECTOR_EXTEND(lp->arena, lp->variables, (size_t)id + 1);
        lp->ever_made++;
    }
    lp->variables.size = id + 1;
    simplex_variable *slot = variable_at(lp, id);
    *slot = (simplex_variable){.is_integer = is_integer,
                               .bounded_slacks = slot->bounded_slacks,
                               .row.entries = slot->row.entries,
                               .column = slot->column};
    return id;
}

variable_id simplex_add_unknown(simplex *lp, bool is_integer)
{
    return new_variable(lp, is_integer);
}

static variable_id *bucket_of(const simplex *lp, uint32_t hash)
{
    return &lp->buckets.at[hash & (lp->buckets.size - 1)];
}

static void enter_in_bucket(simplex *lp, variable_id slack)
{
    variable_id *bucket = bucket_of(lp, variable_at(lp, slack)->hash);
    variable_at(lp, slack)->next_in_bucket = *bucket;
    *bucket = slack;
}

static void grow_buckets(simplex *lp)
{
    VECTOR_EXTEND(lp->arena, lp->buckets,
                  lp->buckets.size ? 2 * (size_t)lp->buckets.size : FIRST_BUCKETS);
    VECTOR_EACH (bucket, lp->buckets)
        *bucket = NO_VARIABLE;
    for (variable_id id = 0; id < lp->variables.size; id++)
        if (variable_at(lp, id)->length)
            enter_in_bucket(lp, id);
}

static bool is_defined_as(const simplex *lp, variable_id slack, const sum_entry *entries,
                          uint32_t count)
{
    entry_vector known = definition_of(lp, slack);
    if (known.size != count)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (known.at[i].variable != entries[i].variable ||
            !rational_equal(known.at[i].coefficient, entries[i].coefficient))
            return false;
    return true;
}

variable_id simplex_define(simplex *lp, const sum_entry *entries, uint32_t count)
{
    if (count == 1 && rational_is(entries[0].coefficient, 1))
        return entries[0].variable;
    budget_tick(lp->arena->budget, 4 + count);
    uint32_t hash = 0;
    bool is_integer = true;
    for (uint32_t i = 0; i < count; i++) {
        hash = hash_mix(hash + entries[i].variable, rational_hash(entries[i].coefficient));
        is_integer &= variable_at(lp, entries[i].variable)->is_integer;
    }
    while (lp->buckets.size <= lp->variables.size)
        grow_buckets(lp);
    for (variable_id id = *bucket_of(lp, hash); id != NO_VARIABLE;
         id = variable_at(lp, id)->next_in_bucket)
        if (variable_at(lp, id)->hash == hash && is_defined_as(lp, id, entries, count))
            return id;

    variable_id id = new_variable(lp, is_integer);
    simplex_variable *slack = variable_at(lp, id);
    slack->is_basic = true;
    slack->first = lp->definitions.size;
    slack->length = count;
    slack->hash = hash;
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(lp->arena, lp->definitions,
                    (sum_entry){entries[i].variable, 0,
                                rational_copy(lp->numbers, entries[i].coefficient)});
    enter_in_bucket(lp, id);
    return id;
}

/* Makes the unknowns the non-basic variables again. The point stays. */
static void reset_basis(simplex *lp)
{
    VECTOR_EACH (each, lp->variables) {
        each->is_basic = each->length > 0;
        each->row.entries.size = 0;
        each->column.size = 0;
    }
}

void simplex_truncate(simplex *lp, uint32_t count)
{
    uint32_t kept = 0;
    VECTOR_EACH (id, lp->touched)
        if (*id < count)
            lp->touched.at[kept++] = *id;
    lp->touched.size = kept;
    kept = 0;
    VECTOR_EACH (saved, lp->saved)
        if (saved->unknown < count)
            lp->saved.at[kept++] = *saved;
    lp->saved.size = kept;

    for (; lp->variables.size > count; lp->variables.size--) {
        const simplex_variable *last = &VECTOR_LAST(lp->variables);
        if (last->length == 0)
            continue;
        if (!last->is_basic)
            reset_basis(lp);
        *bucket_of(lp, last->hash) = last->next_in_bucket;
        lp->definitions.size = last->first;
    }
}

delta_rational simplex_value(simplex *lp, variable_id subject)
{
    const simplex_variable *known = variable_at(lp, subject);
    if (known->length == 0 || is_bounded(known))
        return known->value;
    budget_tick(lp->arena->budget, known->length);
    delta_rational sum = {0};
    VECTOR_EACH (entry, definition_of(lp, subject))
        delta_add_product(lp->numbers, &sum, entry->coefficient,
                          &variable_at(lp, entry->variable)->value);
    return sum;
}

static void start_following(simplex *lp, variable_id slack)
{
    variable_at(lp, slack)->value = simplex_value(lp, slack);
    VECTOR_EACH (entry, definition_of(lp, slack))
        VECTOR_PUSH(lp->arena, variable_at(lp, entry->variable)->bounded_slacks,
                    (sum_entry){slack, 0, entry->coefficient});
}

bool simplex_assert(simplex *lp, variable_id bounded, bound_side side, delta_rational limit,
                    uint64_t reason)
{
    simplex_variable *subject = variable_at(lp, bounded);
    if (compare_to_bound(lp, bounded, side, &limit) >= 0)
        return true;
    if (!is_bounded(subject))
        start_following(lp, bounded);
    VECTOR_PUSH(lp->arena, lp->bounds,
                (simplex_bound){delta_copy(lp->numbers, limit), reason, bounded,
                                subject->bounds[side], side});
    subject->bounds[side] = lp->bounds.size - 1;
    if (compare_to_bound(lp, bounded, side, &subject->value) > 0)
        simplex_touch(lp, bounded);
    if (compare_to_bound(lp, bounded, opposite(side), &limit) <= 0)
        return true;
    lp->conflict.size = 0;
    VECTOR_PUSH(lp->arena, lp->conflict, (weighted_bound){subject->bounds[LOWER], rational_of(-1)});
    VECTOR_PUSH(lp->arena, lp->conflict, (weighted_bound){subject->bounds[UPPER], rational_of(1)});
    return false;
}

void simplex_backtrack(simplex *lp, uint32_t height)
{
    while (lp->bounds.size > height) {
        const simplex_bound *bound = &VECTOR_POP(lp->bounds);
        simplex_variable *subject = variable_at(lp, bound->variable);
        subject->bounds[bound->side] = bound->previous;
        if (!is_bounded(subject))
            VECTOR_EACH (entry, definition_of(lp, bound->variable))
                variable_at(lp, entry->variable)->bounded_slacks.size--;
    }
}

static void copy_entries(arena *to, entry_vector entries)
{
    VECTOR_EACH (entry, entries)
        entry->coefficient = rational_copy(to, entry->coefficient);
}

/* Copies the big numbers that are in use to the spare arena, and frees the other. */
void simplex_collect_garbage(simplex *lp)
{
    if (lp->numbers->serial < lp->collect_at)
        return;
    arena *to = lp->spare_numbers;
    uint64_t roots = (uint64_t)lp->definitions.size + lp->bounds.size + lp->variables.size;
    copy_entries(to, lp->definitions);
    VECTOR_EACH (bound, lp->bounds)
        bound->limit = delta_copy(to, bound->limit);
    VECTOR_EACH (saved, lp->saved)
        saved->value = delta_copy(to, saved->value);
    VECTOR_EACH (each, lp->variables) {
        each->value = delta_copy(to, each->value);
        each->row.scale = rational_copy(to, each->row.scale);
        copy_entries(to, each->row.entries);
        copy_entries(to, each->bounded_slacks);
        roots += each->row.entries.size;
    }
    arena_free(lp->numbers);
    arena_init(lp->numbers, to->budget);
    lp->spare_numbers = lp->numbers;
    lp->numbers = to;
    lp->collect_at = 2 * to->serial + SPARE_BLOCKS + roots / ARENA_LARGE;
    budget_tick(to->budget, roots / 4);
}
