/* What the files of the theory share.
 *
 * A member is a node that is attached to the theory: a literal, a linear operation on members, or
 * else an unknown of the simplex. Every comparison becomes an atom `variable <= limit`, where the
 * variable is a sum of unknowns with coprime integer coefficients, of which the oldest node's is
 * positive. So comparisons of one sum share a variable, and a true or false atom is one bound. A
 * merge is two bounds. Over Int, limits are rounded.
 *
 * Passing numbers are made in the simplex's `numbers`, and so last until its next check.
 */
#ifndef COPSE_THEORY_ARITH_STATE_H
#define COPSE_THEORY_ARITH_STATE_H

#include "smt/core.h"
#include "theory/arith/linear.h"
#include "theory/arith/rules.h"
#include "theory/arith/simplex.h"

typedef struct {
    enode *node;
    variable_id unknown;  /* or NO_VARIABLE */
    bool is_pending;      /* in the sum that is being built, */
    rational weight;      /* with this coefficient */
    delta_rational value; /* as of the last arith_evaluate */
} arith_member;

typedef struct {
    enode *node;                /* of an unknown */
    index_vector atoms;         /* by increasing limit */
    index_vector uses;          /* of an unknown: the slacks that it occurs in */
    bool is_product, is_factor; /* the second: it occurs in a factor, and is no product itself */
    uint32_t ends[2];           /* of an unknown's interval, by side; 0 for none */
    uint32_t steps;             /* by which that has shrunk in this pass */
    uint64_t visit;             /* the last pass that saw it */
} variable_facts;

/* variable <= limit, or variable = limit. Only the first kind is watched: the e-graph tells of a
 * true equation as a merge, and asks for a split if a false one matters. */
typedef struct {
    delta_rational limit;
    variable_id variable;
    sat_literal literal;
    bool is_equation;
    bool is_input;               /* not made by this theory's lemmas or branches alone */
    const atom_meaning *meaning; /* in the checked build */
} arith_atom;

/* The bound `through` on an unknown; or what follows for it from that bound on a sum of two, and
 * from the end `source` of the other's interval. Then it has a limit of its own, which is small. */
typedef struct {
    delta_rational limit;
    variable_id unknown;
    bound_side side;
    bound_id through;
    uint32_t source, previous;
} interval_end;

typedef struct {
    uint32_t bounds, ends;
} stack_heights;

/* Why a literal was implied: by what was known at these heights of its variable, or of the others
 * in the definition of `slack`. */
typedef struct {
    uint32_t atom;
    stack_heights height;
    variable_id slack;
    bound_side side; /* of the bound on the atom's variable that followed */
    bool is_direct;  /* that bound was asserted, so no interval is needed */
} implication;

/* The first bounds that have not been propagated to the atoms of their own variables, and through
 * sums. */
typedef struct {
    bound_id atoms, sums;
} propagation_heads;

typedef struct {
    stack_heights height;
    uint32_t implications;
    propagation_heads propagated;
} arith_level;

typedef struct {
    arith_level level;
    uint32_t members, variables, atoms, operations, defined, products;
    arena_mark limits;
} arith_scope;

/* When a costly method for integers may run again. */
typedef struct {
    uint64_t next_tick, effort;
    uint32_t failures;
} method_schedule;

typedef struct {
    uint64_t rounds; /* final checks of this search that found a fraction */
    method_schedule equations, reduction;
    index_vector directions; /* slacks along which the solutions are bounded, the thinnest first */
    uint32_t reductions;
    uint64_t directions_end; /* the round from which they are no longer branched on */
} integer_search;

typedef struct {
    term *application;
    enode *node;
    uint32_t generation; /* how many steps of lemmas lie between it and the input */
} arith_product;

/* A sum as factor * (variable - limit). A constant has NO_VARIABLE, and the factor 1. */
typedef struct {
    variable_id variable;
    rational factor, limit;
} normal_sum;

typedef struct arith {
    smt *core;
    store *store;
    theory_id id;
    arena *arena;
    arena limits; /* the big numbers and the meanings of atoms */
    simplex lp;

    VECTOR(arith_member) members;
    uint32_t evaluated;           /* how many of them there were at the last arith_evaluate */
    VECTOR(variable_facts) facts; /* by variable; those of popped ones keep their vectors */
    VECTOR(arith_atom) atoms;
    map atom_of_variable; /* of the SAT core, for watched atoms */
    VECTOR(interval_end) ends;
    VECTOR(implication) implications;
    propagation_heads propagated;
    uint64_t earned, spent;  /* the ticks of propagation through sums, in this search */
    uint64_t first_conflict; /* the core's count when that began */
    VECTOR(arith_level) levels;
    VECTOR(arith_scope) scopes;

    enode_vector operations; /* those that are not linear */
    uint32_t defined;        /* how many of them have their axioms */
    VECTOR(arith_product) products;
    uint32_t product_rounds; /* of this search */
    int64_t box_radius;      /* within which it has last looked for factors */
    uint32_t generation;     /* of the products that are made now */
    bool is_in_lemma;        /* the atoms that are encoded now are not input */
    integer_search integers;

    enode_vector pending; /* the sum that is being built */
    entry_vector entries;
    premise_vector premises;
    VECTOR(sat_literal) clause; /* the lemma that is being built */
    VECTOR(enode_pair) pairs;
    VECTOR(arith_hint) hints, pair_hints;
    uint64_t next_spreading; /* the tick from which values are moved apart again */
    uint64_t visit, random;
    uint64_t branches, cuts, product_lemmas;
} arith;

static inline variable_facts *facts_of(const arith *self, variable_id id)
{
    return &self->facts.at[id];
}

static inline arith_member *member_of(const arith *self, const enode *attached)
{
    return &self->members.at[smt_variable(self->core, attached)];
}

static inline uint32_t arith_random(arith *self, uint32_t bound)
{
    self->random = self->random * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)((self->random >> 32) * bound >> 32);
}

/* The reason of a bound is a true literal, or two equal nodes. */
static inline uint64_t reason_of_merge(const enode *left, const enode *right)
{
    return map_pair(left->id + 1, right->id);
}

static inline bool reason_is_literal(uint64_t reason)
{
    return reason <= UINT32_MAX;
}

static inline const arith_atom *atom_of_literal(const arith *self, sat_literal watched)
{
    return &self->atoms.at[map_get_number(&self->atom_of_variable, sat_variable(watched))];
}

/* NULL for the end 0. */
static inline const delta_rational *interval_limit(const arith *self, uint32_t index)
{
    const interval_end *end = &self->ends.at[index];
    if (index == 0)
        return NULL;
    return end->source ? &end->limit : &self->lp.bounds.at[end->through].limit;
}

/* members.c */
bool node_is_linear_operation(const enode *node);
void arith_take_node(arith *self, enode *node);
void arith_attach(arith *self, enode *node);
/* These build one sum, and nothing may be encoded until it is finished. */
void arith_add_node(arith *self, enode *node, rational coefficient);
void arith_add_variable(arith *self, variable_id added, rational coefficient);
/* Leaves its unknowns in `entries`, and gives its constant. */
rational arith_flatten_sum(arith *self);
normal_sum arith_finish_sum(arith *self, rational constant);
linear_form arith_form_of(arith *self, arena *arena, variable_id subject);
/* Gives every member its value at the simplex's point. */
void arith_evaluate(arith *self);

/* atoms.c */
sat_literal arith_encode_comparison(arith *self, term *comparison);
/* The literal for sum <= 0, or sum < 0. */
sat_literal arith_literal(arith *self, normal_sum sum, bool is_strict);
/* The place of the variable's first atom whose limit is at least this one. */
uint32_t arith_first_atom_from(const arith *self, variable_id subject, const delta_rational *limit);
void arith_take_equation(arith *self, enode *left, enode *right, sat_literal literal);
void arith_assign(arith *self, sat_literal literal, uint32_t atom);
void arith_merge(arith *self, enode *left, enode *right);
void arith_separate(arith *self, enode *left, enode *right, sat_literal equation);
/* The tightest that no branch or lemma of this theory has brought in. */
bound_id arith_input_bound(const arith *self, variable_id subject, bound_side side);
int arith_phase(arith *self, uint32_t atom);
void arith_drop_atoms(arith *self, uint32_t count);

/* lemmas.c: one lemma is built at a time. Multipliers are those of rules.h. */
void lemma_begin(arith *self);
void lemma_add_literal(arith *self, sat_literal literal, rational multiplier);
void lemma_add_pair(arith *self, enode *left, enode *right, rational multiplier);
void lemma_add_premise(arith *self, weighted_bound premise);
lemma lemma_finish(arith *self, const lemma_rule *rule);
void arith_report_conflict(arith *self);
void arith_add_clause(arith *self, const lemma_rule *rule, term *const *formulas, uint32_t count);

/* intervals.c */
void arith_narrow_intervals(arith *self, bound_id first, bool passes_on);
void arith_widen_intervals(arith *self, uint32_t height);
/* Adds the bounds that it comes from. */
void lemma_add_interval_end(arith *self, uint32_t index, rational multiplier);

/* propagate.c */
/* True if it has implied a literal. */
bool arith_propagate_atoms(arith *self);
void arith_propagate_sums(arith *self);

/* explain.c */
lemma arith_explain(arith *self, sat_literal implied, uint32_t token);

/* axioms.c: true if there were operations without their axioms. */
bool arith_define_operations(arith *self);

/* model.c */
void arith_spread_values(arith *self);
/* Replaces the infinitesimal by a number, and evaluates. Members that differed still do. */
void arith_fix_delta(arith *self);

/* integers.c and products.c */
final_result arith_check_integers(arith *self);
final_result arith_check_products(arith *self);
void arith_take_product(arith *self, enode *node);

/* cuts.c: each is true if it has added a lemma or a conflict. */
/* `premises` are bounds whose variables, with multipliers of either sign, sum to an integer. */
bool arith_add_cut(arith *self);
bool arith_gcd_test(arith *self, variable_id basic);
bool arith_gomory_cut(arith *self, variable_id basic);

#endif
