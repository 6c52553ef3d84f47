/* Finite trees with variables in them, and unification that can be taken back.
 *
 * An interned partial tree lasts, and equal structure means equal address. Its variables are
 * numbers that mean something only within one state. Other partial trees are temporary, and go when
 * the work is undone to a mark. Bindings are written into the variables themselves, interned ones
 * too, so only one state is worked on at a time.
 */
#ifndef COPSE_REACH_PARTIAL_H
#define COPSE_REACH_PARTIAL_H

#include "term/term.h"
#include "util/map.h"

typedef enum { PARTIAL_VARIABLE, PARTIAL_CONSTRUCT, PARTIAL_LITERAL } partial_kind;

typedef struct partial_tree partial_tree;

struct partial_tree {
    union {
        sort *sort; /* of a variable */
        symbol *constructor;
        term *literal;
        const void *head;
    };
    partial_tree *link;  /* a variable's binding */
    partial_tree *image; /* in the walk that last stamped it */
    uint64_t stamp;
    uint32_t id; /* 0 if temporary */
    union {
        uint32_t number; /* of an interned variable */
        uint32_t arity;  /* of anything else */
    };
    uint8_t kind;    /* a partial_kind */
    bool is_value;   /* interned, and without variables */
    uint8_t parents; /* for the walk, counted up to 2 */
    partial_tree *args[];
};

typedef struct {
    partial_tree *left, *right;
} partial_pair;

typedef struct {
    store *store;
    arena *arena;
    arena temporaries;
    arena_mark start;
    table interned;
    table states;
    uint64_t stamp;                   /* of the newest walk */
    VECTOR(partial_tree **) trail;    /* the slots to be emptied again */
    VECTOR(partial_pair) differences; /* pairs that must not become the same */
    VECTOR(partial_tree *) operands;  /* a stack */
    uint64_t version;                 /* changes with every slot that is set or emptied */
    partial_tree *truth[2];
} tree_space;

typedef struct {
    uint32_t trail, differences;
    arena_mark temporaries;
} partial_mark;

/* It is consistent after a stop, once space_reset has been called. */
tree_space *tree_space_new(arena *arena, store *store);
partial_mark space_save(const tree_space *space);
void space_restore(tree_space *space, partial_mark mark);
/* Undoes all work. */
void space_reset(tree_space *space);

/* Fills an empty slot until the work is undone. */
static inline void space_set(tree_space *space, partial_tree **slot, partial_tree *content)
{
    VECTOR_PUSH(space->arena, space->trail, slot);
    *slot = content;
    space->version++;
}

static inline partial_tree *partial_resolve(partial_tree *tree)
{
    while (tree->link)
        tree = tree->link;
    return tree;
}

static inline uint32_t partial_arity(const partial_tree *tree)
{
    return tree->kind == PARTIAL_VARIABLE ? 0 : tree->arity;
}

sort *partial_sort(const partial_tree *tree);

partial_tree *partial_variable(tree_space *space, sort *sort);
/* A temporary whose arguments the caller fills in. */
partial_tree *partial_construct(tree_space *space, symbol *constructor);
/* The constructor on new variables. */
partial_tree *partial_instance(tree_space *space, symbol *constructor);

partial_tree *partial_intern_variable(tree_space *space, sort *sort, uint32_t number);
/* Pops its arguments, which are interned, from the operands. */
partial_tree *partial_intern_construct(tree_space *space, symbol *constructor);
partial_tree *partial_intern_literal(tree_space *space, term *literal);
/* Of an interned partial tree. Each variable becomes a new constant. `terms` is the memo, by id. */
term *partial_term(tree_space *space, const partial_tree *tree, map *terms);

/* After a failure, some variables may be bound. */
bool partial_unify(tree_space *space, partial_tree *left, partial_tree *right);

typedef enum { PARTIAL_SAME, PARTIAL_MAY_DIFFER, PARTIAL_CLASH } partial_comparison;

/* Binds nothing, so it misses the clashes that come from a repeated variable. */
partial_comparison partial_compare(tree_space *space, partial_tree *left, partial_tree *right);

#endif
