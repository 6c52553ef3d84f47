/* Values meet only if they are the same state. The other states are divided, on both sides at once,
 * by their constructors at one position after another, until the groups are small. */
#include "reach/meet.h"

#include <stdlib.h>

/* So many pairs are unified rather than divided further. Doubling or halving it hardly shows. */
enum { FEW_PAIRS = 4 };

typedef struct pending {
    const partial_tree *tree;
    const struct pending *next;
} pending;

/* All entries of a group have the same positions pending. */
typedef struct {
    uint32_t place;
    uint32_t root; /* of the first position: see root_key */
    const pending *positions;
} entry;

typedef struct {
    entry *at;
    uint32_t size;
} entry_group;

typedef struct {
    tree_space *space;
    arena *scratch;
    symbolic_state *const *const *sets;
    uint32_t most;
    meeting_vector *meetings;
} matcher;

/* 0 for a variable. One sort has constructors or literals, never both. */
static uint32_t root_key(const partial_tree *tree)
{
    if (tree->kind == PARTIAL_VARIABLE)
        return 0;
    return tree->kind == PARTIAL_LITERAL ? tree->id : tree->constructor->index + 1;
}

static int by_root(const void *left, const void *right)
{
    const entry *first = left;
    const entry *second = right;
    if (first->root != second->root)
        return first->root < second->root ? -1 : 1;
    return first->place < second->place ? -1 : 1;
}

static const pending *prepend(matcher *self, partial_tree *const *trees, uint32_t count,
                              const pending *rest)
{
    budget_tick(self->space->store->budget, 1 + (uint64_t)count);
    while (count-- > 0) {
        pending *made = arena_allocate(self->scratch, sizeof *made);
        *made = (pending){trees[count], rest};
        rest = made;
    }
    return rest;
}

/* A copy that has passed the first position, into its fields if `descends`. */
static entry_group advance(matcher *self, entry_group group, bool descends)
{
    entry_group next = {arena_allocate(self->scratch, group.size * sizeof(entry)), group.size};
    for (uint32_t i = 0; i < group.size; i++) {
        const pending *first = group.at[i].positions;
        next.at[i] = (entry){
            group.at[i].place, 0,
            prepend(self, first->tree->args, descends ? first->tree->arity : 0, first->next)};
    }
    return next;
}

static entry_group take_while_root(entry_group *rest, uint32_t root)
{
    entry_group taken = {rest->at, 0};
    for (; rest->size > 0 && rest->at->root == root; rest->size--, rest->at++)
        taken.size++;
    return taken;
}

static void divide(matcher *self, entry_group left, entry_group right);

static void divide_further(matcher *self, entry_group left, entry_group right, bool descends)
{
    if (left.size == 0 || right.size == 0 || self->meetings->size >= self->most)
        return;
    arena_mark mark = arena_save(self->scratch);
    left = advance(self, left, descends);
    divide(self, left, advance(self, right, descends));
    arena_restore(self->scratch, mark);
}

static void unify_all(matcher *self, entry_group left, entry_group right)
{
    for (uint32_t i = 0; i < left.size; i++)
        for (uint32_t k = 0; k < right.size && self->meetings->size < self->most; k++) {
            state_meeting pair = {{left.at[i].place, right.at[k].place}};
            if (states_meet(self->space, self->sets[0][pair.places[0]],
                            self->sets[1][pair.places[1]]))
                VECTOR_PUSH(self->space->arena, *self->meetings, pair);
        }
}

static void sort_by_root(matcher *self, entry_group group)
{
    budget_tick(self->space->store->budget, 6 * (uint64_t)group.size);
    for (uint32_t i = 0; i < group.size; i++)
        group.at[i].root = root_key(group.at[i].positions->tree);
    qsort(group.at, group.size, sizeof(entry), by_root);
}

static void divide(matcher *self, entry_group left, entry_group right)
{
    budget_descend(self->space->store->budget);
    if ((uint64_t)left.size * right.size <= FEW_PAIRS || !left.at->positions) {
        unify_all(self, left, right);
        return;
    }
    sort_by_root(self, left);
    sort_by_root(self, right);
    entry_group open = take_while_root(&left, 0);
    divide_further(self, open, right, false);
    divide_further(self, left, take_while_root(&right, 0), false);
    while (left.size > 0 && right.size > 0) {
        uint32_t root = left.at->root < right.at->root ? left.at->root : right.at->root;
        divide_further(self, take_while_root(&left, root), take_while_root(&right, root), true);
    }
}

typedef enum { WITH_VARIABLES = 1, VALUES = 2, ALL_STATES = 3 } state_selection;

static entry_group entries_of(matcher *self, uint32_t side, uint32_t size, state_selection wanted)
{
    VECTOR(entry) entries = {0};
    budget_tick(self->space->store->budget, 2 * (uint64_t)size);
    for (uint32_t i = 0; i < size; i++) {
        const symbolic_state *state = self->sets[side][i];
        if (wanted & (state_is_value(state) ? VALUES : WITH_VARIABLES))
            VECTOR_PUSH(self->scratch, entries,
                        (entry){i, 0, prepend(self, state->parts, state->width, NULL)});
    }
    return (entry_group){entries.at, entries.size};
}

static void match_values(matcher *self, const uint32_t sizes[2])
{
    budget_tick(self->space->store->budget, 2 * ((uint64_t)sizes[0] + sizes[1]));
    for (uint32_t i = 0; i < sizes[0]; i++)
        self->sets[0][i]->place = i;
    for (uint32_t i = 0; i < sizes[1] && self->meetings->size < self->most; i++) {
        const symbolic_state *state = self->sets[1][i];
        if (state->place < sizes[0] && self->sets[0][state->place] == state &&
            state_is_value(state))
            VECTOR_PUSH(self->space->arena, *self->meetings, (state_meeting){{state->place, i}});
    }
}

void meetings_find(tree_space *space, symbolic_state *const *const sets[2], const uint32_t sizes[2],
                   uint32_t most, meeting_vector *meetings)
{
    space_reset(space);
    meetings->size = 0;
    matcher self = {space, arena_open(space->store->budget), sets, most, meetings};
    match_values(&self, sizes);
    entry_group left = entries_of(&self, 0, sizes[0], WITH_VARIABLES);
    if (left.size > 0 && sizes[1] > 0)
        divide(&self, left, entries_of(&self, 1, sizes[1], ALL_STATES));
    entry_group right = entries_of(&self, 1, sizes[1], WITH_VARIABLES);
    left = entries_of(&self, 0, right.size > 0 ? sizes[0] : 0, VALUES);
    if (left.size > 0)
        divide(&self, left, right);
    arena_close(self.scratch);
}
