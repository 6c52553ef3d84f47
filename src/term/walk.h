/* Walks over terms that visit each shared subterm once. */
#ifndef COPSE_TERM_WALK_H
#define COPSE_TERM_WALK_H

#include "term/term.h"
#include "util/map.h"

/* The subterms of the roots, arguments first. With `flags` other than 0, only those that have one
 * of these flags, and nothing below the others. */
term_vector term_subterms(arena *arena, term *const *roots, uint32_t count, unsigned flags);

/* In the order of their first occurrence. */
term_vector term_free_variables(arena *arena, term *root);

/* Appends the conjuncts of a formula, looking through `and`, and through `or` under `not`. */
void term_conjuncts(store *store, arena *arena, term *formula, term_vector *conjuncts);

/* Replaces free variables, or constants, all at once. Binders on the way get new variables, so
 * nothing is captured. */
term *term_substitute(store *store, term *root, term *const *from, term *const *to, uint32_t count);

/* A bottom-up rewriting with a memo, which several roots may share. Binders keep their variables.
 * Set the fields but `done`, which starts as zero and may be given replacements, by term id. */
typedef struct rewriter {
    store *store;
    arena *arena;
    unsigned flags; /* terms with none of these flags stay as they are */
    /* Gets a term whose arguments have been rewritten; NULL only rebuilds. */
    term *(*rule)(struct rewriter *rewriter, term *rebuilt);
    void *data;
    map done;
} rewriter;

term *term_rewrite(rewriter *rewriter, term *root);

#endif
