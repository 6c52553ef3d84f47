/* What property-directed reachability knows of each predicate, and the questions that it asks.
 *
 * A lemma of level k rules out a cube of states for all derivations of depth at most k. The frame
 * of a level is all lemmas of at least that level. A reach fact is a set of states that are all
 * derivable. Cubes and facts are conjunctions over the predicate's own state.
 */
#ifndef COPSE_HORN_FRAMES_H
#define COPSE_HORN_FRAMES_H

#include "ground/ground.h"
#include "horn/numeric.h"

typedef struct {
    term_vector cube;
    term *formula; /* its negation */
    uint32_t level;
} frame_lemma;

typedef struct reach_fact {
    term *formula;
    const numeric_rule *rule;
    const struct reach_fact **premises;
} reach_fact;

typedef struct {
    const numeric_rule *rule;
    ground *solver;
    rewriter *to_body; /* for each atom, from its predicate's own state */
} rule_solver;

typedef struct {
    VECTOR(frame_lemma) lemmas;
    VECTOR(const reach_fact *) facts;
    VECTOR(rule_solver *) rules, users;
} predicate_frames;

typedef struct {
    const numeric_system *system;
    store *store;
    arena *arena;
    predicate_frames *predicates; /* and the queries after them */
    term_vector switches;         /* each turns on the lemmas of its level and above */
    VECTOR(rule_solver *) solvers;
    bool has_given_up; /* the ground solver left a question open */
} frames;

frames *frames_new(const numeric_system *system, arena *arena);

/* Raises a lemma that is there already, and drops those that it makes needless. */
void frames_add_lemma(frames *known, uint32_t predicate, term_vector cube, uint32_t level);

/* Over the predicate's own state. */
term *frames_formula(const frames *known, uint32_t predicate, uint32_t level);

/* Can the rule derive a state that satisfies the assumptions, from the frame below `level`? The
 * model is made in the arena, if one is given. */
outcome frames_ask(frames *known, rule_solver *asked, term_vector assumptions, uint32_t level,
                   arena *arena);

/* Whether no rule can derive a state of the cube at this level, even from states of the same
 * predicate that lie outside it. If so, drops the literals that were not needed. */
bool frames_block(frames *known, uint32_t predicate, term_vector *cube, uint32_t level);

#endif
