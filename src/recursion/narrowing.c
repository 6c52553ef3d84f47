#include "recursion/narrowing.h"

#include "term/utilities.h"

enum { NEIGHBOURS = 3 }; /* a hint, and the integers on both sides of it */

/* What the decisions so far add up to. */
typedef struct {
    uint32_t size;
    uint32_t guesses; /* decisions that have an alternative left; only these have a level's bit */
    level_set costly; /* what the recursive constructors rest on */
} totals;

typedef struct {
    hole *hole;
    totals before;
    uint32_t tried;
    level_set conflict; /* what the failures of the alternatives so far rest on */
    bool is_forced;     /* all other alternatives have failed */
    bool has_hint;
    int64_t hint;
} decision;

typedef struct {
    machine *machine;
    input_bounds bounds;
    arena *arena;
    VECTOR(decision) decisions;
    totals now;
} narrowing;

static uint32_t rotation(const narrowing *search, const decision *choice, uint32_t count)
{
    return search->bounds.shuffle
               ? (uint32_t)(key_mix(search->bounds.shuffle, choice->hole->seed) >> 16) % count
               : 0;
}

/* In order, constructors without recursive fields come first, in a pass of their own. */
static symbol *next_constructor(const narrowing *search, decision *choice)
{
    const sort *sort = choice->hole->sort;
    uint32_t count = sort->constructor_count;
    bool in_order = search->bounds.shuffle == 0;
    while (count > 0 && choice->tried < (in_order ? 2 : 1) * count) {
        uint32_t turn = choice->tried++;
        symbol *constructor = sort->constructors[(turn + rotation(search, choice, count)) % count];
        bool recursive = constructor_recursive_fields(constructor) > 0;
        if ((in_order && recursive != (turn >= count)) ||
            (recursive && choice->hole->depth >= search->bounds.depth))
            continue;
        if (!recursive || choice->before.size < search->bounds.size)
            return constructor;
        choice->conflict |= choice->before.costly;
    }
    return NULL;
}

/* The last alternative is no guess: it follows from what made the others fail. */
static bool try_constructor(narrowing *search, decision *choice)
{
    symbol *constructor = next_constructor(search, choice);
    if (!constructor)
        return false;
    decision rest = *choice;
    choice->is_forced = !next_constructor(search, &rest);
    level_set reason = choice->is_forced ? rest.conflict : level_bit(search->now.guesses++);
    if (constructor_recursive_fields(constructor) > 0) {
        search->now.size++;
        search->now.costly |= reason;
    }
    machine_decide(search->machine, choice->hole);
    hole_fill_constructor(search->machine, choice->hole, constructor, reason);
    return true;
}

/* The naturals of the range, then the hint's neighbours beyond it, then the negative ones. */
static bool next_leaf(const narrowing *search, decision *choice, int64_t *leaf)
{
    const sort *sort = choice->hole->sort;
    uint32_t range = search->bounds.range;
    uint32_t naturals = sort_size(sort) <= range ? (uint32_t)sort_size(sort) : range + 1;
    if (choice->tried < naturals) {
        *leaf = (choice->tried++ + rotation(search, choice, naturals)) % naturals;
        return true;
    }
    while (sort->kind == SORT_INT &&
           choice->tried < naturals + NEIGHBOURS + (search->bounds.is_natural ? 0 : range)) {
        int64_t turn = choice->tried++ - naturals;
        *leaf = turn < NEIGHBOURS ? choice->hint + turn - 1 : NEIGHBOURS - 1 - turn;
        if (turn >= NEIGHBOURS || (choice->has_hint && (*leaf > range || -*leaf > range)))
            return true;
    }
    return false;
}

static bool try_next(narrowing *search, decision *choice)
{
    search->now = choice->before;
    if (sort_has_constructors(choice->hole->sort))
        return try_constructor(search, choice);
    int64_t leaf = 0;
    if (!next_leaf(search, choice, &leaf))
        return false;
    level_set level = level_bit(search->now.guesses++);
    machine_decide(search->machine, choice->hole);
    hole_fill_leaf(search->machine, choice->hole, leaf, level);
    return true;
}

/* Changes the latest decision in the conflict that has an alternative left; false if none has. */
static bool jump_back(narrowing *search, level_set conflict)
{
    for (; search->decisions.size > 0; search->decisions.size--) {
        uint32_t level = search->decisions.size - 1;
        decision *choice = &search->decisions.at[level];
        level_set own = level_bit(choice->before.guesses);
        if (choice->is_forced || !(conflict & own))
            continue;
        if (search->machine->levels.size > level)
            machine_backtrack(search->machine, level);
        choice->conflict |= choice->before.guesses < LEVEL_BITS ? conflict & ~own : conflict;
        if (try_next(search, choice))
            return true;
        conflict = choice->conflict;
    }
    return false;
}

narrowing_result narrowing_search(machine *machine, cell *formula, input_bounds bounds,
                                  uint64_t ticks)
{
    budget *budget = machine->store->budget;
    uint64_t end = budget_tick_in(budget, ticks);
    narrowing search = {machine, bounds, .arena = arena_open(budget)};
    narrowing_result result = NARROWING_UNFINISHED;
    while (result == NARROWING_UNFINISHED && budget->ticks < end) {
        evaluated truth = machine_run(machine, formula, bounds.fuel);
        level_set conflict = truth.value ? truth.reason : ~(level_set)0;
        if (truth.value && cell_is_true(truth.value)) {
            result = NARROWING_FOUND;
            break;
        }
        hole *blocker = truth.value ? NULL : machine->blocker;
        if (blocker) {
            VECTOR_PUSH(search.arena, search.decisions,
                        (decision){blocker, search.now, .has_hint = blocker->has_hint,
                                   .hint = blocker->hint});
            if (try_next(&search, &VECTOR_LAST(search.decisions)))
                continue;
            search.decisions.size--;
        }
        if (!jump_back(&search, conflict))
            result = NARROWING_EXHAUSTED;
    }
    arena_close(search.arena);
    return result;
}
