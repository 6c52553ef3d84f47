/* The checker of the bit-vector theory. It shares no code with the theory or the gate library.
 *
 * To prove a multiplier right would be as hard as the problem, so it tests instead. Each leaf has a
 * few sample values, which favour corner cases and coincidences. Terms get theirs from the
 * evaluator's operators, and gates by simulation. The wires of each term must give its values, and
 * every clause and every formula must be true in all samples.
 */
#ifndef COPSE_THEORY_BITVECTOR_CHECK_H
#define COPSE_THEORY_BITVECTOR_CHECK_H

#include "circuit/blast.h"
#include "smt/lemma.h"

typedef struct bitvector_checker bitvector_checker;

/* It only reads the blaster and its circuit. */
bitvector_checker *bitvector_checker_new(arena *arena, const blaster *blaster);
/* To be called after a pop of the blaster. */
void bitvector_checker_pop(bitvector_checker *checker);
/* A new variable of the solver stands for this gate. */
void bitvector_checker_name(bitvector_checker *checker, sat_literal variable, wire output);

/* Whether the wires compute the node. It must see every word: new inputs get their samples here. */
bool bitvector_word_is_right(bitvector_checker *checker, const enode *node, const wire *word);
/* Whether a formula on bit-vectors and integers is true for all samples of its leaves. */
bool bitvector_formula_holds(store *store, term *formula);

/* A clause on the variables of gates. The certificate is the checker. */
extern const lemma_rule bitvector_gate_rule;

/* Two literals: that the atom has not this truth, or a gate's. */
extern const lemma_rule bitvector_atom_rule;

typedef struct {
    bitvector_checker *checker;
    const symbol *comparison; /* NULL for an equation */
    enode_pair sides;
    sat_literal literal; /* of the atom */
    bool truth;
} bitvector_atom;

#endif
