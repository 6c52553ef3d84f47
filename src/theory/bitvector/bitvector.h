/* The theory of bit-vectors: rewriting, then gates. docs/bitvectors.md is the overview.
 *
 * Literals, and the operands and results of operators, have bits. Other nodes have none, and the
 * core gives them values, so a wide vector that is only compared costs nothing. An equation is tied
 * to the bits of its sides as soon as both have some and it matters.
 */
#ifndef COPSE_THEORY_BITVECTOR_BITVECTOR_H
#define COPSE_THEORY_BITVECTOR_BITVECTOR_H

#include "smt/theory.h"

extern const theory bitvector_theory;

#endif
