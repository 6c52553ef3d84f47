/* The lemmas that have been proved or given, and the rules that are made of them.
 *
 * Like every claim in this folder, a lemma is stated by its counterexamples: it is a formula that
 * is false for all values of its free variables. Denying one of its conjuncts, with the others as
 * the condition, gives a rule.
 */
#ifndef COPSE_INDUCTION_LEMMAS_H
#define COPSE_INDUCTION_LEMMAS_H

#include "induction/vocabulary.h"

typedef enum {
    BY_ASSUMPTION, /* an axiom */
    BY_CASES,
    BY_INDUCTION,   /* the details are integers, of which the first that changes goes down */
    BY_COINDUCTION, /* the details are the claims that make up the relation */
    BY_FINITENESS,  /* the detail is a finite tree of a codatatype, which goes down */
    BY_INSTANCES,   /* the detail, if any, is the variable of a structural induction */
} proof_method;

typedef struct lemma lemma;
typedef VECTOR(lemma *) lemma_vector;

/* A formula whose free variables are to be matched. */
typedef struct {
    term *formula;
    term_vector variables;
    term_vector triggers; /* its calls that have variables, the largest first */
} template;

struct lemma {
    uint32_t index;
    term *claim;
    proof_method method;
    term_vector details;
    lemma_vector uses; /* all are older */
    template working;  /* the claim, simplified by later lemmas */
    bool is_rule;      /* rewriting makes all the use of it that instances could */
    uint32_t version;  /* rules of earlier versions are dead */
    lemma_vector simplified_by;
};

typedef struct {
    lemma *source;
    uint32_t version;
    term *from;
    term *to; /* for a bound, a polynomial that is at least 0 */
    term *condition;
    bool checks_order; /* only some instances go down */
} rule;

typedef VECTOR(rule) rule_vector;

typedef struct {
    lemma_vector all;
    map rewrites, bounds; /* rule vectors, by the root of `from` */
    lemma_vector used;    /* by the proofs that are under way, with repeats */
} lemma_base;

template template_of(vocabulary *words, arena *arena, term *formula);

/* Makes the rules of a lemma anew, from this form of its claim. */
void lemma_restate(vocabulary *words, lemma_base *base, lemma *stated, term *formula);

/* NULL if there are none. */
const rule_vector *rules_for(const map *index, const term *subject);

static inline void lemma_note_use(vocabulary *words, lemma_base *base, lemma *used)
{
    VECTOR_PUSH(words->arena, base->used, used);
}

/* Moves the uses from `first` on to the end of `taken`, each once. */
void lemmas_take_uses(vocabulary *words, lemma_base *base, uint32_t first, lemma_vector *taken);

#endif
