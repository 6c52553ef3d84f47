/* The operations on terms that the prover does most. None of them looks under a binder, but for
 * the substitution. */
#ifndef COPSE_INDUCTION_TERMS_H
#define COPSE_INDUCTION_TERMS_H

#include "induction/vocabulary.h"

static inline bool is_binder(const term *part)
{
    return part->kind == TERM_EXISTS || part->kind == TERM_LETREC;
}

static inline bool is_call(const term *part)
{
    return part->kind == TERM_APPLY && part->symbol->kind == SYMBOL_FUNCTION;
}

static inline term *atom_of(term *literal)
{
    return literal->kind == TERM_NOT ? literal->args[0] : literal;
}

static inline bool is_disequation(const term *literal)
{
    return literal->kind == TERM_NOT && literal->args[0]->kind == TERM_EQUAL;
}

/* The constructor that the atom asks args[0] for, or NULL if it is no test. */
static inline symbol *tested_constructor(const term *atom)
{
    if (atom->kind == TERM_TEST)
        return atom->symbol;
    bool is_test = atom->kind == TERM_EQUAL && atom->args[1]->kind == TERM_CONSTRUCT &&
                   atom->args[1]->arity == 0;
    return is_test ? atom->args[1]->symbol : NULL;
}

static inline bool terms_have(term_vector terms, const term *wanted)
{
    for (uint32_t i = 0; i < terms.size; i++)
        if (terms.at[i] == wanted)
            return true;
    return false;
}

static inline void terms_add(arena *arena, term_vector *terms, term *added)
{
    if (!terms_have(*terms, added))
        VECTOR_PUSH(arena, *terms, added);
}

term_vector terms_copy(arena *arena, term_vector terms);

/* Replaces all at once. The terms to replace may be any, but only variables are replaced under a
 * binder. A NULL in `to` leaves its term alone. */
term *replace_all(vocabulary *words, term *root, term_vector from, term *const *to);
term *replace_one(vocabulary *words, term *root, term *from, term *to);

/* Arguments first, each once. */
term_vector subterms_of(vocabulary *words, arena *arena, term *const *roots, uint32_t count);
bool has_subterm(vocabulary *words, term *root, const term *wanted);
/* The free ones, also those under binders, from left to right. */
term_vector variables_of(vocabulary *words, arena *arena, term *root);
term_vector conjuncts_of(vocabulary *words, arena *arena, term *formula);

/* The nodes of the term as a tree, up to a limit. */
uint32_t weight_of(vocabulary *words, const term *root);

/* With its variables renamed to the first ones of the pool, in order. */
term *canonical_form(vocabulary *words, term *root);

#endif
