/* A lazy evaluator for inputs that are only partly known.
 *
 * An input is a tree of holes, and a hole is filled when evaluation first looks at it: at random,
 * or by a search that the machine stops for. Each result comes with the decisions that it rests
 * on, and the machine can go back to any earlier decision. Results follow from the definitions by
 * unfolding alone, so they hold in every solution of those.
 */
#ifndef COPSE_RECURSION_MACHINE_H
#define COPSE_RECURSION_MACHINE_H

#include "recursion/code.h"

/* A set of decision levels. Level l has bit l % 64, so it may seem larger than it is. */
typedef uint64_t level_set;

enum { LEVEL_BITS = 64 };

typedef enum {
    CELL_THUNK,
    CELL_ENTERED, /* a call whose frame has been made */
    CELL_HOLE,
    CELL_FORWARD, /* stands for another cell, which is a value */
    CELL_DATA,
    CELL_INTEGER,
    CELL_LITERAL,
    CELL_ARRAY, /* of which only the points that have been read are known */
} cell_kind;

typedef struct cell cell;

typedef struct {
    uint32_t level;
    cell *slots[];
} machine_frame;

struct cell {
    cell_kind kind;
    uint32_t level; /* at which it was made or last changed */
    union {
        struct {
            const code *code;
            machine_frame *frame;
        };
        struct {
            symbol *constructor;
            cell **fields;
        };
        cell *target;
        int64_t integer; /* also the identity of an array */
        term *literal;
    };
    level_set reason;     /* of a forward */
    uint64_t awaited;     /* of a thunk that is blocked: the bits of the holes that block it */
    struct hole *blocker; /* the first of those */
};

typedef struct hole {
    cell cell;
    sort *sort;
    uint64_t seed;
    uint32_t size;   /* how many recursive constructors a random value gets */
    uint32_t spread; /* the largest size of a field of another sort */
    uint32_t depth;  /* recursive constructors above it */
    bool has_hint;
    int64_t hint; /* an integer that it has been compared with */
} hole;

/* The value of an unspecified symbol on some arguments. */
typedef struct {
    symbol *symbol;
    uint64_t key;
    cell **args;
    hole *result;
} open_point;

/* A value, or NULL if evaluation is blocked on a hole or has failed. */
typedef struct {
    cell *value;
    level_set reason;
} evaluated;

typedef struct {
    cell *cell, **slot; /* one of them is NULL */
    cell before;
} machine_change;

typedef struct {
    uint32_t block, changes, points;
    size_t used;
    uint64_t own, filled; /* the bit of its hole; and with those of all later levels */
} machine_level;

typedef struct {
    store *store;
    arena *arena;
    bool draws;       /* holes are filled at random, so that nothing is blocked */
    bool guesses;     /* trees that agree up to the horizon count as equal */
    uint32_t horizon; /* the nodes of an infinite tree that are looked at */
    uint64_t salt;    /* for the values of unspecified symbols */
    uint32_t spread;  /* their size */
    int64_t fuel;     /* calls that may still be made */
    uint32_t depth, speculation;
    hole *blocker; /* after an evaluation without a value: NULL if it failed */
    uint64_t awaited;

    cell truths[2];
    VECTOR(open_point) points;
    VECTOR(machine_change) changes;
    VECTOR(machine_level) levels; /* one for each decision */
    VECTOR(char *) blocks;
    uint32_t block;
    size_t used;
} machine;

/* heap.c */
machine *machine_new(arena *arena, store *store);
/* Frees all cells. */
void machine_reset(machine *machine);
void *machine_allocate(machine *machine, size_t size);
cell *machine_cell(machine *machine, cell_kind kind);
/* To be called before a cell is changed. */
void machine_note_change(machine *machine, cell *changed);
/* Opens a level, in which the caller fills the hole. */
void machine_decide(machine *machine, const hole *chosen);
/* Leaves so many levels. */
void machine_backtrack(machine *machine, uint32_t levels);

/* holes.c */
hole *hole_new(machine *machine, sort *sort, uint64_t seed, uint32_t size, uint32_t spread);
/* The fields are new holes. */
void hole_fill_constructor(machine *machine, hole *filled, symbol *constructor, level_set reason);
/* For a sort without constructors: an integer as it is, otherwise the literal of this index. */
void hole_fill_leaf(machine *machine, hole *filled, int64_t index, level_set reason);
/* False if the machine does not draw and there is a choice. */
bool hole_fill_unasked(machine *machine, hole *filled);
/* How many fields are recursive with the constructor's sort. */
uint32_t constructor_recursive_fields(const symbol *constructor);

/* machine.c */
cell *machine_start(machine *machine, const routine *routine, cell *const *parameters,
                    uint32_t count);
/* Evaluates until the root shows. */
evaluated machine_force(machine *machine, cell *subject);
/* The same with new fuel, for a caller outside the machine. */
evaluated machine_run(machine *machine, cell *subject, int64_t fuel);

/* primitives.c */
evaluated machine_compare(machine *machine, cell *left, cell *right);
evaluated machine_is_finite(machine *machine, cell *tree);
/* Evaluates all of a tree, and mixes it into the hash. */
evaluated machine_hash(machine *machine, cell *tree, uint64_t *hash);
evaluated machine_open_point(machine *machine, symbol *symbol, cell *const *args);
/* After one side of a comparison was blocked: the search will also try the other side's integer. */
void machine_note_hint(machine *machine, cell *blocked, cell *other);

/* operators.c */
evaluated machine_operate(machine *machine, symbol *operation, cell **args);

static inline level_set level_bit(uint32_t level)
{
    return (level_set)1 << level % LEVEL_BITS;
}

static inline uint64_t hole_bit(const hole *subject)
{
    return (uint64_t)1 << subject->seed % 64;
}

static inline evaluated machine_truth(machine *machine, bool truth, level_set reason)
{
    return (evaluated){&machine->truths[truth], reason};
}

static inline bool cell_is_true(const cell *truth)
{
    return truth->constructor->index == 1;
}

static inline evaluated machine_fail(machine *machine)
{
    machine->blocker = NULL;
    machine->awaited = 0;
    return (evaluated){0};
}

/* The parts of a conjunction, a disjunction or a comparison that have no value yet. All parts are
 * evaluated, since a later one may settle the whole. */
typedef struct {
    bool is_open;
    hole *blocker;
    uint64_t awaited;
} open_parts;

static inline void open_parts_add(open_parts *open, const machine *machine)
{
    open->is_open = true;
    open->blocker = open->blocker ? open->blocker : machine->blocker;
    open->awaited |= machine->awaited;
}

static inline evaluated machine_block(machine *machine, open_parts open)
{
    machine->blocker = open.blocker;
    machine->awaited = open.awaited;
    return (evaluated){0};
}

#endif
