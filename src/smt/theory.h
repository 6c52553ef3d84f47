/* A theory, as the CDCL(T) loop sees it: a table of functions. smt/core.h has what it may call.
 *
 * What lasts. Nodes, literals, lemmas and attached variables may be made at any decision level,
 * and outlive it: only the pop of their scope takes them back. Assignments, merges and relevancy
 * are undone by backtracking, and are told again whenever they hold again.
 *
 * A theory's life. It is made, perhaps under decisions, when the first term that it owns turns up.
 * It then hears `open_level` for each level that is open, and takes the nodes and equations of its
 * sorts that exist. The pop of the scope in which it was made frees its arena, without a call.
 *
 * Who calls whom. Encoding nests: `rewrite`, `encode_atom`, `take_node` and `take_equation` run
 * inside smt_node, smt_literal and smt_equality, also when the theory itself calls those. All else
 * is called from the loop, with the e-graph closed, and no class changes during a call. Every
 * function may make terms, nodes, literals and lemmas, except `explain`, `same_value`,
 * `hash_value`, `parts`, and those for levels and scopes. Only `assigned`, `merged`, `relevant`,
 * `propagate`, `inprocess` and `final_check` may imply literals or report a conflict.
 *
 * Combination is by model. A sort has at most one owner, which attaches variables to the nodes that
 * it constrains and gives their classes values. The core gives each other class a value that
 * nothing else has, and splits if a finite sort is short of them. A class is shared if a function,
 * or a constructor whose value matters, has it as an argument. Where two shared classes have the
 * same value, the core tries their equation; if that is false, the owner must `separate` them.
 * So trees see numbers as leaves, and records that run short of values and bisimilar streams need
 * nothing of the owner.
 *
 * Any function may be NULL.
 */
#ifndef COPSE_SMT_THEORY_H
#define COPSE_SMT_THEORY_H

#include "model/value.h"
#include "smt/lemma.h"

/* A theory's place in its core, counted from 1. */
typedef uint8_t theory_id;

/* Final checks see a value for every literal. A stage is reached only when no theory had anything
 * to add at the one before. Within a stage, a theory that adds something ends the check, except
 * that one which hears all is always asked at the first. */
typedef enum {
    STAGE_OWN,    /* is the assignment consistent in this theory alone? */
    STAGE_SHARED, /* smt_is_shared is known, and the core has compared the values of such classes */
    STAGE_LAST,   /* the theories agree, and search_build_model works: time for costly lemmas */
} check_stage;

typedef enum {
    FINAL_ACCEPT,
    FINAL_CONTINUE, /* it has added a lemma, an atom or a conflict, or wants to be asked again */
    FINAL_GIVE_UP,  /* it has nothing to add, yet the model may be wrong: see search_gave_up */
} final_result;

typedef struct theory {
    const char *name;

    /* Asked of operators, testers, fin and quantifiers. It goes by the kind and the symbol alone. A
     * selector belongs to the owner of its argument's sort. */
    bool (*owns_term)(const term *subject);
    bool (*owns_sort)(const sort *sort);
    bool made_for_sorts; /* a node of one of its sorts is enough to have it made */
    bool made_at_once;
    bool witnesses_differences; /* it keeps the sides of a relevant false equation apart itself */
    bool propagates_early; /* right after each batch of merges, before clauses have their turn */
    bool hears_all;        /* `take_node`, `classes_merged` and `relevant` are for every sort */
    /* Gives `self`. The arena is the theory's own, and takes arena_on_free. It calls no function
     * of the core that makes something. */
    void *(*create)(smt *core, theory_id id, arena *arena);

    /* An equal term to encode in place of an owned one, or of an equation of an owned sort; or the
     * same term. The result is rewritten in turn. */
    term *(*rewrite)(void *self, term *subject);
    /* The literal for an owned term of sort Bool. Its arguments get nodes only if the theory asks
     * for them. Without this function such a term gets a node like any other. */
    sat_literal (*encode_atom)(void *self, term *atom);
    /* A new node that has an owned sort or stands for an owned term. Its arguments have nodes,
     * which were taken before it. The owner of a sort attaches a variable at least to its literals
     * and to the applications of its operators. */
    void (*take_node)(void *self, enode *node);
    /* A new atom left = right of an owned sort. If it is true, the merge will be told. If it is
     * false, `separate` is called when needed; to hear of it at once, call smt_watch. */
    void (*take_equation)(void *self, enode *left, enode *right, sat_literal literal);
    /* A clause of the input. */
    void (*take_clause)(void *self, const sat_literal *literals, uint32_t count);
    /* An atom that the input asserts or denies outright, and the literal that is therefore true. */
    void (*take_fact)(void *self, term *atom, bool truth, sat_literal literal);

    /* A literal of a watched variable became true. The tag is that of smt_watch. */
    void (*assigned)(void *self, sat_literal literal, uint32_t tag);
    /* Two nodes with variables became equal. These calls span each class's attached nodes. */
    void (*merged)(void *self, enode *left, enode *right);
    /* Any two classes of an owned sort became one, with variables or without. */
    void (*classes_merged)(void *self, const class_merge *merge);
    /* A node of an owned sort or term became relevant, after its arguments. A theory that has one
     * of these two functions turns relevancy on. What was encoded before that is always relevant,
     * and is told as well. Right after the theory is made, a node may be told twice. */
    void (*relevant)(void *self, enode *node);
    /* A watched variable is both relevant and assigned; the literal is true. */
    void (*relevant_literal)(void *self, sat_literal literal, uint32_t tag);
    /* All news has been told and clauses imply no more. It is called before each decision, so it
     * must be quick when there is nothing to do. */
    void (*propagate)(void *self);
    /* Why smt_imply was called with this token: `implied` is among the literals, the others were
     * false and the pairs equal before that call. The arrays last until the theory's next call. */
    lemma (*explain)(void *self, sat_literal implied, uint32_t token);
    /* A watched variable is about to be decided: 1 or -1 for the value to try, or 0 for the one
     * that it last had. It makes nothing. */
    int (*phase)(void *self, sat_literal positive, uint32_t tag);
    /* No decision stands. Called before a search, and then at growing intervals. */
    void (*inprocess)(void *self, bool is_first);

    final_result (*final_check)(void *self, check_stage stage);
    /* For attached nodes of one sort, once STAGE_OWN is passed. Equal values have equal hashes.
     * Without these two, the owner itself keeps shared classes apart, at STAGE_SHARED. */
    uint64_t (*hash_value)(void *self, enode *node);
    bool (*same_value)(void *self, enode *left, enode *right);
    /* The attached nodes have the same value, yet their equation, `literal`, must be false. Adds a
     * lemma that rules this out, such as left = right or left < right or left > right. */
    void (*separate)(void *self, enode *left, enode *right, sat_literal literal);

    /* Once STAGE_OWN is passed: appends the nodes from whose values the value of an attached node
     * is built, such as indices and elements. The parts of a shared class are shared. The owner has
     * refuted all cycles through parts and constructors by then. */
    void (*parts)(void *self, enode *node, arena *arena, enode_vector *parts);
    /* The value of an attached node. smt_value_of knows those of its parts. */
    value *(*value)(void *self, enode *node, value_pool *pool);
    /* Called before the first `value` of each model, for instance to fix an infinitesimal, in such
     * a way that values which `same_value` told apart stay apart. */
    void (*begin_model)(void *self);

    /* Decision levels count from 0; `backtrack` leaves `level` of them open. */
    void (*open_level)(void *self);
    void (*backtrack)(void *self, uint32_t level);
    /* The user's scopes, at level 0. A pop undoes all since its push, also what was told at level
     * 0. It must not stop the budget, and runs while the scope's nodes still exist. */
    void (*push)(void *self);
    void (*pop)(void *self);
    /* A search has ended: time to add to the budget's statistics. */
    void (*report)(void *self);
} theory;

#endif
