/* Symbolic evaluation under a context of literals.
 *
 * Calls unfold as far as their arguments show, lemmas and the context's equations rewrite, integers
 * become polynomials, and comparisons are settled where the context's inequalities allow it.
 * Equations between numerals become equations between their sizes. Every result equals its term
 * wherever the context, the definitions and the lemmas hold. Past the deadline or the depth limit a
 * term is left as it is, so rules that loop cost only time.
 */
#ifndef COPSE_INDUCTION_SIMPLIFIER_H
#define COPSE_INDUCTION_SIMPLIFIER_H

#include "induction/facts.h"
#include "induction/lemmas.h"

typedef struct {
    vocabulary *words;
    store *store;
    lemma_base lemmas;
    const lemma *suspended; /* one that is not to be used */
    VECTOR(fact) facts;
    term_vector margins;
    memo normal;
    uint32_t depth, conditions; /* nested rewritings, and nested conditions of rules */
    uint64_t deadline;
} simplifier;

static inline bool is_late(const simplifier *engine)
{
    return engine->store->budget->ticks >= engine->deadline;
}

/* simplifier.c */
term *simplify(simplifier *engine, term *subject);
/* The same for the arguments alone. */
term *simplify_arguments(simplifier *engine, term *subject);

/* reductions.c */
/* An equal term that is to be simplified in its turn; NULL or the term itself if there is none. */
term *reduce_root(simplifier *engine, term *subject);

/* context.c */
/* The context becomes all literals but the one at `left_out`, which may be past the end. Only the
 * literals that are in normal form are of any use. */
void context_set(simplifier *engine, term_vector literals, uint32_t left_out);
/* What the context says that the term is; NULL if nothing. */
term *context_lookup(const simplifier *engine, const term *subject);
/* Whether the polynomial is at least 0. */
bool context_proves(simplifier *engine, term *margin);
/* For a comparison in normal form: true, false or itself. */
term *context_decide(simplifier *engine, term *comparison);

/* matching.c */
/* Extends `bound`, which has NULL for a free place, so that the pattern equals the subject. After
 * false it holds nothing of use. Integers and numerals are matched as polynomials. */
bool match(simplifier *engine, term *pattern, term *subject, term_vector variables, term **bound);
/* The instance of the rule's right side, if its left side matches and its condition holds. */
term *rule_apply(simplifier *engine, const rule *candidate, term *subject);

/* unfolding.c */
typedef struct {
    term *body;        /* what the call equals; NULL if it is better left as it is */
    term *blocker;     /* then: an atom on which its case depends, if there is one */
    bool has_progress; /* the arguments show some of the constructors that it asks for */
} unfolding;

/* For a call of a defined function, on arguments in normal form. */
unfolding unfold_call(simplifier *engine, term *call);
/* For a term of a codatatype: a body with a constructor or an `ite` at its root. */
unfolding unfold_to_root(simplifier *engine, term *tree);

#endif
