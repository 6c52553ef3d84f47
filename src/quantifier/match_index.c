#include "quantifier/match_index.h"

/* Triggers are rarely deeper. A change below this depth wakes nothing, and its matches wait for
 * the next backtrack; without a limit each merge could climb a whole chain f(f(...)). */
enum { DEEPEST_WAKING = 16 };

static match_entry *entry_for(match_index *index, uint64_t key)
{
    match_entry *entry = map_get(&index->entries, key);
    if (!entry) {
        entry = ARENA_NEW(index->trail->arena, match_entry);
        map_put(index->trail->arena, &index->entries, key, entry);
    }
    return entry;
}

match_entry *match_entry_of_symbol(match_index *index, const symbol *symbol)
{
    return entry_for(index, map_pair(symbol->id, 0));
}

match_entry *match_entry_of_sort(match_index *index, const sort *sort)
{
    return entry_for(index, map_pair(sort->id, 1));
}

node_progress *match_progress(match_index *index, const enode *node)
{
    arena *arena = index->trail->arena;
    while (index->progress.size <= node->id)
        VECTOR_PUSH(arena, index->progress, ARENA_NEW(arena, node_progress));
    return index->progress.at[node->id];
}

static uint64_t mask_of(const symbol *symbol)
{
    return UINT64_C(1) << (symbol->id % 64);
}

/* The step that fills the register: it is an argument of that step's node. NULL for the seed. */
static const match_step *filler_of(const match_program *program, uint32_t holder)
{
    for (uint32_t i = program->step_count; i-- > 0;)
        if (program->steps[i].operation >= MATCH_LOAD && program->steps[i].output <= holder)
            return &program->steps[i];
    return NULL;
}

/* Notes that the program asks something of the class in a register: for a member with the symbol
 * `child`, or without one for an equation. */
static void note_pair(match_index *index, const match_program *program, uint32_t holder,
                      const symbol *child)
{
    const match_step *filler = filler_of(program, holder);
    uint32_t node = filler ? filler->output : 0;
    if (holder == node)
        return;
    match_entry *parent =
        match_entry_of_symbol(index, filler ? filler->symbol : program->seed->symbol);
    uint32_t place = (holder - node - 1) % INDEXED_PLACES;
    if (child) {
        parent->children[place] |= mask_of(child);
        match_entry_of_symbol(index, child)->is_child = true;
    } else {
        parent->compared |= 1U << place;
    }
}

match_list *match_index_add(match_index *index, const match_program *program)
{
    for (const match_step *step = program->steps; step < program->steps + program->step_count;
         step++) {
        if (step->operation <= MATCH_GROUND || step->operation == MATCH_DESCEND)
            note_pair(index, program, step->input,
                      step->operation == MATCH_DESCEND ? step->symbol : NULL);
        if (step->operation == MATCH_SAME)
            note_pair(index, program, step->output, NULL);
    }
    const term *seed = program->seed;
    match_entry *entry = seed->kind == TERM_VARIABLE ? match_entry_of_sort(index, seed->sort)
                                                     : match_entry_of_symbol(index, seed->symbol);
    match_list *list = &entry->tiers[program->trigger->trigger.tier];
    TRAIL_PUSH(index->trail, list->programs, program);
    return list;
}

static const match_entry *entry_of_node(const match_index *index, const enode *node)
{
    return enode_has_symbol(node) && node->arity > 0
               ? map_get(&index->entries, map_pair(node->symbol->id, 0))
               : NULL;
}

static void wake_parents(match_index *index, enode *root, uint64_t symbols, bool has_merged,
                         uint32_t depth);

static void wake_if_affected(match_index *index, enode *parent, const enode *root, uint64_t symbols,
                             bool has_merged, uint32_t depth)
{
    const match_entry *entry = entry_of_node(index, parent);
    if (!entry || !smt_is_relevant(index->core, parent))
        return;
    bool is_affected = false;
    for (uint32_t i = 0; i < parent->arity; i++)
        is_affected |= parent->args[i]->root == root &&
                       ((entry->children[i % INDEXED_PLACES] & symbols) ||
                        (has_merged && (entry->compared >> i % INDEXED_PLACES & 1)));
    node_progress *progress = match_progress(index, parent);
    if (!is_affected || progress->woken == index->updates)
        return;
    progress->woken = index->updates;
    if (progress->tiers > 0)
        VECTOR_PUSH(index->trail->arena, index->woken, parent);
    if (entry->is_child && depth < DEEPEST_WAKING)
        wake_parents(index, parent->root, mask_of(parent->symbol), false, depth + 1);
}

static void wake_parents(match_index *index, enode *root, uint64_t symbols, bool has_merged,
                         uint32_t depth)
{
    uint64_t steps = 0;
    CLASS_EACH (member, root) {
        for (const parent_link *link = member->parents; link; link = link->next, steps++)
            wake_if_affected(index, link->parent, root, symbols, has_merged, depth);
        steps++;
    }
    budget_tick(index->trail->arena->budget, steps);
}

/* Once for each class and update, whatever has happened to it. */
static void scan_class(match_index *index, enode *root, bool has_merged)
{
    node_progress *progress = match_progress(index, root);
    if (progress->scanned == index->updates)
        return;
    progress->scanned = index->updates;
    uint64_t symbols = 0;
    CLASS_EACH (member, root)
        symbols |= enode_has_symbol(member) && member->arity > 0 ? mask_of(member->symbol) : 0;
    wake_parents(index, root, symbols, has_merged, 0);
}

void match_index_update(match_index *index)
{
    index->updates++;
    index->fresh.size = index->woken.size = 0;
    bool has_entered = index->relevant_read > 0;
    for (uint32_t i = index->merged_read; has_entered && i < index->merged.size; i++)
        scan_class(index, index->merged.at[i]->root, true);
    for (uint32_t i = index->relevant_read; i < index->relevant.size; i++) {
        enode *node = index->relevant.at[i];
        VECTOR_PUSH(index->trail->arena, index->fresh, node);
        const match_entry *entry = entry_of_node(index, node);
        if (entry && entry->is_child && node->next != node)
            scan_class(index, node->root, false);
    }
    budget_tick(index->trail->arena->budget,
                index->fresh.size + index->merged.size - index->merged_read);
    trail_set(index->trail, &index->merged_read, index->merged.size);
    trail_set(index->trail, &index->relevant_read, index->relevant.size);
}
