/* The data of the CDCL core, for its own files.
 *
 * Clauses lie one after another in `words`, oldest first, so a scope's clauses are a suffix. The
 * first two literals of a clause are watched. No clause is ever simplified by values of a scope
 * younger than itself, so a pop is like any other backtrack.
 */
#ifndef COPSE_SAT_STATE_H
#define COPSE_SAT_STATE_H

#include "sat/backlog.h"
#include "sat/order.h"
#include "sat/self_check.h"
#include "sat/theory.h"

typedef uint32_t clause_ref;

#define REASON_NONE UINT32_MAX
#define REASON_THEORY (UINT32_MAX - 1)

typedef struct {
    uint32_t size;
    uint32_t resume; /* where the last search for a watch ended */
    uint32_t glue : 26;
    uint32_t vivified : 1;
    uint32_t used : 2; /* reductions that it will still survive */
    uint32_t learned : 1;
    uint32_t garbage : 1; /* not watched: deleted, a unit lemma, or a theory's reason written out */
    sat_literal literals[];
} clause;

enum { CLAUSE_HEADER = sizeof(clause) / sizeof(uint32_t) };

typedef struct {
    sat_literal blocker; /* another literal of the clause */
    uint32_t clause : 31;
    uint32_t binary : 1;
} watch;

typedef VECTOR(watch) watch_list;

typedef struct {
    uint32_t level, position;
    clause_ref reason;
    uint8_t source;              /* of a theory's implication */
    bool phase : 1;              /* the saved one */
    bool is_urged : 1;           /* by sat_decide_first, until it is next assigned */
    signed target : 2, best : 2; /* its value on two long trails without a conflict, or 0 */
    uint8_t mark;                /* of conflict analysis, and of whoever needs one in between */
    uint8_t failed;              /* a bit for each sign */
} variable;

typedef struct {
    uint32_t variables, words, trail;
    bool refuted;
} sat_scope;

/* A step of the walk that minimises a learned clause. */
typedef struct {
    uint32_t variable, next;
} reason_walk;

/* The search alternates between a focused mode, which restarts often and suits refutations, and a
 * stable one, which seldom does and stays near the longest trail so far. */
typedef struct {
    bool is_stable;
    uint64_t last_restart;
    double fast_glue, slow_glue;
    uint64_t switches, next_switch; /* in conflicts */
    uint64_t luby_index, luby_term;
} restart_policy;

typedef struct {
    uint32_t target_size, best_size; /* the lengths of those trails */
    uint64_t rephasings, last_rephasing;
} phase_policy;

/* Learned clauses of up to the first glue are kept for good, and those of up to the second survive
 * a reduction without use. Raising them keeps more, which slows propagation. */
enum { CORE_GLUE = 2, MIDDLE_GLUE = 6 };

struct sat {
    arena *arena;
    sat_theory theory;
    VECTOR(variable) variables;
    VECTOR(int8_t) values;      /* by literal */
    VECTOR(watch_list) watches; /* by literal; those of popped variables are kept for reuse */
    index_vector words;
    order order;
    VECTOR(sat_scope) scopes;
    bool refuted;

    literal_vector trail;
    index_vector level_starts;
    uint32_t propagated;
    backlog late_lemmas; /* those that were unit or false when they arrived */

    literal_vector conflict; /* true literals */
    literal_vector learned, reason, failed;
    index_vector marked, level_marks;
    uint32_t level_stamp;
    VECTOR(reason_walk) walk;
    index_vector antecedents; /* of the clause being learned, in the checked build */

    uint64_t conflicts, next_reduction, reductions;
    uint64_t last_vivification; /* a tick */
    bool is_probing;            /* so that assignments are not saved as phases */
    restart_policy restarts;
    phase_policy phases;
};

static inline clause *clause_at(const sat *sat, clause_ref ref)
{
    return (clause *)(sat->words.at + ref);
}

static inline clause_ref clause_after(const sat *sat, clause_ref ref)
{
    return ref + CLAUSE_HEADER + clause_at(sat, ref)->size;
}

static inline variable *variable_of(const sat *sat, sat_literal literal)
{
    return &sat->variables.at[sat_variable(literal)];
}

/* The trail has room for every variable. */
static inline void sat_assign(sat *sat, sat_literal literal, clause_ref reason)
{
    sat->values.at[literal] = 1;
    sat->values.at[sat_not(literal)] = -1;
    variable_of(sat, literal)->level = sat->level_starts.size;
    variable_of(sat, literal)->position = sat->trail.size;
    variable_of(sat, literal)->reason = reason;
    sat->trail.at[sat->trail.size++] = literal;
}

/* trail.c */
void sat_unassign_from(sat *sat, uint32_t trail_size);
void sat_backtrack(sat *sat, uint32_t level);
void sat_open_level(sat *sat);

/* clauses.c */
clause_ref sat_store_clause(sat *sat, const sat_literal *literals, uint32_t count);
/* The clauses from here on belong to the newest scope, so its values may simplify them. */
clause_ref sat_first_of_scope(const sat *sat);
void sat_watch_clause(sat *sat, clause_ref ref);

/* lemmas.c */
void sat_attach_lemma(sat *sat, clause_ref ref);
bool sat_propagate_lemmas(sat *sat);

/* restart.c */
void sat_note_glue(sat *sat, uint32_t glue);
bool sat_restart_is_due(const sat *sat);
/* Keeps the first levels, and those that would be decided again in the same way. */
void sat_restart_partly(sat *sat, uint32_t kept_levels);

/* phases.c */
bool sat_choose_phase(const sat *sat, uint32_t index);
/* So much of the trail is free of conflicts. */
void sat_note_consistent(sat *sat, uint32_t length);
void sat_forget_target(sat *sat);
bool sat_rephasing_is_due(const sat *sat);
void sat_rephase(sat *sat);

/* reduce.c and vivify.c, which need the clauses propagated and no decision made. */
bool sat_reduction_is_due(const sat *sat);
void sat_reduce(sat *sat);
void sat_vivify(sat *sat);

/* propagate.c: false on a conflict, which is then in `conflict`. */
bool sat_propagate(sat *sat);
void sat_report_conflict(sat *sat, const clause *falsified);

/* analyse.c. The first stores a clause that is not watched, and lasts until the next reduction. */
clause_ref sat_store_negation(sat *sat, const literal_vector *literals);
void sat_learn_from_conflict(sat *sat);
/* Puts into `learned` the negated decisions on which the true literals in `conflict` rest. */
void sat_collect_decisions(sat *sat);
void sat_collect_failed(sat *sat, sat_literal false_assumption);

/* check.c. Literals that are false without decisions count as false throughout. */
bool sat_follows_by_propagation(const sat *sat, const literal_vector *claim,
                                const index_vector *antecedents);
/* Values, levels and positions agree, and each reason was false before its literal became true. */
bool sat_trail_is_sound(const sat *sat);
bool sat_no_clause_is_false(const sat *sat);

#endif
