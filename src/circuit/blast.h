/* Bit-blasting: the bit-vector operators as circuits, for the theory and for unroll.
 *
 * Large multipliers and dividers are left out at first, and their results are free inputs. So an
 * unsat is final, but a model counts only once blaster_refine has nothing to add.
 */
#ifndef COPSE_CIRCUIT_BLAST_H
#define COPSE_CIRCUIT_BLAST_H

#include "circuit/word.h"
#include "term/term.h"

/* A multiplication or an unsigned division whose circuit may not have been made yet. */
typedef struct {
    bool divides;
    uint32_t width;
    const wire *left, *right;
    const wire *result;    /* the product or the quotient */
    const wire *remainder; /* of a division */
    uint32_t refinements;
} lazy_operation;

typedef struct {
    uint32_t lazy;
    arena_mark words;
} blaster_scope;

typedef struct {
    arena *arena;
    store *store;
    circuit *circuit;
    arena words; /* all that are handed out; they last as long as their scope */
    VECTOR(lazy_operation *) lazy;
    table shared; /* the same, by their operands */
    VECTOR(blaster_scope) scopes;
} blaster;

blaster *blaster_new(arena *arena, store *store, circuit *circuit);
/* These push and pop the circuit too. */
void blaster_push(blaster *blaster);
void blaster_pop(blaster *blaster);

/* Whether the term applies an operator that has a circuit: all but the conversions to and from
 * integers. */
bool is_blasted(const term *subject);

const wire *blast_unknown(blaster *blaster, uint32_t width);
const wire *blast_literal(blaster *blaster, const term *literal);
/* `right` is for the operators with two arguments. A comparison gives one wire. */
const wire *blast_operator(blaster *blaster, const symbol *operation, const wire *left,
                           const wire *right);

/* The literal that the word is in the circuit's model. */
term *blasted_value(blaster *blaster, sort *sort, const wire *word);

/* Asserts more about each lazy operation that the model gets wrong, and counts those. */
uint32_t blaster_refine(blaster *blaster);

#endif
