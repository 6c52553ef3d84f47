/* The constants that decide which instance comes next.
 *
 * All are in one unit, the generation: an instance costs the highest generation among the terms
 * that it matched, plus prices, and gives that cost to the terms that it makes. Costs add up along
 * a chain of instances, so only finitely many are cheaper than any one, and cheapest first is fair.
 * They were chosen on Why3's goals; see docs/quantifiers.md.
 */
#ifndef COPSE_QUANTIFIER_TUNING_H
#define COPSE_QUANTIFIER_TUNING_H

enum {
    /* An instance of weight 1. The others are relative to it. */
    PRICE_INSTANCE = 2,
    /* An unfolding whose case is known, and the surcharge if it is not. A lower surcharge follows
     * the solver's guesses down a list before it tries the lemmas. */
    PRICE_UNFOLDING = 1,
    PRICE_GUESS = 2,
    /* The later tiers of triggers. Halving them finds odd proofs sooner, and buries the usual ones
     * under useless instances. */
    PRICE_DOUBTFUL = 2,
    PRICE_LOOSE = 5,
    PRICE_BLIND = 9,
    /* In those tiers, for bringing in a function that no relevant term has. Without it, a prelude's
     * axioms about unions and intersections are tried on every two sets. */
    PRICE_UNSEEN = 6,
    /* A trigger has so many matches at its own price, and pays the second for each doubling. More
     * free ones favour transitivity and sortedness, and fewer favour long chains of definitions. */
    FREE_MATCHES = 64,
    PRICE_CROWDING = 2,

    /* Delays put an instance off, but do not pass on to its terms. One that the present state
     * violates has none. Without them the clauses grow by instances that change nothing; with much
     * longer ones each round mends only one thing. */
    DELAY_OPEN = 1,
    DELAY_SATISFIED = 4,
    /* More, for a match of a later tier that makes more than a few applications. Doubling either
     * costs proofs that have to invent a term, and halving them slows most others. */
    DELAY_INVENTIVE = 2,
    FEW_NEW_TERMS = 2,

    /* A round takes what is at most this much dearer than its cheapest instance, and at most so
     * many instances. Larger rounds are fewer, but add more that the proof does not need. */
    ROUND_WINDOW = 1,
    ROUND_SIZE = 500,
    /* Final checks that other theories may take before a round is forced. With fewer, instances
     * are chosen in states that those would refute anyway. */
    ROUND_PATIENCE = 8,
};

#endif
