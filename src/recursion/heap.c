/* The machine's memory, which is a stack of levels. */
#include "recursion/machine.h"

/* Blocks are kept when their cells are freed. A larger block wastes more on small problems. */
enum { BLOCK = 1 << 16 };

machine *machine_new(arena *arena, store *store)
{
    machine *made = ARENA_NEW(arena, machine);
    made->store = store;
    made->arena = arena;
    for (uint32_t i = 0; i < 2; i++)
        made->truths[i] = (cell){CELL_DATA, .constructor = store->boolean->constructors[i]};
    VECTOR_PUSH(arena, made->blocks, arena_allocate(arena, BLOCK));
    return made;
}

void machine_reset(machine *machine)
{
    machine->block = machine->depth = machine->speculation = 0;
    machine->used = 0;
    machine->points.size = machine->changes.size = machine->levels.size = 0;
}

void *machine_allocate(machine *machine, size_t size)
{
    if (machine->used + size > BLOCK) {
        if (size > BLOCK)
            return arena_allocate(machine->arena, size);
        if (machine->block + 1 == machine->blocks.size)
            VECTOR_PUSH(machine->arena, machine->blocks, arena_allocate(machine->arena, BLOCK));
        machine->block++;
        machine->used = 0;
    }
    machine->used += size;
    return machine->blocks.at[machine->block] + machine->used - size;
}

cell *machine_cell(machine *machine, cell_kind kind)
{
    cell *made = machine_allocate(machine, sizeof *made);
    made->kind = kind;
    made->level = machine->levels.size;
    made->blocker = NULL;
    return made;
}

void machine_note_change(machine *machine, cell *changed)
{
    if (changed->level == machine->levels.size)
        return;
    VECTOR_PUSH(machine->arena, machine->changes, (machine_change){changed, NULL, *changed});
    changed->level = machine->levels.size;
}

void machine_decide(machine *machine, const hole *chosen)
{
    VECTOR_PUSH(machine->arena, machine->levels,
                (machine_level){machine->block, machine->changes.size, machine->points.size,
                                machine->used, hole_bit(chosen), 0});
    VECTOR_EACH (level, machine->levels)
        level->filled |= hole_bit(chosen);
    budget_tick(machine->store->budget, 4 + machine->levels.size / 8);
}

void machine_backtrack(machine *machine, uint32_t levels)
{
    machine_level first = machine->levels.at[levels];
    budget_tick(machine->store->budget, machine->changes.size - first.changes);
    while (machine->changes.size > first.changes) {
        const machine_change *change = &VECTOR_POP(machine->changes);
        if (change->cell)
            *change->cell = change->before;
        else
            *change->slot = NULL;
    }
    machine->block = first.block;
    machine->used = first.used;
    machine->points.size = first.points;
    machine->levels.size = levels;
    /* The bits of the holes that are empty again would wake thunks in vain. */
    for (uint64_t later = 0; levels-- > 0;)
        machine->levels.at[levels].filled = later |= machine->levels.at[levels].own;
}
