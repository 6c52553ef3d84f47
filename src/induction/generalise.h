/* Lemmas suggested by a branch of a proof that is stuck.
 *
 * The branch's equations are put into one side of its disequation, as Boyer and Moore do. Then
 * literals are dropped, common contexts removed, subterms replaced by new variables and the uses
 * of one variable told apart, as long as testing finds nothing that satisfies the result.
 */
#ifndef COPSE_INDUCTION_GENERALISE_H
#define COPSE_INDUCTION_GENERALISE_H

#include "induction/vocabulary.h"
#include "recursion/testing.h"

/* A measure that grows with the calls, and most with those on compound arguments. */
uint32_t formula_difficulty(vocabulary *words, term *formula);

/* Formulas, the least difficult first. If the literals are satisfiable, so is each of these. */
term_vector generalisations(vocabulary *words, tester *tests, arena *arena, term_vector literals);

/* widening.c. The formula passes the tests, and so does the result. */
term *without_needless_literals(vocabulary *words, tester *tests, term *formula);
/* The formula is an instance of the result. Only subterms with so many uses are replaced. */
term *with_subterms_generalised(vocabulary *words, tester *tests, term *formula,
                                uint32_t least_uses);
term *with_uses_apart(vocabulary *words, tester *tests, term *formula);

/* For two claims that differ only in the constants of their integers: the claim for any number of
 * such steps from the first. NULL if they differ otherwise, or if that fails a test. */
term *extrapolated(vocabulary *words, tester *tests, term *first, term *second);

#endif
