/* A ground solver, and the lemmas that tie it to the quantifiers and definitions.
 *
 * Each closed `exists` is a Boolean constant, its atom. If the atom is true the formula needs a
 * witness; if it is false, as for an asserted `forall`, every instance of the body is false. Every
 * lemma holds whatever the sizes of the uninterpreted sorts, as long as its literals exist.
 *
 * A term's generation is the cost of the lemma that first had it. Costs add up along a chain of
 * lemmas, so only finitely many are cheaper than any one, and taking the cheapest is fair.
 */
#ifndef COPSE_QUANTIFIER_INSTANCES_H
#define COPSE_QUANTIFIER_INSTANCES_H

#include "quantifier/triggers.h"
#include "recursion/definitions.h"

enum {
    COST_UNFOLDING = 1,
    COST_INSTANCE = 3,
    COST_GUESS = 4,  /* for taking apart a value whose constructor is not known */
    COST_WINDOW = 2, /* a round takes what costs at most this much more than its cheapest lemma */
};

typedef struct {
    term **arguments;
    term *body;
} instance;

typedef struct {
    term *formula, *atom;
    uint32_t generation;
    bool is_axiom; /* false in every candidate */
    term *witness; /* the body at new constants, once the atom has been true */
    VECTOR(instance) instances;
    trigger_vector triggers; /* empty until they are needed */
} quantifier;

typedef VECTOR(quantifier *) quantifier_vector;

typedef struct {
    const knowledge *known;
    store *store;
    arena *arena;
    ground *solver;
    term_vector roots;    /* true in every candidate, and the start of what is relevant in it */
    term_vector asserted; /* the roots and all lemmas */
    map abstractions, generations;
    map quantifiers; /* by atom */
    map alike;       /* quantifiers by their body over `standard_variables` */
    map with_atoms;  /* the terms that have an atom in them */
    map standard_variables;
    map unfoldings;       /* the body for each call that has been unfolded */
    map guards;           /* for calls, a condition under which they matter; absent if always */
    map made;             /* the keys of all instances */
    term_vector generics; /* see completion.h */
    map has_generics;     /* by sort */
    map elements;         /* constants that stand for elements of uninterpreted sorts */
    uint32_t eager_unfoldings; /* from one call: enough to go through the largest argument */
    bool keeps_guards;
    bool is_bounded; /* every uninterpreted sort that a variable reaches has a size */
} ledger;

/* With the knowledge's formulas asserted. */
ledger *ledger_new(const knowledge *known, arena *arena, bool keeps_guards);

/* The formula is closed, and may have quantifiers. */
void ledger_assert(ledger *ledger, term *formula, uint32_t generation);
/* They follow from the definitions, and so must not be simplified by those. */
void ledger_add_hints(ledger *ledger);
void ledger_add_witness(ledger *ledger, quantifier *quantifier);
bool ledger_has_instance(const ledger *ledger, const quantifier *quantifier,
                         term *const *arguments);
/* False if the instance was there already. */
bool ledger_instantiate(ledger *ledger, quantifier *quantifier, term *const *arguments,
                        uint32_t cost);
/* Also unfolds the calls that are sure to follow, up to a limit. */
void ledger_unfold(ledger *ledger, term *call, uint32_t cost);
/* Adds the result of a computable function on values; false if it is known or cannot be had. */
bool ledger_compute(ledger *ledger, term *call);

static inline uint32_t ledger_generation(const ledger *ledger, const term *term)
{
    return (uint32_t)map_get_number(&ledger->generations, term->id);
}

#endif
