/* Trees as bits of a circuit.
 *
 * A position stands for a tree: that of a term, or a subtree of it. It has a code, which says what
 * is at the root, and a position for each field; both are made when first asked for, so only
 * positions that matter cost anything. A list may instead be stacked: its code is its length in
 * unary, and its cells are numbered from the far end, where adding or removing the first element
 * moves nothing.
 *
 * What stays true: every model of the formulas gives values to the inputs and open atoms under
 * which all clauses hold. So unsat is final. Whatever has not been spelt out is left unconstrained.
 */
#ifndef COPSE_UNROLL_ENCODING_H
#define COPSE_UNROLL_ENCODING_H

#include "circuit/blast.h"
#include "sat/backend.h"
#include "unroll/list.h"
#include "unroll/problem.h"

typedef struct position position;

/* Of a choice. At most one guard holds; if none does, nothing depends on the choice. */
typedef struct {
    wire guard;
    position *tree;
} option;

typedef VECTOR(option) option_vector;

/* How the trees of one sort are written. */
typedef struct {
    sort *sort;
    uint32_t width; /* of a code */
    uint64_t codes; /* how many are valid, if not stacked */
    bool one_hot;   /* else binary */
    bool flat;      /* the code is the whole tree */
    bool is_word;   /* the code is the bits of a vector, since operators work on this sort */

    term_vector literals; /* by code; other codes stand for literals that no formula mentions */
    uint64_t holders;     /* literals and free positions, which may each need a code of their own */

    uint32_t height; /* of a stacked list; else 0 */
    list_shape list;
} layout;

typedef enum {
    POSITION_FREE,
    POSITION_BUILT, /* a constructor on positions, or a literal */
    POSITION_CHOICE,
    POSITION_REST, /* of a stacked list */
} position_kind;

struct position {
    uint32_t id;
    position_kind kind;
    layout *layout;
    bool ground; /* a value of the formulas; two such positions differ */
    /* NULL until needed. When stacked, bit h says "longer than h", up to the height. */
    const wire *code;
    position **cells; /* when stacked: by height, then by field; made on demand */
    union {
        struct {
            uint32_t root; /* the constructor's index, or the literal's code */
            position **fields;
        };
        option_vector options;
        position *whole;
    };
};

/* Are two trees equal or, without `right`, is one finite? Its gate is deferred until it is
 * unrolled. */
typedef struct {
    position *left, *right;
    wire answer;
    uint32_t depth; /* below the formula's own atom */
    bool unrolled;
} lazy_atom;

/* Of a function, or of the function that a selector is on other constructors. */
typedef struct {
    symbol *symbol;
    position **args;
    position *result;
} application;

/* A `distinct` with too many pairs to write out in advance. */
typedef struct {
    wire holds;
    uint32_t count;
    position **members;
} large_distinct;

typedef struct {
    uint32_t stacking;   /* 0 for no stacked lists; else a factor on their height */
    uint32_t spare_bits; /* in the codes of literals */
    bool own_core;
} encoding_plan;

typedef struct {
    arena *arena;
    store *store;
    backend *solver;
    circuit *circuit;
    blaster *blaster;
    const unroll_problem *problem;
    encoding_plan plan;
    term_vector terms; /* all subterms, arguments first */
    map census;        /* by sort id: see layout.c */
    map layouts;       /* by sort id */
    uint32_t positions;
    map fields;     /* by the ids of a position and a selector */
    map answers;    /* by the ids of two positions, or twice one for fin: the wire plus one */
    map lazy_atoms; /* by answer */
    VECTOR(lazy_atom *) new_atoms; /* since atoms_unroll last ran */
    uint32_t depth;                /* for new atoms */
    VECTOR(application) applications;
    VECTOR(large_distinct) distincts;
    map lemmas;            /* the wires that refinement has asserted */
    wire_vector overflows; /* each says that some stacked list is longer than its height */
    wire_vector operands;  /* a stack for the inputs of gates */
    uint64_t invariant_clauses;
    bool stacks;     /* some sort is stacked */
    bool too_narrow; /* a sort has run out of codes, so unsat would mean nothing */
} encoding;

/* Asserts the formula. */
encoding *encode(arena *arena, store *store, const unroll_problem *problem, encoding_plan plan);

/* layout.c */
void layouts_survey(encoding *encoding);
layout *layout_of(encoding *encoding, sort *sort);
/* Counts one more holder of a code. */
void layout_reserve_code(encoding *encoding, layout *layout);

/* code.c: the codes of sorts that are not stacked. A root is as in a built position. */
wire *code_free(encoding *encoding, layout *layout);
const wire *code_constant(encoding *encoding, const layout *layout, uint32_t root);
wire code_has_root(encoding *encoding, const layout *layout, const wire *code, uint32_t root);
wire code_equal(encoding *encoding, const layout *layout, const wire *left, const wire *right);
/* In the last model. Not for words. */
uint32_t code_root(encoding *encoding, const layout *layout, const wire *code);

/* position.c */
position *position_new(encoding *encoding, position_kind kind, layout *layout);
position *position_free(encoding *encoding, sort *sort);
/* Keeps the array. */
position *position_construct(encoding *encoding, const symbol *constructor, position **fields);
position *position_literal(encoding *encoding, term *literal);
/* Takes the options over; with none it is a free position. Options for the same position become
 * one, and with `by_root` so do those that are built with the same constructor. */
position *position_choose(encoding *encoding, sort *sort, option_vector options, bool by_root);
const wire *position_code(encoding *encoding, position *tree);
wire position_test(encoding *encoding, position *tree, const symbol *constructor);
/* Any tree if the constructor is another. */
position *position_field(encoding *encoding, position *tree, const symbol *selector);

/* stack.c: the same for stacked lists. A choice comes to stack_code with its code made. */
const wire *stack_code(encoding *encoding, position *list);
/* Any tree unless the list is longer than `height`. */
position *stack_cell(encoding *encoding, position *list, uint32_t height, uint32_t field);
position *stack_field(encoding *encoding, position *list, uint32_t field);
wire stack_equal(encoding *encoding, position *left, position *right);

/* invariants.c: the lists have `total` cells between them, and each value is in one at most. */
void assert_conserved(encoding *encoding, position *const *lists, uint32_t count, uint32_t total,
                      position *const *unique, uint32_t unique_count);

/* atoms.c */
wire encode_equal_trees(encoding *encoding, position *left, position *right);
wire encode_finiteness(encoding *encoding, position *tree);
/* The answer if there is such an atom, and else false. */
wire known_finiteness(const encoding *encoding, const position *tree);
wire encode_distinct_trees(encoding *encoding, position *const *members, uint32_t count);
/* Unrolls the new atoms and those that they lead to, breadth first: `count` of any kind,
 * and `structural` more that follow a term or a sort without recursion, and so come to an end. */
void atoms_unroll(encoding *encoding, uint64_t count, uint64_t structural);

/* Gates on the operands that were pushed since the stack had size `base`, which pop them. */
static inline void push_operand(encoding *encoding, wire operand)
{
    VECTOR_PUSH(encoding->arena, encoding->operands, operand);
}

static inline wire pop_conjunction(encoding *encoding, uint32_t base)
{
    uint32_t count = encoding->operands.size - base;
    encoding->operands.size = base;
    return count ? circuit_and(encoding->circuit, encoding->operands.at + base, count) : WIRE_TRUE;
}

#endif
